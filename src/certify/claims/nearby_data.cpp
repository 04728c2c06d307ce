#include "certify/claims/nearby_data.hpp"

#include <cmath>

#include "certify/existence/krawczyk_large.hpp"

namespace paretoeig {

bool is_pair_of_nearby_data(const PlainRows& rows, double value, const std::vector<double>& x, double share) {
  const int n = rows.dimension();
  PlainPoint point = PlainPoint::Zero(rows.size() + 1);
  PlainPoint radii = point;
  point.head(n) = Eigen::Map<const Eigen::VectorXd>(x.data(), n);
  point[rows.size()] = value;
  if (rows.has_cone() || !point.allFinite() || (point.head(n).array() == 0).all()) return false;
  if (const int s = rows.norm(); s >= 0) {
    // |s - ‖x‖| = |s² - x·x| / (s + ‖x‖)
    point[s] = point.head(n).norm();
    const RowRanges first(rows, point, radii);
    radii[s] = 1.01 * (std::abs(first.centre[s]) + first.radius[s]) / point[s];
  }
  // The size is off by far less than 1%, but for underflow and the doubt about s, and the radius counts those.
  const RowRanges ranges(rows, point, radii);
  for (int i = 0; i < n; ++i) {
    const double excess = rows.is_free(i) || x[i] > 0 ? std::abs(ranges.centre[i]) : -ranges.centre[i];
    if (!std::isfinite(ranges.size[i]) || !(excess + ranges.radius[i] <= 0.99 * share * ranges.size[i])) return false;
    if (x[i] < 0 && !rows.is_free(i)) return false;
  }
  return true;
}

}  // namespace paretoeig
