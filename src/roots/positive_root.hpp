#pragma once

#include <optional>

#include "arithmetic/ball.hpp"
#include "problem/rows/half_line.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

/// The midpoints are the numbers.
struct PositiveRoot {
  Ball lambda;
  std::vector<Ball> x;
};

/// An approximation to a positive root of unscaled equations on the half-line, good in each component however small.
/// `wide` takes 1,000 digits in place of doubles, for couplings too weak for those.
[[nodiscard]] std::optional<PositiveRoot> positive_root(const std::vector<Row>& equations, const HalfLine& half,
                                                        bool wide);

inline constexpr slong wide_bits = 3300;

}  // namespace paretoeig
