/// The two ends of a bracket about the eigenvalue at one end of a tensor pencil's spectrum.
///
/// At an eigenpair xᵀw = 0, so μ = f/g there. Here μ is λ, or -λ if the largest is wanted, and f and g are the forms of
/// the two terms, with the signs that make g positive on the cone. So a lower bound on f/g is one on μ. If w is the
/// gradient of f - μ·g, the least value of f/g is an eigenvalue, and any value of it is an upper bound. Otherwise, and
/// if the question's interval has a lower end, only a proved eigenpair gives one.
#pragma once

#include "host/monitor.hpp"
#include "paretoeig/problem.hpp"
#include "paretoeig/question.hpp"
#include "problem/data/solution.hpp"

namespace paretoeig {

/// From λ to μ, or back.
[[nodiscard]] inline Interval turned(const Interval& values, const Question& question) {
  return question.smallest ? values : Interval{0 - values.high, 0 - values.low};
}

/// The question's interval in μ, rounded outwards or inwards.
[[nodiscard]] Interval asked_values(const Question& question, bool outwards);

/// Whether a bracket is as narrow as the question's gap asks.
[[nodiscard]] bool keeps_gap(const Interval& bracket, const Question& question);

struct TensorEnds {
  /// In μ. No eigenvalue that was asked for is below its low end. If its high end is finite, one is at or below that.
  Interval bracket{-HUGE_VAL, HUGE_VAL};
  std::optional<Finding> pair{};  ///< It lies in the bracket, and is there whenever the high end is finite.
};

/// Works until the question's gap is reached, or no eigenvalue can be in its interval, or about so many nanoseconds are
/// spent, or the monitor stops. The question is for one value at one end. The monitor is told of the bracket.
[[nodiscard]] TensorEnds find_tensor_ends(const Problem& problem, const Question& question, double work,
                                          Monitor& monitor);

}  // namespace paretoeig
