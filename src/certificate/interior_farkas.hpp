/// An eigenvector in the interior of a cone with dependent generators is a solution in thousands of nodes, and no
/// constant Farkas vector holds near its λ. One vector of polynomials serves them all.
///
/// Let d(λ) be the determinant on a basis of the generators. Its adjugate gives a u that makes column j of u·w a
/// negative multiple of d². If the tight generators lie on no facet, they have a linear relation with a positive weight
/// for each other one. Adding a large multiple of that to u changes no column, and gives u the signs that it needs.
#pragma once

#include "exact_values/linear_rows.hpp"

namespace paretoeig {

class InteriorFarkas {
 public:
  /// Nothing unless the generators are dependent, the cone has no line, and d is not the zero polynomial.
  [[nodiscard]] static std::optional<InteriorFarkas> of(const LinearRows& rows);

  /// Nothing if the tight generators lie on a facet.
  [[nodiscard]] const std::optional<PolynomialRow>& vector_for(const Support& tight);

  std::vector<RealAlgebraic> roots;  ///< Of d.

 private:
  const RowsInUnknowns* rows_ = nullptr;
  PolynomialRow u_;
  Polynomial bound_;  // no |u_i| is above it at any λ
  std::map<Support, std::optional<PolynomialRow>> known_;
};

}  // namespace paretoeig
