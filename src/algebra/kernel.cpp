/// Gaussian elimination in the number field. Unlike fraction-free elimination, it leaves zeros alone and keeps degrees
/// low.
#include "algebra/linear.hpp"

#include <flint/fmpz_vec.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

namespace paretoeig {
namespace {

using Residue = Owned<fmpq_poly_struct>;
using Residues = std::vector<Residue>;

class NumberField {
 public:
  NumberField(const Polynomial& minimal, Budget& budget) : budget_(budget) {
    fmpq_poly_set_fmpz_poly(modulus_, minimal);
  }

  [[nodiscard]] Residue of(const Polynomial& p) const {
    Residue residue;
    fmpq_poly_set_fmpz_poly(residue, p);
    fmpq_poly_rem(residue, residue, modulus_);
    return residue;
  }

  [[nodiscard]] Residue product(const Residue& a, const Residue& b) {
    Residue result;
    if (a->length == 0 || b->length == 0) return result;
    budget_.spend(300 + cost_of(a) + cost_of(b));
    fmpq_poly_mul(result, a, b);
    fmpq_poly_rem(result, result, modulus_);
    return result;
  }

  [[nodiscard]] Residue inverse(const Residue& a) const {
    const auto parts = std::make_shared<std::array<Residue, 3>>();
    run_abandonable(cost_of(a) * static_cast<double>(a->length * a->length), [parts, a, modulus = modulus_] {
      fmpq_poly_xgcd((*parts)[0], (*parts)[1], (*parts)[2], a, modulus);
    });
    return (*parts)[1];
  }

  [[nodiscard]] static double cost_of(const Residue& a) {
    return static_cast<double>(a->length * (64 + std::labs(_fmpz_vec_max_bits(a->coeffs, a->length))));
  }

 private:
  Residue modulus_;
  Budget& budget_;
};

PolynomialRow without_denominators(const Residues& vector) {
  Integer common;
  fmpz_one(common);
  for (const Residue& entry : vector) fmpz_lcm(common, common, entry->den);
  PolynomialRow row(vector.size());
  Residue scaled;
  for (std::size_t j = 0; j < row.size(); ++j) {
    fmpq_poly_scalar_mul_fmpz(scaled, vector[j], common);
    fmpq_poly_get_numerator(row[j], scaled);
  }
  return row;
}

}  // namespace

PolynomialMatrix kernel_at(const PolynomialMatrix& matrix, const Polynomial& minimal, Budget& budget) {
  NumberField field(minimal, budget);
  const std::size_t width = matrix.at(0).size();
  const auto residues = [&](const PolynomialRow& row) {
    return mapped(row, [&](const auto& p) { return field.of(p); });
  };
  std::vector<Residues> rows = mapped(matrix, residues);
  std::vector<std::size_t> pivots;
  std::vector<std::size_t> others;
  for (std::size_t column = 0; column < width; ++column) {
    const auto top = rows.begin() + std::ssize(pivots);
    const auto cost = [&](const Residues& row) {
      return row[column]->length == 0 ? HUGE_VAL : NumberField::cost_of(row[column]);
    };
    const auto best = std::ranges::min_element(top, rows.end(), {}, cost);
    if (best == rows.end() || (*best)[column]->length == 0) {
      others.push_back(column);
      continue;
    }
    std::iter_swap(top, best);
    const Residue scale = field.inverse((*top)[column]);
    for (Residue& entry : *top) entry = field.product(entry, scale);
    for (auto row = top + 1; row != rows.end(); ++row) {
      const Residue factor = (*row)[column];
      for (std::size_t j = column; j < width && factor->length > 0; ++j)
        fmpq_poly_sub((*row)[j], (*row)[j], field.product(factor, (*top)[j]));
    }
    pivots.push_back(column);
  }
  PolynomialMatrix basis;
  for (const std::size_t chosen : others) {
    Residues vector(width);
    fmpq_poly_one(vector[chosen]);
    for (std::size_t i = pivots.size(); i-- > 0;) {
      for (std::size_t j = pivots[i] + 1; j < width; ++j)
        fmpq_poly_sub(vector[pivots[i]], vector[pivots[i]], field.product(rows[i][j], vector[j]));
    }
    basis.push_back(without_denominators(vector));
  }
  return basis;
}

}  // namespace paretoeig
