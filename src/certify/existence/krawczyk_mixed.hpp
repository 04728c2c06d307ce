/// The bounds of krawczyk_doubles.hpp for a real root of many unknowns. Only f and J are evaluated in ball arithmetic.
/// The inverse Y, and so all the work that grows as k³, is in doubles, and each step gains about as many digits as Y
/// has.
#pragma once

#include <optional>

#include "problem/layouts/ball_system.hpp"

namespace paretoeig {

/// At the centre, |I - Y J| ≤ 1/8.
struct RealNewton {
  ChartPoint centre;
  Magnitude radius;         ///< At least 2 |Y f|, and about as small as the precision of the equations allows.
  Magnitude weighted_norm;  ///< At least max_i Σ_j |Y_ij| S_j.
};

/// Nothing if the start is not real, or the root is too ill-conditioned or the precision too high for doubles.
[[nodiscard]] std::optional<RealNewton> real_newton(const BallRows& equations, ChartPoint start);

}  // namespace paretoeig
