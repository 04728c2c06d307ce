/// Path tracking, one path in each vector lane. The tracker only proposes points: the certifier trusts none of them,
/// and notices a path that was lost or jumped to another. So the first attempt can afford to be bold.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "host/budget.hpp"
#include "problem/layouts/ball_system.hpp"
#include "roots/start_system.hpp"

namespace paretoeig {

enum class Care {
  bold,         ///< Single precision and long steps.
  careful,      ///< Double precision and short steps.
  utmost,       ///< Double precision, very short steps and many of them.
  to_handover,  ///< As careful, but only as far as `handover_s`.
};

inline constexpr double handover_s = 1e-3;

/// Where the paths from the given start roots end. A path that stalls, as near a singular root, gives its last point.
[[nodiscard]] Points track(const DenseSystem& target, const StartSystem& start, std::span<const std::uint64_t> paths,
                           Care care);

// The last stretch of a path, in multiple precision. Data that have low rank but for their rounding give regular roots
// so ill-conditioned that, until s is about 1e-17, their paths look like those of singular ones.

/// Follows a path from the point that `track` gave for Care::to_handover. Nothing if it seems to end at a singular
/// root. The result is in the chart of its largest coordinates.
[[nodiscard]] std::optional<ChartPoint> finish_path(const DenseSystem& target, const BallRows& equations,
                                                    const StartSystem& start, std::span<Points::Coordinate> handover,
                                                    Budget& budget);

}  // namespace paretoeig
