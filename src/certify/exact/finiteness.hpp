/// Whether λ can take only finitely many values, so that no singular solution lies on a curve along which it varies.
#pragma once

#include "host/budget.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// True for the Z-eigenvalues of a symmetric tensor: they are critical values of A x^m on a sphere, which are finitely
/// many by Sard's theorem.
[[nodiscard]] bool is_gradient_problem(const Problem& problem);

/// The values of λ at the complex roots with no zero component are either finitely many, or all but finitely many. They
/// are finitely many if the highest or the lowest power of λ has the coefficients c_i x_i^e, which have no common root.
/// Otherwise two arbitrary values are tried, exactly; for both to be exceptions, the data would have to be made for it.
/// The subproblem is unscaled.
[[nodiscard]] bool has_finitely_many_values(const Subproblem& subproblem, Budget& budget);

}  // namespace paretoeig
