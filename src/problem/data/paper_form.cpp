#include <algorithm>

#include "problem/data/terms.hpp"

namespace paretoeig {

std::string model_obstacle(const Problem& problem) {
  const int m = problem.order();
  if (!problem.generators().empty()) return "it has a cone";
  if (!problem.free_variables().empty()) return "it has free variables";
  const auto is_foreign = [&](const auto& term) { return term.first > 1 && term.first != m; };
  if (!problem.terms().contains(m) || std::any_of(problem.terms().begin(), problem.terms().end(), is_foreign)) {
    return "it has other powers of λ";
  }
  return term_of(problem, 0) == -Tensor::identity(m, problem.dimension()) ? "" : "its C is not -I";
}

}  // namespace paretoeig
