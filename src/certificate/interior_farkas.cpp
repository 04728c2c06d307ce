#include "certificate/interior_farkas.hpp"

#include <flint/fmpz_poly_mat.h>

#include <numeric>

#include "certificate/cone_weights.hpp"
#include "problem/cone/cone.hpp"

namespace paretoeig {

std::optional<InteriorFarkas> InteriorFarkas::of(const LinearRows& rows) {
  const RowsInUnknowns& own = rows.rows();
  if (are_independent(own.generators) || !own.whole.free.empty()) return std::nullopt;
  const ExactVector normal = normal_of(own);
  std::vector<int> basis;
  std::vector<std::vector<Rational>> heights;
  for (int j = 0; const Generator& generator : own.generators) {
    basis.push_back(j++);
    if (are_independent(mapped(basis, [&](int k) { return own.generators[k]; }))) {
      heights.push_back({-std::inner_product(generator.begin(), generator.end(), normal.begin(), Rational())});
    } else {
      basis.pop_back();
    }
  }
  const slong k = std::ssize(basis);
  Scoped<fmpz_poly_mat_struct> transposed(fmpz_poly_mat_init, fmpz_poly_mat_clear, k, k);
  Scoped<fmpz_poly_mat_struct> side(fmpz_poly_mat_init, fmpz_poly_mat_clear, k, 1);
  Scoped<fmpz_poly_mat_struct> solution(fmpz_poly_mat_init, fmpz_poly_mat_clear, k, 1);
  for (slong j = 0; const Polynomial& height : clear_denominators(heights)) {
    const PolynomialRow column = rows.column(own.whole, basis[j]);
    for (slong i = 0; i < k; ++i) fmpz_poly_set(fmpz_poly_mat_entry(transposed, j, i), column[basis[i]]);
    fmpz_poly_set(fmpz_poly_mat_entry(side, j++, 0), height);
  }
  Polynomial determinant;
  if (fmpz_poly_mat_solve(solution, determinant, transposed, side) == 0) return std::nullopt;
  InteriorFarkas farkas;
  farkas.rows_ = &own;
  farkas.roots = RealAlgebraic::roots_of(determinant);
  farkas.u_.resize(own.size());
  Integer height;
  slong length = 1;
  slong bits = 0;
  for (slong i = 0; i < k; ++i) {
    Polynomial& entry = farkas.u_[basis[i]];
    fmpz_poly_mul(entry, fmpz_poly_mat_entry(solution, i, 0), determinant);
    length = std::max(length, entry->length);
    bits = std::max(bits, std::labs(fmpz_poly_max_bits(entry)));
  }
  fmpz_set_si(height, length);
  fmpz_mul_2exp(height, height, bits);
  for (const slong power : {slong{0}, length / 2 * 2}) fmpz_poly_set_coeff_fmpz(farkas.bound_, power, height);
  return farkas;
}

const std::optional<PolynomialRow>& InteriorFarkas::vector_for(const Support& tight) {
  if (const auto known = known_.find(tight); known != known_.end()) return known->second;
  std::optional<PolynomialRow> u = relation_of(*rows_, tight);
  for (std::size_t j = 0; u && j < u->size(); ++j) {
    fmpz_poly_mul((*u)[j], (*u)[j], bound_);
    fmpz_poly_add((*u)[j], (*u)[j], u_[j]);
  }
  return known_[tight] = std::move(u);
}

}  // namespace paretoeig
