#include "problem/data/cutoff.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace paretoeig {
namespace {

/// Far wider than an enclosure, and far narrower than anything that costs work.
constexpr double relative_margin = 0x1p-40;
constexpr double margin_at_zero = 0x1p-64;

double past(double end, double sign) {
  end = std::clamp(end, -DBL_MAX, DBL_MAX);
  return end + sign * (std::abs(end) < 1e-280 ? margin_at_zero : std::abs(end) * relative_margin);
}

/// Then the spectrum is finite.
bool is_monic_matrix(const Problem& problem) {
  const Tensor& leading = problem.terms().rbegin()->second;
  const Tensor unit = Tensor::identity(2, problem.dimension());
  return problem.order() == 2 && problem.degree() > 0 && (leading == unit || leading == -unit);
}

/// A margin at zero would have a search go through a sliver of the other half-line.
double edge(const std::optional<Rational>& end, double sign, const Problem& problem) {
  if (!end) return sign * HUGE_VAL;
  return end->is_zero() && is_monic_matrix(problem) ? 0 : past(end->to_double(), sign);
}

}  // namespace

Cutoff::Cutoff(const Problem& problem, const Question& question, Kind kind)
    : direction_(kind == Kind::fixed ? 0 : (question.largest ? 1 : 0) - (question.smallest ? 1 : 0)),
      count_(question.smallest.value_or(question.largest.value_or(0))),
      until_negative_(kind == Kind::until_negative) {
  const auto [low, high] = question.between.value_or(Window());
  asked_ = {low ? low->to_double() : -HUGE_VAL, high ? high->to_double() : HUGE_VAL};
  low_ = edge(low, -1, problem);
  high_ = edge(high, 1, problem);
  first_window_ = window();
  if (direction_ == 0 || problem.order() != 2 || problem.degree() != 1) return;
  gap_ = std::min(question.gap.value_or(0), 0.5);  // so that the end that is wanted moves as the value does
  abs_gap_ = question.abs_gap.value_or(0);
}

Interval Cutoff::wanted() const {
  if (!allows_gap() || !has_narrowed()) return window();
  const auto [low, high] = window();
  const auto slack = [&](double end) { return (1 - 1e-9) * std::max(gap_ * std::abs(end), abs_gap_); };
  if (direction_ < 0) return {low, std::max(low, high - slack(high))};
  return {std::min(high, low + slack(low)), high};
}

bool Cutoff::note(const Interval& value, bool proved) {
  if (until_negative_ && proved && value.high < 0) satisfied_ = true;
  if (direction_ == 0 || !overlap(value, asked_) || !overlap(value, window())) return false;
  const std::lock_guard lock(mutex_);
  const auto next = best_.upper_bound(value.high);
  if (next != best_.begin() && std::prev(next)->second >= value.low) return false;
  best_.emplace(value.low, value.high);
  if (std::ssize(best_) > count_) best_.erase(direction_ > 0 ? best_.begin() : std::prev(best_.end()));
  if (std::ssize(best_) == count_ && direction_ > 0) low_ = std::max<double>(low_, past(best_.begin()->first, -1));
  if (std::ssize(best_) == count_ && direction_ < 0) high_ = std::min<double>(high_, past(best_.rbegin()->second, 1));
  return best_.contains(value.low);
}

void Cutoff::narrow(const Interval& window) {
  const std::lock_guard lock(mutex_);
  low_ = std::max<double>(low_, window.low);
  high_ = std::min<double>(high_, window.high);
}

}  // namespace paretoeig
