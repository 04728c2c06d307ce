#pragma once

#include "problem/layouts/matrix_polynomial.hpp"

namespace paretoeig {

/// For supports of one size. Where a leading block is singular, or the matrix is too
/// sparse, that support's numbers are meaningless.
void find_eigensystems(const MatrixPolynomial& matrix, std::span<const Support> supports, Eigensystems& systems);

}  // namespace paretoeig
