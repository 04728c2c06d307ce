#pragma once

#include <vector>

#include "paretoeig/rational.hpp"

namespace paretoeig {

/// The values λ = sign · (t - shift) with t > 0, on which each equation of a support, taken times its sign, has no
/// negative term but multiples of the power of its own unknown. With a shift, only such a term holds λ, and linearly.
struct HalfLine {
  int sign = 1;
  Rational shift = 0;
  std::vector<int> row_signs{};
};

}  // namespace paretoeig
