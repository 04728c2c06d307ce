#pragma once

#include "problem/layouts/matrix_polynomial.hpp"

namespace paretoeig {

/// An approximation to the positive root of a support on which M(λ) is a diagonal matrix times λ - sign · N, and N has
/// no negative entry off its diagonal. Returns λ.
[[nodiscard]] double perron_vector(const MatrixPolynomial& matrix, const Support& support, int sign,
                                   std::vector<double>& x);

}  // namespace paretoeig
