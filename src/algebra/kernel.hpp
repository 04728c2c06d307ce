#pragma once

#include "algebra/linear.hpp"

namespace paretoeig {

/// A basis of the kernel of a matrix at a root of the irreducible polynomial `minimal`, one vector a row. The entries
/// have lower degrees than that polynomial.
[[nodiscard]] PolynomialMatrix kernel_at(const PolynomialMatrix& matrix, const Polynomial& minimal, Budget& budget);

}  // namespace paretoeig
