/// The last resort, which proves nothing about singular solutions: the Levenberg-Marquardt iteration from many seeds,
/// first in double precision and then at 1024 bits, and signs judged with a tolerance of about 1e-21.
#pragma once

#include "host/budget.hpp"
#include "problem/data/solution.hpp"
#include "problem/layouts/dense_system.hpp"

namespace paretoeig {

/// The subproblem has unit rows. `lambda_varies` means that the solutions' λ are too many to be isolated values.
[[nodiscard]] Solutions approximate_solutions(const Subproblem& subproblem, Points seeds, Budget& budget);

}  // namespace paretoeig
