/// A support whose terms without λ have a low rank: as rows, or in the linear forms on which they depend. It is then
/// solved for λ = 0 and for λ ≠ 0 apart, each with simpler equations.
#pragma once

#include <optional>

#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// Where a combination of the equations has no term without λ, it takes the place of one of them, divided by λ. For λ ≠
/// 0 the roots are the same. Nothing if there is no such combination. The subproblem is unscaled and has no free
/// unknown, here and below.
[[nodiscard]] std::optional<Subproblem> away_from_zero(const Subproblem& subproblem);

/// With the terms without λ alone, and the first `unknowns`, which leaves out a Z-problem's norm.
[[nodiscard]] Subproblem at_zero(Subproblem subproblem, int unknowns);

/// For what `at_zero` gives. All rows may depend on x through a few linear forms, and the equations vanish only where
/// all those forms do. Then this has those forms for equations, and no row that could fail.
[[nodiscard]] std::optional<Subproblem> as_linear(const Subproblem& subproblem, double most_work);

}  // namespace paretoeig
