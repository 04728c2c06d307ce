/// The proof of enclosure.hpp at any precision, in Arb's ball arithmetic.
#pragma once

#include <optional>

#include "certify/ball_system.hpp"

namespace paretoeig {

/// A regular root. It is real if the centre is.
struct BallRoot {
  ChartPoint centre;
  Magnitude radius;     ///< The root is this near to the centre in each coordinate.
  Magnitude exclusion;  ///< No other root is this near. At least 8 times the radius.

  /// The centre's coordinates, widened to hold the root.
  [[nodiscard]] ChartPoint box() const;
  /// Whether the root is within `distance` of a point of the same chart, in each coordinate.
  [[nodiscard]] bool is_within(const ChartPoint& point, const Magnitude& distance) const;
};

/// Newton's method from `start` to about the precision of `equations`, and then the proof.
[[nodiscard]] std::optional<BallRoot> refine(const BallRows& equations, ChartPoint start);

/// A second chance for a point too ill-conditioned for `enclose`. On success the point becomes the centre of the disc.
[[nodiscard]] Disc enclose_precisely(const BallRows& equations, std::span<Points::Coordinate> point);

}  // namespace paretoeig
