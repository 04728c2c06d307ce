#pragma once

#include "arithmetic/double_double.hpp"
#include "problem/layouts/matrix_polynomial.hpp"

namespace paretoeig {

/// The equations of one support of a MatrixPolynomial as a pencil P z = θ Q z, in z = (x, λx, ..., λ^(d-1) x), with
/// enclosures of the exact entries. θ is λ. With a shift it is 1/(shift - λ), which is 0 for an infinite λ.
struct Linearisation {
  /// The matrix has its `rests`.
  Linearisation(const MatrixPolynomial& matrix, const Support& support, std::optional<double> shift);

  /// Of the values that a ball of θ stands for. With a shift, its sign must be known.
  [[nodiscard]] DoubleDouble lambda_of(const DoubleDouble& theta) const;

  std::vector<int> indices;
  int size;
  std::optional<double> shift;
  std::vector<DoubleDouble> p;  ///< By rows, as is the next.
  std::vector<DoubleDouble> q;
};

/// Row i of Σ λ^p T_p on these columns. The matrix has its `rests`.
void evaluate_row(const MatrixPolynomial& matrix, int i, std::span<const int> columns, const DoubleDouble& lambda,
                  std::vector<DoubleDouble>& row);

/// Approximations to all θ and z of a Linearisation, in the real form of Eigensystems. No radius is used.
struct Eigenbasis {
  std::vector<DoubleDouble> real_parts;
  std::vector<DoubleDouble> imaginary_parts;
  std::vector<DoubleDouble> vectors;  ///< By columns.
};

}  // namespace paretoeig
