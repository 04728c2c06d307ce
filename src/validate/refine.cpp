#include "validate/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "certify/existence/krawczyk_large.hpp"
#include "proposals/factored.hpp"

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
  const std::vector<DoubleDouble> all = rows.values(point);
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
    return target_.rows.is_free(i) || target_.point[i] > 0 ? target_.point[i] : target_.tolerance.in_x / 4;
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
    std::optional<Factored> factors;
    const int lambda = target_.rows.size();
    double previous = HUGE_VAL;
    double previous_in_lambda = HUGE_VAL;
    int polished = 0;
    for (int step = 0; step < most_steps; ++step) {
      if (!factors) {
        if (factorisations_++ >= least_factorisations && work_ > most_factoring) return false;
        factors = Factored::of(Jacobian(target_.rows, equations, point),
                               target_.pivot_units(point, tight)(equations.columns));
        if (!factors) return false;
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
                         in_lambda > converged_step * target_.tolerance.in_value;
      if (size <= converged_step && ++polished > 2 && !gains) return true;
      if (factors->work() < cheap_factoring || (size > converged_step && size > previous / 10)) factors.reset();
      previous = size;
    }
    return polished > 2;
  }

 private:
  const Target& target_;
  int factorisations_ = 0;
  double work_ = 0;
};

/// Components that are mostly the claim's error get the values that their own rows give them, at the claimed λ.
void fill_in(const Target& target, const Tight& tight, PlainPoint& point) {
  Equations small;
  for (int i = 0; i < target.rows.dimension(); ++i) {
    if (tight[i] && i != target.largest && std::abs(point[i]) < std::sqrt(target.tolerance.in_x))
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

/// What each row may be wrong by. One that holds no data gets what rounding the point to doubles needs.
Eigen::ArrayXd allowed_errors(const PlainRows& rows, const PlainPoint& point) {
  const Spread spread = rows.spread(point, PlainPoint::Zero(point.size()));
  return (0.97 * change_by_nearby_data(rows, point, spread)).cwiseMax(4 * unit_roundoff * spread.size).array() + 1e-300;
}

bool has_small_backward_error(const PlainRows& rows, const PlainPoint& point) {
  const Eigen::ArrayXd allowed = allowed_errors(rows, point);
  const std::vector<DoubleDouble> w = rows.values(point);
  for (int i = 0; i < rows.size(); ++i) {
    const double excess = rows.is_free(i) || point[i] > 0 ? std::abs(w[i].high) : -w[i].high;
    if (!(excess <= allowed[i]) || (point[i] < 0 && !rows.is_free(i))) return false;
  }
  return true;
}

/// Makes the largest of two kinds of error least: those of the rows, in units of what they are allowed, and the
/// distances from the claim, in radii. Gauss and Newton's steps make a weighted mean of their squares least, and
/// Lawson's rule moves the weights to the larger ones. That mean is a lower bound, so above 1 there is no such point.
class MinimaxDescent {
 public:
  MinimaxDescent(const Target& target, const Tolerance& radius)
      : target_(target), rows_(target.rows), radius_(radius) {}

  [[nodiscard]] bool may_go_on() const {
    return rough_steps < 4 && (steps_ < least_factorisations || work_ < most_factoring);
  }

  std::optional<PlainPoint> run(const ActiveSet& set, PlainPoint& point, PlainPoint& last_step) {
    Equations equations = target_.equations(set.tight);
    for (int i = 0; i < rows_.size(); ++i) {
      if (set.pinned[i]) equations.rows.push_back(i);
    }
    const auto height = std::ssize(equations.rows);
    const auto width = std::ssize(equations.columns);
    const auto lambda = std::ranges::find(equations.columns, rows_.size()) - equations.columns.begin();
    PlainPoint radii = target_.units(point, set.tight, false);
    radii.head(rows_.dimension()).setConstant(radius_.in_x);
    radii[rows_.size()] = radius_.in_value;
    Eigen::ArrayXd weights = Eigen::ArrayXd::Ones(height + width);
    last_step.setZero(point.size());
    double previous = HUGE_VAL;
    for (int step = 0; step < 2 * most_steps; ++step, ++steps_) {
      if (std::optional<PlainPoint> found = tidied(target_, point, radius_)) return found;
      PlainPoint offsets = point - target_.point;
      offsets.segment(rows_.dimension(), rows_.size() - rows_.dimension()).setZero();
      const Eigen::VectorXd values = residuals(rows_, point, equations.rows);
      Eigen::ArrayXd allowed(height + width);
      allowed << allowed_errors(rows_, point)(equations.rows), radii(equations.columns).array();
      Eigen::ArrayXd errors(height + width);
      errors << values.array().abs(), offsets(equations.columns).array().abs();
      errors /= allowed;
      const double mean = std::sqrt((weights * errors.square()).sum() / weights.sum());
      if (!may_go_on() || errors.maxCoeff() < 0.9 || !(mean <= 1 || mean < 0.9 * previous)) break;
      if (mean <= 1 && step > 0) weights = (weights * (errors / mean).max(0.25)).max(1e-8);
      previous = mean;
      allowed /= weights.sqrt();
      const DampedStep own = damped_step(Jacobian(rows_, equations, point), lambda, values, allowed.head(height),
                                         offsets(equations.columns), allowed.tail(width));
      work_ += own.work;
      rough_steps += own.is_accurate ? 0 : 1;
      if (!own.change.allFinite()) break;
      last_step(equations.columns) = own.change;
      point -= last_step;
    }
    return std::nullopt;
  }

  int rough_steps = 0;

 private:
  const Target& target_;
  const PlainRows& rows_;
  Tolerance radius_;
  int steps_ = 0;
  double work_ = 0;
};

}  // namespace

std::optional<Refined> refine_regular(const Target& target, Tight tight, bool fills_in) {
  ActiveSet set(target, std::move(tight));
  Newton newton(target);
  std::set<Tight> seen;
  for (int round = 0;
       round < most_rounds + most_single_changes && set.tight[target.largest] && seen.insert(set.tight).second;
       ++round) {
    PlainPoint point = set.start();
    if (fills_in) fill_in(target, set.tight, point);
    PlainPoint last_step;
    if (!newton.run(set.tight, point, last_step)) break;
    const bool is_slow = round >= most_rounds || std::ranges::count(set.pinned, true) > 0;
    if (!(is_slow ? set.mend_one(point, last_step) : set.mend(point, last_step, 1 << std::min(round, 10))))
      return Refined{std::move(point), std::move(set.tight)};
  }
  return std::nullopt;
}

// A component or a λ that tends to zero never gets there by steps, and a row of one term vanishes only there.
std::optional<PlainPoint> tidied(const Target& target, const PlainPoint& point, const Tolerance& radius) {
  const PlainRows& rows = target.rows;
  const Claim claim{target.point[rows.size()], {target.point.begin(), target.point.begin() + rows.dimension()}};
  PlainPoint cut = point;
  for (int i = 0; i <= rows.size(); ++i) {
    const double most = 0.999 * (i < rows.dimension() ? radius.in_x : i == rows.size() ? radius.in_value : HUGE_VAL);
    if (point[i] != 0) cut[i] = std::clamp(point[i], target.point[i] - most, target.point[i] + most);
  }
  std::vector<PlainPoint> tried;
  const PlainPoint units = target.units(point, Tight(rows.size()), false);
  for (int variant = 0; variant < 8; ++variant) {
    PlainPoint own = (variant & 4) != 0 ? cut : point;
    for (int i = 0; i < rows.size() && (variant & 1) != 0; ++i)
      own[i] = std::abs(own[i]) < data_rounding * units[i] ? 0 : own[i];
    if ((variant & 2) != 0) own[rows.size()] = 0;
    if (rows.norm() >= 0) own[rows.norm()] = own.head(rows.dimension()).norm();
    if (std::ranges::count(tried, own) > 0 || !target.pair_at(own, "").surely_fits(claim, radius)) continue;
    if (has_small_backward_error(rows, tried.emplace_back(own))) return own;
  }
  return std::nullopt;
}

std::optional<PlainPoint> refine_in_nearby_data(const Target& target, Tight tight, const Tolerance& radius,
                                                bool& is_rough) {
  ActiveSet set(target, std::move(tight));
  MinimaxDescent descent(target, radius);
  for (int round = 0; round < most_rounds && set.tight[target.largest] && descent.may_go_on(); ++round) {
    PlainPoint point = set.start();
    PlainPoint last_step;
    if (std::optional<PlainPoint> found = descent.run(set, point, last_step)) return found;
    if (descent.rough_steps > 0) return is_rough = true, point;
    if (!set.mend(point, last_step, 1 << std::min(round, 10))) break;
  }
  return std::nullopt;
}

}  // namespace paretoeig
