#pragma once

#include "problem/dense_system.hpp"

namespace paretoeig {

/// A point near the positive root of equations λ x_i^e = a_i(x) whose off-diagonal coefficients have one sign.
[[nodiscard]] Points perron_root(const Subproblem& subproblem);

}  // namespace paretoeig
