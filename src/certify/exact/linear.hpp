/// Exact solution of a support whose rows are linear in x: every support of a matrix problem, and every single index.
///
/// With M(λ) the equations' matrix, λ must be a root of det M. Where M(λ) has a one-dimensional kernel the adjugate
/// gives it; otherwise a linear programme in a basis of the kernel looks for an x that passes the signs. If det M is
/// identically zero, the adjugate's signs are followed, or that programme is solved, for all λ at once, range by range.
#pragma once

#include "algebra/linear.hpp"
#include "host/budget.hpp"
#include "problem/data/solution.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// Positive multiples of linear rows, with polynomials in λ for entries. A row of degree 0 in x has the sign of its
/// product with x_0, so it goes in the first column.
[[nodiscard]] PolynomialMatrix to_matrix(const std::vector<Row>& rows, int unknowns);

[[nodiscard]] bool is_linear(const Subproblem& subproblem);

/// The subproblem is linear and unscaled. With `may_deflate`, a kernel that does not depend on λ is set aside first.
[[nodiscard]] Solutions solve_linear(const Subproblem& subproblem, bool may_deflate, Budget& budget);
[[nodiscard]] Solutions solve_linear_at(const Subproblem& subproblem, const RealAlgebraic& lambda, Budget& budget);
[[nodiscard]] bool linear_has_solution_at(const Subproblem& subproblem, const Rational& lambda, Budget& budget);

}  // namespace paretoeig
