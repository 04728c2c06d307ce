/// Exact solution of any support, by the critical point method of real algebraic geometry.
///
/// Let V be the zero set of the equations in the chart where the last unknown is 1, and S its real points with x > 0
/// that pass the sign test. If V is finite, its points are listed. Otherwise take a point p of S at which λ has a local
/// extremum or, where λ is constant, at which φ = Π x_j^a_j / (Σ x_j)^(Σ a_j) is largest. Each connected component of S
/// has one of the latter, as φ tends to 0 at the boundary of the simplex. Then p lies in one of these smaller sets:
///   - where an inequality is tight;
///   - where a pivot of the Jacobian's elimination vanishes, which covers singular points and multiple components;
///   - where λ, or φ, is critical on the smooth rest of V.
/// Each has a strictly larger ideal, so the recursion ends, and it ends in finite sets that hold such points p.
#pragma once

#include "algebra/multivariate.hpp"
#include "problem/data/solution.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// An unscaled row in the chart where the last unknown is 1: the ring's variables are x_0, ..., x_(k-2) and λ.
[[nodiscard]] MultiPolynomial to_polynomial(const Row& row, const Ring& ring);

/// The subproblem is unscaled. With `lambda`, only that value is looked at.
[[nodiscard]] Solutions solve_variety(const Subproblem& subproblem, Budget& budget,
                                      const std::optional<Rational>& lambda = std::nullopt);

}  // namespace paretoeig
