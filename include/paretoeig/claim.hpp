#pragma once

#include <vector>

namespace paretoeig {

/// An eigenvalue that a solver reports.
struct Claim {
  double value = 0;
  std::vector<double> x{};  ///< At any positive scale. It may be left out.
  /// For numbers read from text: a unit in the last place typed.
  double value_resolution = 0;
  double x_resolution = 0;
  /// For complex numbers: the imaginary part of λ, and the largest in size of those of x. Past the tolerance, they make
  /// the claim invalid.
  double imaginary = 0;
  double x_imaginary = 0;
  bool either_sign = false;  ///< Whether -x will do too, as for the vectors of a general eigensolver.
};

}  // namespace paretoeig
