#pragma once

#include <string>
#include "paretoeig/problem.hpp"

namespace paretoeig {

/// T_p, which shares its entries with the problem, or a zero tensor.
[[nodiscard]] inline Tensor term_of(const Problem& problem, int power) {
  const auto term = problem.terms().find(power);
  return term != problem.terms().end() ? term->second : Tensor::zero(problem.order(), problem.dimension());
}

/// Why the paper's optimisation model, and so its ADMM, does not fit the problem; empty if it does.
[[nodiscard]] std::string model_obstacle(const Problem& problem);

}  // namespace paretoeig
