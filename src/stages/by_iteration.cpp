/// The last resort: iteration from every cell that subdivision cannot drop. It proves nothing about singular solutions.
#include <fmt/format.h>

#include <algorithm>

#include "certify/exact/finiteness.hpp"
#include "certify/subdivision/subdivision.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

std::optional<Solutions> iterate(const Subproblem& subproblem, double work) {
  for (const double size : {0x1p-9, 0x1p-6, 0x1p-4}) {
    auto seeds = within_budget(work / 2, [&](Budget& budget) { return cover_solutions(subproblem, size, budget); });
    const auto polish = [&](Budget& budget) { return approximate_solutions(subproblem, std::move(*seeds), budget); };
    if (std::optional<Solutions> solutions = seeds ? within_budget(work, polish) : std::nullopt) return solutions;
  }
  return std::nullopt;
}

/// Iteration cannot tell a singular point from a small curve, so that must be known from the equations.
bool may_lie_on_a_curve(Attempt& attempt, const Solutions& solutions) {
  if (solutions.lambda_varies) return true;
  const auto is_regular = [](const Solution& solution) { return solution.proved; };
  if (std::all_of(solutions.points.begin(), solutions.points.end(), is_regular)) return false;
  const auto is_finite = [&](Budget& budget) { return has_finitely_many_values(attempt.reduced(), budget); };
  return !is_gradient_problem(attempt.job().reduction.problem()) &&
         !within_budget(attempt.job().budgets.approximation, is_finite).value_or(false);
}

}  // namespace

Retry by_iteration(Attempt& attempt, Effort /*effort*/) {
  std::optional<Solutions> solutions = iterate(attempt.scaled_reduced(), attempt.job().budgets.approximation);
  if (!solutions) {
    attempt.decide_candidates(degenerate_sign_bits);
    attempt.leave(
        Status::incomplete,
        fmt::format("{} roots were proved, fewer than the bound; exact algebra and subdivision ran out of budget",
                    attempt.outcome.roots));
  } else if (may_lie_on_a_curve(attempt, *solutions)) {
    std::erase_if(solutions->points, [](const Solution& solution) { return !solution.proved; });
    attempt.leave(Status::incomplete, "a range of eigenvalues seems to lie here, too costly for exact algebra",
                  Solutions{std::move(solutions->points)});
  } else {
    attempt.leave(Status::numerical, "singular solutions, too costly for exact algebra, were found by iteration",
                  solutions);
  }
  return Retry::no;
}

}  // namespace paretoeig
