#include "validate/refine.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "certify/newton_box.hpp"
#include "roots/factored.hpp"

namespace paretoeig {
namespace {

constexpr int most_rounds = 16;
constexpr int most_single_changes = 100;
constexpr int most_steps = 60;
/// What may go into factoring, in about nanoseconds, once this many factorisations are done.
constexpr double most_factoring = 2e9;
constexpr int least_factorisations = 5;
/// Below this work, the Jacobian is made again at each step.
constexpr double cheap_factoring = 1e5;
constexpr double converged_step = 0x1p-50;
/// A component that has no digit in common with the largest cannot be told from zero by a backward error.
constexpr double negligible_component = 1e-18;

Eigen::VectorXd residuals(const PlainRows& rows, const PlainPoint& point, const std::vector<int>& chosen) {
  const std::vector<Twofold> all = rows.values(point);
  Eigen::VectorXd values(chosen.size());
  std::ranges::transform(chosen, values.begin(), [&](int row) { return all[row].high; });
  return values;
}

/// The support on its way, and the point from which each round starts.
class ActiveSet {
 public:
  ActiveSet(const Target& target, Tight first)
      : tight(std::move(first)), pinned(tight.size()), target_(target), added_(tight.size()) {}

  [[nodiscard]] PlainPoint start() const {
    PlainPoint point = target_.point;
    for (int i = 0; i < target_.rows.size(); ++i) point[i] = start_of(i);
    return point;
  }

  /// Whether it has changed. An index that is wrong both ways gets pinned: its component and its row are both zero.
  bool mend(PlainPoint point, const PlainPoint& last_step, int sweeps) {
    const PlainRows& rows = target_.rows;
    bool changed = false;
    for (int i = 0; i < rows.size(); ++i) {
      if (!tight[i] || !must_leave(i, point, last_step)) continue;
      tight[i] = false;
      pinned[i] = added_[i];
      changed = true;
    }
    // A vector that decays along a chain makes one more row negative with each index, so it is followed further.
    for (bool grows = !changed; grows && sweeps > 0; --sweeps) {
      const RowRanges ranges(rows, point, PlainPoint::Zero(point.size()));
      grows = false;
      for (int i = 0; i < rows.size(); ++i) {
        if (tight[i] || pinned[i] || !must_join(i, ranges)) continue;
        changed = grows = tight[i] = added_[i] = true;
        point[i] = start_of(i);
      }
    }
    return changed;
  }

  /// For a regular root, once changing all wrong indices has led back: changes the first alone (Murty's rule).
  bool mend_one(const PlainPoint& point, const PlainPoint& last_step) {
    const RowRanges ranges(target_.rows, point, PlainPoint::Zero(point.size()));
    for (int i = 0; i < target_.rows.size(); ++i) {
      if (tight[i] ? must_leave(i, point, last_step) : must_join(i, ranges)) return tight[i].flip(), true;
    }
    return false;
  }

  Tight tight;
  Tight pinned;

 private:
  [[nodiscard]] bool must_leave(int i, const PlainPoint& point, const PlainPoint& last_step) const {
    const bool is_vanishing = point[i] < negligible_component && std::abs(last_step[i]) > point[i] / 4;
    return !target_.rows.is_free(i) && (!(point[i] > 0) || is_vanishing);
  }
  [[nodiscard]] static bool must_join(int i, const RowRanges& ranges) {
    return ranges.centre[i] < -data_rounding * ranges.size[i] - 1e-250;
  }

  [[nodiscard]] double start_of(int i) const {
    if (!tight[i]) return 0;
    return target_.rows.is_free(i) || target_.point[i] > 0 ? target_.point[i] : target_.allowance.in_x / 4;
  }

  const Target& target_;
  Tight added_;
};

class Newton {
 public:
  explicit Newton(const Target& target) : target_(target) {}

  /// Whether it converges. Two further steps then settle the smallest components, or show that they are zero. More
  /// follow while λ gains, since its unit may be far too large.
  bool run(const Tight& tight, PlainPoint& point, PlainPoint& last_step) {
    const Equations equations = target_.equations(tight);
    const PlainPoint units = target_.units(point, tight, false);
    std::unique_ptr<Factored> factors;
    const int lambda = target_.rows.size();
    double previous = HUGE_VAL;
    double previous_in_lambda = HUGE_VAL;
    int polished = 0;
    for (int step = 0; step < most_steps; ++step) {
      if (!factors) {
        if (factorisations_++ >= least_factorisations && work_ > most_factoring) return false;
        factors = Factored::of(Jacobian(target_.rows, equations, point),
                               target_.pivot_units(point, tight)(equations.columns));
        if (is_too_large = !factors; is_too_large) return false;
        work_ += factors->work();
      }
      last_step.setZero(point.size());
      last_step(equations.columns) = factors->solve(residuals(target_.rows, point, equations.rows));
      point -= last_step;
      const double size =
          (last_step.array().abs() / units.array().max(point.array().abs())).maxCoeff<Eigen::PropagateNaN>();
      if (!std::isfinite(size) || !point.allFinite()) return false;
      const double in_lambda = std::abs(last_step[lambda]);
      const bool gains = in_lambda < 0.75 * std::exchange(previous_in_lambda, in_lambda) &&
                         in_lambda > converged_step * std::abs(point[lambda]) &&
                         in_lambda > converged_step * target_.allowance.in_value;
      if (size <= converged_step && ++polished > 2 && !gains) return true;
      if (factors->work() < cheap_factoring || (size > converged_step && size > previous / 10)) factors.reset();
      previous = size;
    }
    return polished > 2;
  }

  bool is_too_large = false;

 private:
  const Target& target_;
  int factorisations_ = 0;
  double work_ = 0;
};

/// Components that are mostly the claim's error get the values that their own rows give them, at the claimed λ.
void fill_in(const Target& target, const Tight& tight, PlainPoint& point) {
  Equations small;
  for (int i = 0; i < target.rows.dimension(); ++i) {
    if (tight[i] && i != target.largest && std::abs(point[i]) < std::sqrt(target.allowance.in_x))
      small.rows.push_back(i);
  }
  small.columns = small.rows;
  for (int step = 0; step < 3 && !small.rows.empty(); ++step) {
    const auto factors =
        Factored::of(Jacobian(target.rows, small, point), target.units(point, tight, true)(small.columns));
    if (!factors) return;
    const Eigen::VectorXd change = factors->solve(residuals(target.rows, point, small.rows));
    if (!change.allFinite()) return;
    point(small.columns) -= change;
  }
}

/// Returns whether the steps were accurate.
bool descend(const Target& target, const ActiveSet& set, PlainPoint& point, PlainPoint& last_step, int& rough_steps) {
  Equations equations = target.equations(set.tight);
  for (int i = 0; i < target.rows.size(); ++i) {
    if (set.pinned[i]) equations.rows.push_back(i);
  }
  PlainPoint units = target.units(point, set.tight, false);
  units[target.rows.size()] = target.allowance.in_value / target.allowance.in_x;
  const int steps = equations.rows.size() > 100 ? 12 : 2 * most_steps;
  bool is_accurate = true;
  last_step.setZero(point.size());
  for (int step = 0; step < steps && rough_steps < 4; ++step) {
    is_accurate = true;
    last_step(equations.columns) = damped_step(Jacobian(target.rows, equations, point), units(equations.columns),
                                               residuals(target.rows, point, equations.rows), is_accurate);
    if (!last_step.allFinite()) return last_step.setZero(), false;
    point -= last_step;
    rough_steps += is_accurate ? 0 : 1;
    if ((last_step.array().abs() <= converged_step * units.array()).all()) break;
  }
  return is_accurate && rough_steps < 4;
}

/// A row is measured against its own terms at this point, so an entry that meets a zero of x has no say. A row outside
/// the support may also lack what a negligible component of its own would add.
bool has_small_backward_error(const Target& target, const PlainPoint& point, const Tight& tight, double error) {
  const PlainRows& rows = target.rows;
  const double in_value = error * target.allowance.in_value / target.allowance.in_x;
  const RowRanges ranges(rows, point, in_value * PlainPoint::Unit(point.size(), rows.size()));
  for (int i = 0; i < rows.size(); ++i) {
    double excess = tight[i] ? std::abs(ranges.centre[i]) : -ranges.centre[i];
    if (!tight[i] && excess > 0)
      rows.for_each_slope(i, point,
                          [&](int place, double slope) { excess -= place == i ? negligible_component * slope : 0; });
    if (!(excess <= ranges.radius[i] + error * ranges.size[i]) || (point[i] < 0 && !rows.is_free(i))) return false;
  }
  return true;
}

/// A component that tends to zero never gets there by steps.
PlainPoint without_negligible(const Target& target, PlainPoint point, const Tight& tight) {
  const PlainPoint units = target.units(point, tight, false);
  for (int i = 0; i < target.rows.size(); ++i) point[i] = std::abs(point[i]) < data_rounding * units[i] ? 0 : point[i];
  return point;
}

}  // namespace

std::optional<Refined> refine_regular(const Target& target, Tight tight, bool fills_in, bool& is_too_large) {
  ActiveSet set(target, std::move(tight));
  Newton newton(target);
  std::set<Tight> seen;
  for (int round = 0;
       round < most_rounds + most_single_changes && set.tight[target.largest] && seen.insert(set.tight).second;
       ++round) {
    PlainPoint point = set.start();
    if (fills_in) fill_in(target, set.tight, point);
    PlainPoint last_step;
    const bool converged = newton.run(set.tight, point, last_step);
    is_too_large = is_too_large || newton.is_too_large;
    if (!converged) break;
    const bool is_slow = round >= most_rounds || std::ranges::count(set.pinned, true) > 0;
    if (!(is_slow ? set.mend_one(point, last_step) : set.mend(point, last_step, 1 << std::min(round, 10))))
      return Refined{std::move(point), std::move(set.tight)};
  }
  return std::nullopt;
}

std::optional<Refined> refine_singular(const Target& target, Tight tight, bool has_regular_root) {
  ActiveSet set(target, std::move(tight));
  const double tolerance = target.allowance.in_x;
  int rough_steps = 0;
  for (int round = 0; round < most_rounds && set.tight[target.largest] && rough_steps < 4; ++round) {
    PlainPoint point = set.start();
    PlainPoint last_step;
    const bool is_accurate = descend(target, set, point, last_step, rough_steps);
    // Near a multiple root, a residual falls with the square of the distance. Beside a regular one, it is no excuse.
    const double error = !is_accurate
                             ? tolerance
                             : data_rounding + (has_regular_root ? 0 : std::min(tolerance, 4 * tolerance * tolerance));
    for (const PlainPoint& own : {point, without_negligible(target, point, set.tight), set.start()}) {
      if (has_small_backward_error(target, own, set.tight, error)) return Refined{own, std::move(set.tight)};
    }
    if (!set.mend(point, last_step, 1 << std::min(round, 10))) break;
  }
  return std::nullopt;
}

}  // namespace paretoeig
