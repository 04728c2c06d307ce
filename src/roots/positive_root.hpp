#pragma once

#include <optional>

#include "arithmetic/ball.hpp"
#include "problem/layouts/matrix_polynomial.hpp"
#include "problem/rows/subproblem.hpp"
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

/// An approximation to the positive root of a support on which M(λ) is a diagonal matrix times λ - sign · N, and N has
/// no negative entry off its diagonal. Returns λ.
[[nodiscard]] double perron_vector(const MatrixPolynomial& matrix, const Support& support, int sign,
                                   std::vector<double>& x);

}  // namespace paretoeig
