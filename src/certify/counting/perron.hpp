#pragma once

#include <array>
#include <optional>

#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// For an unscaled support: half-lines that hold all its eigenvalues, and on each of which at most one root has x > 0,
/// by Perron's argument. Nothing if that is not shown.
///
/// Divided by x_i^e and by a power of t, let row i grow with each other x_j that it holds; let all rows rise with t, or
/// all fall; and let some row in which t counts be reached from every row, along the unknowns that each holds. Take two
/// positive roots (t, x) and (u, y). Where x_i / y_i is greatest, row i is no larger at (t, x) than at (t, y), and
/// equal only if all its unknowns share that ratio. Following that to the common row shows that it does not rise from t
/// to u. The least ratio shows that it does not fall. So t = u, both ratios reach that row, and x is a multiple of y.
///
/// For the rows λ x_i^e - a_i(x) this holds on the whole line at once, and the half-line is where a root can lie.
[[nodiscard]] std::optional<std::vector<HalfLine>> perron_half_lines(const Subproblem& subproblem);

/// Finds the supports of a matrix problem whose equations are a regular diagonal matrix times (λ - sign · N) x, where N
/// has no negative entry off its diagonal. Every positive root there belongs to the Perron root of N. So one that is
/// regular, and hence has a kernel of one dimension, is the only one.
class MetzlerRows {
 public:
  explicit MetzlerRows(const System& system);

  /// That sign, or 0 for any other support.
  [[nodiscard]] int sign_on(const Support& support) const;

 private:
  /// For each row, the indices beside which it cannot have the sign -1, and 1.
  std::vector<std::array<Support, 2>> spoilers_;
};

}  // namespace paretoeig
