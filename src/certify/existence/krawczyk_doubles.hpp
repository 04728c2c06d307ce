/// Proof that a point is near a regular root, in double precision. It takes nothing on trust from the finder.
///
/// A root is looked at in a real chart: its largest x_j, and the larger of λ0 and λ1, are set to 1, and the other k
/// coordinates z are the unknowns. With Y an approximate inverse of the Jacobian J at the centre c, let
///
///   β ≥ |Y f(c)|,   Z1 ≥ |I - Y J(c)|,   Z2 ≥ sup |Y f''|   (maximum norms).
///
/// If Z1 ≤ 1/8 and Z2·r ≤ 1/4 for r = 2β, then z ↦ z - Y f(z) maps the polydisc of radius r about c into itself and
/// contracts by 3/8, so the polydisc holds exactly one root, and it is regular. If c is real, so is that root, because
/// its conjugate is a root of the same polydisc.
#pragma once

#include <limits>
#include <vector>

#include "arithmetic/roundoff.hpp"
#include "problem/layouts/dense_system.hpp"

namespace paretoeig {

struct Disc {
  Chart chart;
  /// Infinite where nothing is proved. Otherwise at most 1/(8D) for total degree D, with coordinates |c_j| ≤ 1 +
  /// 1/(8D).
  double radius = std::numeric_limits<double>::infinity();
  /// Whether the root is real. Both answers are proved.
  bool real = false;

  [[nodiscard]] bool proved() const { return radius < 1; }
};

/// Whether a coordinate with this centre vanishes nowhere in the disc.
[[nodiscard]] inline bool is_nonzero(Points::Coordinate centre, const Disc& disc) {
  return std::abs(centre) > 2 * disc.radius;
}

/// Improves each point by Newton's method, leaves it as the centre of its disc, and returns the discs.
[[nodiscard]] std::vector<Disc> enclose(const DenseSystem& system, Points& points);

/// Fills in whether the root is real, or gives the disc up if neither answer follows or the centre is out of range.
[[nodiscard]] Disc classified(Disc disc, std::span<const Points::Coordinate> centre, int total_degree);

}  // namespace paretoeig
