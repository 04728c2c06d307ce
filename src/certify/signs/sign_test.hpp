/// Whether a real root is an eigenpair: x > 0, λ finite, and no row outside the support negative.
#pragma once

#include "certify/existence/krawczyk_balls.hpp"
#include "host/budget.hpp"
#include "problem/data/solution.hpp"

namespace paretoeig {

/// The quick test, in double precision: true only if the real root in the disc is proved not to be an eigenpair.
[[nodiscard]] bool fails_sign_test(const Subproblem& subproblem, std::span<const Points::Coordinate> centre,
                                   const Disc& disc);

struct Decision {
  Verdict verdict = Verdict::unproved;
  /// For `yes`. For `unproved`, the eigenpair if whatever could not be told from zero is zero and that makes it one.
  std::optional<Solution> solution{};
  bool blurred = false;  ///< Some free component has too few digits, perhaps because it is zero.
};

/// The full test of a real root, doubling the precision to `least_bits` and, while a sign is open, to `most_bits`.
/// A sign that is exactly zero stays unproved at every precision, unless the pattern of the terms forces it. x is taken
/// times `orientation`.
[[nodiscard]] Decision decide(const Subproblem& subproblem, BallRoot root, slong least_bits, slong most_bits,
                              int orientation = 1);

/// As `decide`, with so many digits that what cannot be told from zero is zero (root_separation.hpp). Nothing if the
/// root is lost on the way.
[[nodiscard]] std::optional<Decision> decide_by_gap(const Subproblem& subproblem, const BallRoot& root, int orientation,
                                                    Budget& budget);

/// As `decide`, exactly, if the root is the simplest rational point of its box. Data of small integers have many such.
[[nodiscard]] std::optional<Decision> decide_if_rational(const Subproblem& subproblem, const BallRoot& root,
                                                         int orientation);

/// Of an unscaled support with one positive unknown, whose equation has degree 1 in λ. Nothing for any other.
[[nodiscard]] std::optional<Solutions> solve_single(const Subproblem& subproblem);

/// The signs at every point of a real box. Nothing is assumed of how it was found, but that a row below the `gap` is
/// zero.
[[nodiscard]] Decision decide_on_box(const Subproblem& subproblem, const ChartPoint& box, slong bits,
                                     int orientation = 1, std::optional<double> gap = {});

}  // namespace paretoeig
