#pragma once

#include <atomic>
#include <map>
#include <mutex>

#include "paretoeig/problem.hpp"
#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// Throws InputError for a question that has no meaning.
void check_question(const Question& question);

[[nodiscard]] inline bool overlap(const Interval& a, const Interval& b) { return a.low <= b.high && b.low <= a.high; }

/// The values of λ that can still matter to a question. A run may leave out whatever is proved to lie outside, so at
/// its end it knows the spectrum within the last window. That reaches a little past what was asked, since an end may
/// belong to a range that lies outside.
///
/// For the K values at one end, it narrows to the K-th that has been found. This only proposes: those K may turn out to
/// lie in one range. solve/assemble/selection.hpp checks that the window was wide enough. Any thread may call it.
class Cutoff {
 public:
  enum class Kind {
    fixed,
    narrowing,
    until_negative,  ///< Narrowing, and one proved negative eigenvalue is all that is wanted.
  };

  Cutoff(const Problem& problem, const Question& question, Kind kind);

  [[nodiscard]] Interval window() const { return {low_, high_}; }
  /// The part of the window in which no eigenvalue may be left out. If it allows a gap and a value is known, it stops
  /// short of that value by nearly the gap.
  [[nodiscard]] Interval wanted() const;
  /// A cutoff that narrows does so for a matrix pencil if the question does. Checkpoints rely on that.
  [[nodiscard]] bool allows_gap() const { return gap_ > 0 || abs_gap_ > 0; }
  /// -1 if it narrows towards the smallest values, 1 towards the largest, and otherwise 0.
  [[nodiscard]] int direction() const { return direction_; }
  /// Whether the end towards which it narrows has moved.
  [[nodiscard]] bool has_narrowed() const {
    return direction_ < 0 ? high_ < first_window_.high : low_ > first_window_.low;
  }
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] bool is_satisfied() const { return satisfied_; }

  /// Takes the enclosure of an eigenvalue, and returns whether it is a new one among the K best.
  bool note(const Interval& value, bool proved = true);
  /// To what another process, or an earlier run, has kept.
  void narrow(const Interval& window);

 private:
  Interval asked_;
  int direction_;
  int count_;
  bool until_negative_;
  Interval first_window_;
  double gap_ = 0;
  double abs_gap_ = 0;
  std::atomic<double> low_;
  std::atomic<double> high_;
  std::atomic<bool> satisfied_ = false;
  std::mutex mutex_;
  std::map<double, double> best_;  // disjoint enclosures, by their low ends
};

}  // namespace paretoeig
