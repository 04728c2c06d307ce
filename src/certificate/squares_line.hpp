/// From squares in doubles to the lines of the rule `squares`, which are checked here as the checker will check them.
#pragma once

#include "bounds/form_bracket.hpp"

namespace paretoeig {

/// That the form is positive, or if that is not strict nowhere negative, where x ≥ 0 but for the free unknowns.
struct SignGoal {
  HomogeneousForm form;
  Support free;
  bool is_strict = true;
  std::vector<int> numbers{};  ///< For `lines_of_squares`: the checker's number of each unknown, unless it is the same.

  /// Whether it needs no line.
  [[nodiscard]] bool is_plain() const;
};

/// Nothing unless they prove the goal. Without any block, this is the inequality of the means.
[[nodiscard]] std::optional<std::string> lines_of_squares(SignGoal goal, const Squares& squares);

/// A Cholesky factor of the matrix less a little of its diagonal, which then pays for the rounding. An index without a
/// positive diagonal entry is left out.
[[nodiscard]] std::optional<Squares> squares_within(const Eigen::MatrixXd& matrix);

/// For a quadratic form that is positive semidefinite: its exact squares, from symmetric elimination.
[[nodiscard]] std::optional<std::string> lines_of_elimination(const SignGoal& goal);

}  // namespace paretoeig
