#pragma once

#include "paretoeig/problem.hpp"

namespace paretoeig {

/// T_p, which shares its entries with the problem, or a zero tensor.
[[nodiscard]] inline Tensor term_of(const Problem& problem, int power) {
  const auto term = problem.terms().find(power);
  return term != problem.terms().end() ? term->second : Tensor::zero(problem.order(), problem.dimension());
}

}  // namespace paretoeig
