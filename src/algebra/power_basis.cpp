#include "algebra/real_zeros.hpp"

#include <flint/fmpq_mat.h>
#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>

#include <map>
#include <memory>

namespace paretoeig {
namespace {

/// Polynomials as the columns of a matrix of coefficients.
class Columns {
 public:
  explicit Columns(const std::vector<MultiPolynomial>& polynomials)
      : rows_(number_monomials(polynomials)),
        shared_(std::make_shared<Shared>(std::ssize(rows_), std::ssize(polynomials))) {
    for (slong j = 0; j < std::ssize(polynomials); ++j) {
      throw_if_stopped();
      const MultiPolynomial& p = polynomials[j];
      words_ = std::max(words_, p.words());
      for (slong term = 0; term < p.length(); ++term) {
        fmpq_set(fmpq_mat_entry(shared_->matrix, rows_[p.exponents(term)], j), raw(p.coefficient(term)));
      }
    }
  }

  /// The rank modulo a prime. The true rank is no smaller.
  [[nodiscard]] slong rank_from_below() const {
    run_abandonable(reduction_cost() / 10, [shared = shared_] {
      constexpr ulong prime = (ulong{1} << 61) - 1;
      const fmpq_mat_struct* matrix = shared->matrix;
      Scoped<fmpz_mat_struct> integers(fmpz_mat_init, fmpz_mat_clear, matrix->r, matrix->c);
      Scoped<nmod_mat_struct> residues(nmod_mat_init, nmod_mat_clear, matrix->r, matrix->c, prime);
      fmpq_mat_get_fmpz_mat_colwise(integers, nullptr, matrix);
      fmpz_mat_get_nmod_mat(residues, integers);
      shared->rank = nmod_mat_rank(residues);
    });
    return shared_->rank;
  }

  /// Brings the matrix to reduced row echelon form, and returns the rank.
  slong reduce(Budget& budget) {
    budget.spend(reduction_cost());
    run_abandonable(reduction_cost(),
                    [shared = shared_] { shared->rank = fmpq_mat_rref(shared->matrix, shared->matrix); });
    return shared_->rank;
  }

  /// After `reduce`: the coefficients that make a column from the first `count`, which are independent.
  [[nodiscard]] std::vector<Rational> combination(slong column, slong count) const {
    std::vector<Rational> coefficients(count);
    for (slong i = 0; i < count; ++i) fmpq_set(raw(coefficients[i]), fmpq_mat_entry(shared_->matrix, i, column));
    return coefficients;
  }

 private:
  struct Shared {
    Shared(slong rows, slong columns) : matrix(fmpq_mat_init, fmpq_mat_clear, rows, columns) {}
    Scoped<fmpq_mat_struct> matrix;
    slong rank = 0;
  };

  [[nodiscard]] double reduction_cost() const {
    const auto columns = static_cast<double>(shared_->matrix->c);
    return static_cast<double>(rows_.size()) * columns * words_ * (30 * words_ + 4 * columns);
  }

  static std::map<Exponents, slong> number_monomials(const std::vector<MultiPolynomial>& polynomials) {
    std::map<Exponents, slong> rows;
    for (const MultiPolynomial& p : polynomials) {
      for (slong term = 0; term < p.length(); ++term) rows.try_emplace(p.exponents(term), rows.size());
    }
    return rows;
  }

  std::map<Exponents, slong> rows_;
  std::shared_ptr<Shared> shared_;
  double words_ = 1;
};

Rational coefficient_of(const Polynomial& p, slong power) {
  Rational coefficient;
  fmpz_poly_get_coeff_fmpz(fmpq_numref(raw(coefficient)), p, power);
  return coefficient;
}

}  // namespace

PowerBasis::PowerBasis(const Basis& basis, const MultiPolynomial& u, Budget& budget) : basis_(basis) {
  powers_.emplace_back(u.ring(), 1);
  for (slong wanted = 2;; wanted += 1 + wanted / 3) {
    while (std::ssize(powers_) < wanted) powers_.push_back((powers_.back() * u).reduced(basis, budget));
    Columns columns(powers_);
    if (columns.rank_from_below() == wanted) continue;
    const slong degree = columns.reduce(budget);
    if (degree == wanted) continue;
    std::vector<Rational> coefficients = columns.combination(degree, degree);
    coefficients.emplace_back(-1);
    fmpz_poly_primitive_part(minimal_, clear_denominators({coefficients})[0]);
    powers_.erase(powers_.begin() + degree, powers_.end());
    return;
  }
}

MultiPolynomial PowerBasis::normal_form_of(const Polynomial& p) const {
  const Ring& ring = powers_[0].ring();
  MultiPolynomial sum(ring);
  for (slong power = 0; power < p->length; ++power) {
    sum = sum + MultiPolynomial(ring, coefficient_of(p, power)) * powers_.at(power);
  }
  return sum;
}

std::optional<std::vector<Polynomial>> PowerBasis::variables_over(const Polynomial& denominator, Budget& budget) const {
  const Ring& ring = powers_[0].ring();
  const slong degree = std::ssize(powers_);
  const MultiPolynomial h = normal_form_of(denominator);
  std::vector<MultiPolynomial> polynomials = powers_;
  for (int i = 0; i < ring.size(); ++i) {
    polynomials.push_back((h * MultiPolynomial::variable(ring, i)).reduced(basis_, budget));
  }
  Columns columns(polynomials);
  if (columns.rank_from_below() > degree || columns.reduce(budget) != degree) return std::nullopt;
  std::vector<std::vector<Rational>> fractions(ring.size() + 1);
  for (int i = 0; i < ring.size(); ++i) fractions[i] = columns.combination(degree + i, degree);
  for (slong power = 0; power < denominator->length; ++power) {
    fractions.back().push_back(coefficient_of(denominator, power));
  }
  return clear_denominators(fractions);
}

}  // namespace paretoeig
