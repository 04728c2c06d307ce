#pragma once

#include <array>

#include "problem/subproblem.hpp"

namespace paretoeig {

/// Whether the equations have exactly one root with x > 0, by the Perron-Frobenius theorem for tensors.
///
/// That holds if row i is a multiple of λ x_i^e - a_i(x), the off-diagonal coefficients of all the a_i have one sign,
/// and the graph with an arc from i to j where x_j occurs in a_i is strongly connected. For two positive roots (λ, x)
/// and (μ, y), the rows where x_i / y_i is least and greatest give λ = μ, and then the arcs spread the least ratio to
/// every index, so x and y are parallel.
[[nodiscard]] bool has_one_positive_root(const Subproblem& subproblem);

/// Finds the supports of a matrix problem whose equations are a regular diagonal matrix times (λ - sign · N) x, where N
/// has no negative entry off its diagonal. Every positive root there belongs to the Perron root of N. So one that is
/// regular, and hence has a kernel of one dimension, is the only one.
class OneSignedRows {
 public:
  explicit OneSignedRows(const System& system);

  /// That sign, or 0 for any other support.
  [[nodiscard]] int sign_on(const Support& support) const;

 private:
  /// For each row, the indices beside which it cannot have the sign -1, and 1.
  std::vector<std::array<Support, 2>> spoilers_;
};

}  // namespace paretoeig
