/// The last stretch of a path, in multiple precision. Data that have low rank but for their rounding give regular roots
/// so ill-conditioned that, until s is about 1e-17, their paths look like those of singular ones.
#pragma once

#include <optional>

#include "host/budget.hpp"
#include "problem/layouts/ball_system.hpp"
#include "roots/start_system.hpp"

namespace paretoeig {

/// Follows a path from the point that `track` gave for Care::to_handover. Nothing if it seems to end at a singular
/// root. The result is in the chart of its largest coordinates.
[[nodiscard]] std::optional<ChartPoint> finish_path(const DenseSystem& target, const BallRows& equations,
                                                    const StartSystem& start, std::span<Points::Coordinate> handover,
                                                    Budget& budget);

}  // namespace paretoeig
