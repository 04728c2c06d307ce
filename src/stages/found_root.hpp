#pragma once

#include "certify/existence/krawczyk_balls.hpp"
#include "stages/job.hpp"

namespace paretoeig {

/// The root behind a proved finding, for comparing its value with others without solving its support again. It is
/// recovered from the rounded eigenvector, where that shows the unknowns.
class FoundRoot {
 public:
  /// Both must outlive it.
  FoundRoot(const Job& job, const Support& support, const Finding& finding);

  /// True only if the other's equations are these with their unknowns renumbered. The vectors guide the search.
  [[nodiscard]] bool is_renumbering_of(const FoundRoot& other) const;
  /// True only if the other is this root with its unknowns renumbered, so that their values are equal. Their enclosures
  /// overlap.
  [[nodiscard]] bool is_image_of(const FoundRoot& other);
  /// True only if that is its value.
  [[nodiscard]] bool has_value(const RealAlgebraic& value);

 private:
  /// Whether the equations are proved to have only one root that rounds as this one does.
  bool is_alone();

  const Job& job_;
  const Finding& finding_;
  Subproblem subproblem_;
  std::vector<double> x_;
  bool shows_unknowns_ = false;  // otherwise x is no more than a guess
  std::optional<Subproblem> scaled_;
  std::optional<BallRoot> root_;
};

}  // namespace paretoeig
