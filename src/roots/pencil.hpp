#pragma once

#include "problem/dense_system.hpp"
#include "problem/random.hpp"

namespace paretoeig {

/// Approximate roots of a system that is linear in x, a matrix polynomial, by Eigen's QR algorithm. There are d·k of
/// them, or none where the algorithm fails; another call tries another shift.
[[nodiscard]] Points matrix_polynomial_roots(const DenseSystem& system, Random& random);

}  // namespace paretoeig
