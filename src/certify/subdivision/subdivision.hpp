/// Subdivision of the closed simplex of x times the projective line of λ. A cell goes when its Bernstein coefficients
/// are separated from the target, or when it lies where a proved root is known to be alone. Only real non-negative
/// points are looked at, so multiple roots and continua elsewhere in complex space do no harm.
#pragma once

#include <vector>

#include "certify/existence/krawczyk_balls.hpp"
#include "host/budget.hpp"

namespace paretoeig {

/// Distinct real regular roots, among which every eigenpair is proved to be. The subproblem has unit rows. Nothing at a
/// singular solution, also one on the boundary or at infinity.
[[nodiscard]] std::optional<std::vector<BallRoot>> subdivide(const Subproblem& subproblem, Budget& budget);

/// The centres of cells no larger than `size` that together hold every eigenpair.
[[nodiscard]] Points cover_solutions(const Subproblem& subproblem, double size, Budget& budget);

}  // namespace paretoeig
