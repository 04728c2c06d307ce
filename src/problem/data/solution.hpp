#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include "algebra/real_algebraic.hpp"
#include "problem/data/sparse_spectrum.hpp"
#include "problem/data/support.hpp"

namespace paretoeig {

/// A predicate is `yes` or `no` only when that is proved.
enum class Verdict { yes, no, unproved };

/// An eigenpair on one support, in the units of the problem.
struct Solution {
  Ball lambda;
  std::optional<RealAlgebraic> exact{};  ///< λ itself, where exact algebra found it.
  std::vector<Ball> x{};                 ///< On the support, at any scale.
  Support strict{};                      ///< The rows outside that are positive. The others vanish.
  bool isolated = true;                  ///< Among the eigenvectors of this support and eigenvalue.
  bool proved = true;                    ///< False where a tolerance decided.
  bool mirrors = false;                  ///< It is the negative of the one before it.
  /// Gives a solution's λ and x about so many bits, if it can. It may be unset.
  std::function<void(Solution&, slong)> sharpen{};
};

/// What one support adds to the spectrum.
struct Solutions {
  /// Every isolated eigenpair, one of each continuum, and one at each local extremum of λ.
  std::vector<Solution> points;
  /// Whether whole ranges of λ may have eigenvectors on this support.
  bool lambda_varies = false;
};

/// Of a ball that is far narrower than a double's spacing: the neighbours of its centre, whichever method made it.
[[nodiscard]] inline Interval enclosure_of(const Ball& lambda) {
  if (arb_is_zero(lambda) != 0) return {0, 0};
  return {std::nextafter(midpoint(lambda), -HUGE_VAL), std::nextafter(midpoint(lambda), HUGE_VAL)};
}

/// An eigenpair, ready to be merged with those of other supports.
struct Finding {
  Ball lambda;
  std::optional<RealAlgebraic> exact{};
  SparseEigenvector vector{};
  Support strict{};  ///< The rows that are positive.
  bool proved = true;
  bool mirrors = false;  ///< It is the negative of the one before it, and so has its value.
  double apart = 0;  ///< For a matrix: its support's determinant has no other root within this distance of its value.

  [[nodiscard]] Interval range() const {
    const auto [low, high] = outer_ends(lambda);
    return {low, high};
  }
};

}  // namespace paretoeig
