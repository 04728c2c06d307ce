/// The proof of krawczyk_doubles.hpp at any precision, in Arb's ball arithmetic.
#pragma once

#include <optional>

#include "certify/existence/krawczyk_doubles.hpp"
#include "problem/layouts/ball_system.hpp"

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

/// The root of a proved disc.
[[nodiscard]] std::optional<BallRoot> refine_within(const BallRows& equations,
                                                    std::span<const Points::Coordinate> centre, const Disc& disc);

/// As `refine`, with the centre made real if the root seems to be.
[[nodiscard]] std::optional<BallRoot> refine_and_snap(const BallRows& equations, ChartPoint start);

/// As `enclose`, for a root too ill-conditioned for that. Writes the disc's centre.
[[nodiscard]] Disc enclose_in_balls(const BallRows& equations, std::span<Points::Coordinate> point,
                                    std::span<Points::Coordinate> centre);

/// The root's disc in double precision. Writes its centre.
[[nodiscard]] Disc to_disc(const BallRoot& root, std::span<Points::Coordinate> centre, int total_degree);

/// The last step of the proof. At the centre |I - Y J| ≤ 1/8, the radius is at least 2 |Y f|, and `weighted` is at
/// least max_i Σ_j |Y_ij| S_j.
[[nodiscard]] std::optional<BallRoot> if_contracting(const BallRows& equations, ChartPoint centre, Magnitude radius,
                                                     Magnitude weighted);

/// `refine` for a real root of many unknowns. Only f and J are evaluated in ball arithmetic. The inverse Y, and so all
/// the work that grows as k³, is in doubles, and each step gains about as many digits as Y has. Nothing if the start is
/// not real, or the root is too ill-conditioned or the precision too high for doubles.
[[nodiscard]] std::optional<BallRoot> real_newton(const BallRows& equations, ChartPoint start);

}  // namespace paretoeig
