#include "certify/counting/root_count.hpp"

#include <algorithm>
#include <cmath>

namespace paretoeig {
namespace {

/// Exceeds the rounding error of a key and of a cross product, whose coordinates are all below 1.1.
constexpr double rounding_slack = 1e-13;

/// |ℓ·v|² / |v|² for a unit ℓ. It is the same in every chart, and changes by no more than the angle that v turns.
double projective_key(std::span<const Points::Coordinate> v, const Points::Coordinate* direction) {
  Points::Coordinate along = 0;
  double squares = 0;
  for (const Points::Coordinate z : v) {
    along += z * *direction++;
    squares += std::norm(z);
  }
  return std::norm(along) / squares;
}

}  // namespace

RootSet::RootSet(int unknowns, std::uint64_t bound, bool finite)
    : unknowns_(unknowns), bound_(bound), finite_(finite), centres_(unknowns_) {
  for (int j = 0; j < unknowns_ + 2; ++j) {
    direction_.push_back(std::polar(1 / std::sqrt(j < unknowns_ ? unknowns_ : 2), std::sqrt(7.0 * j * j * j)));
  }
}

void RootSet::offer(std::span<const Points::Coordinate> centre, const Disc& disc, Origin origin) {
  if (finite_ && !is_nonzero(centre[unknowns_], disc)) return;
  const double key = projective_key(centre.first(unknowns_), direction_.data()) +
                     projective_key(centre.last(2), &direction_[unknowns_]);
  const double radius = 2 * (unknowns_ + 1) * disc.radius + rounding_slack;
  offered_.push_back({key - radius, key + radius, centres_.size(), origin, disc});
  centres_.push_back(centre);
}

// Were one point in both discs, these cross products would vanish there. Moving to the centres, whose coordinates are
// below 1.1, changes each by less than 3 (r_a + r_b).
bool RootSet::disjoint(const Entry& a, const Entry& b) const {
  const auto p = centres_[a.place];
  const auto q = centres_[b.place];
  const double radius = 3 * (a.disc.radius + b.disc.radius) + rounding_slack;
  const int k = unknowns_;
  for (int j = 0; j < k; ++j) {
    if (std::norm(q[j] - p[j] * q[a.disc.chart.unknown]) > radius * radius) return true;
  }
  return std::norm(p[k] * q[k + 1] - p[k + 1] * q[k]) > radius * radius;
}

std::vector<RootSet::Origin> RootSet::merge_offers() {
  offered_.insert(offered_.end(), kept_.begin(), kept_.end());
  std::sort(offered_.begin(), offered_.end(),
            [](const Entry& a, const Entry& b) { return a.low != b.low ? a.low < b.low : a.place < b.place; });
  kept_.clear();
  std::vector<Origin> collided;
  std::vector<std::size_t> open;  // kept entries whose keys reach the sweep line
  for (const Entry& entry : offered_) {
    std::erase_if(open, [&](std::size_t i) { return kept_[i].high < entry.low; });
    const auto met = std::find_if(open.begin(), open.end(), [&](std::size_t i) { return !disjoint(kept_[i], entry); });
    if (met == open.end()) {
      open.push_back(kept_.size());
      kept_.push_back(entry);
    } else {
      collided.insert(collided.end(), {entry.origin, kept_[*met].origin});
    }
  }
  offered_.clear();
  return collided;
}

std::vector<RootSet::Origin> RootSet::settle() {
  std::vector<Origin> collided = merge_offers();
  if (complete()) return collided;
  std::vector<Points::Coordinate> conjugate(unknowns_ + 2);
  Points compact(unknowns_);
  for (Entry& entry : kept_) {
    compact.push_back(centres_[entry.place]);
    entry.place = compact.size() - 1;
  }
  centres_ = std::move(compact);
  for (const Entry& entry : kept_) {
    if (entry.disc.real) continue;
    const auto centre = centres_[entry.place];
    std::transform(centre.begin(), centre.end(), conjugate.begin(), [](auto z) { return std::conj(z); });
    offer(conjugate, entry.disc, entry.origin);
  }
  merge_offers();
  return collided;
}

}  // namespace paretoeig
