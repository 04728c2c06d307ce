/// From the values that a run has found to the answer to its question.
///
/// The ends that were asked for, and those of the window in which the run knows the spectrum, join the findings as
/// exact *marks*. So a value is compared with an end as it is with any other value, and each gap lies on one side of
/// each end.
#pragma once

#include "solve/assemble/cluster.hpp"

namespace paretoeig {

/// A value, or a range, by the places of its clusters. A range may start at -1 or end past the last, at infinity.
struct Item {
  int first = 0;
  int last = 0;
  bool is_range = false;
};

class Selection {
 public:
  /// Every eigenvalue in the window is among the run's findings, or in a range.
  Selection(Question question, const Interval& window) : question_(std::move(question)), window_(window) {}

  /// Drops the findings outside the window, and adds an outcome that holds the marks.
  void add_marks(std::vector<Outcome>& outcomes);
  /// Takes the marks out of their clusters, which may leave some without members.
  void find_marks(std::vector<Cluster>& values, const Outcome& marks);

  /// Whether the gap below this cluster is in the window.
  [[nodiscard]] bool knows_gap(int gap) const { return gap > known_[0] && gap <= known_[1]; }
  /// The answer, given which gaps consist of eigenvalues.
  [[nodiscard]] std::vector<Item> items(const std::vector<Cluster>& values, const std::vector<bool>& filled);

  // The rest is for after `items`.
  /// Whether the answer depends on this cluster.
  [[nodiscard]] bool rests_on(int place) const { return place >= asked_[0] && place <= asked_[1]; }
  /// False if the window was narrowed so far that some of the answer may lie outside it.
  [[nodiscard]] bool is_wide_enough() const { return wide_enough_; }

 private:
  Question question_;
  Interval window_;
  std::vector<int*> marked_;  // where each mark's place goes
  std::array<int, 2> asked_{};
  std::array<int, 2> known_{};
  bool wide_enough_ = true;
};

}  // namespace paretoeig
