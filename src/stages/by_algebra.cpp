/// Exact algebra: linear where the rows are, and otherwise by Gröbner bases.
#include "certify/exact/linear.hpp"
#include "certify/exact/variety.hpp"
#include "certify/signs/sign_test.hpp"
#include "stages/stage.hpp"

namespace paretoeig {

Retry by_algebra(Attempt& attempt, Effort effort) {
  const Subproblem& reduced = attempt.reduced();
  if (!reduced.free.empty() && !is_linear(reduced)) return Retry::no;
  const Budgets& budgets = attempt.job().budgets;
  const bool linear = is_linear(reduced);
  const double share = effort == Effort::quick ? 1000 : effort == Effort::moderate ? 30 : 1;
  const auto solve = [&](Budget& budget) {
    return linear ? solve_linear(reduced, attempt.job().prune, budget) : solve_variety(reduced, budget);
  };
  std::optional<Solutions> solutions = linear && attempt.job().prune ? solve_single(reduced) : std::nullopt;
  if (!solutions) solutions = within_budget(linear ? budgets.linear_algebra : budgets.algebra / share, solve);
  if (!solutions) return linear || effort == Effort::full ? Retry::no : Retry::yes;
  attempt.take_exact(*solutions);
  if (attempt.size() == 1) attempt.outcome.roots = degree_in_lambda(reduced.equations[0]);
  return Retry::no;
}

Outcome solve_support_at(const Job& job, const Support& support, const RealAlgebraic& lambda) {
  Attempt attempt(job, support, Goal::exact_values);
  const std::optional<Solutions> solutions = within_budget(
      job.budgets.linear_algebra, [&](Budget& budget) { return solve_linear_at(attempt.reduced(), lambda, budget); });
  solutions ? attempt.take_exact(*solutions)
            : attempt.leave(Status::incomplete, "ran out of budget on a multiple eigenvalue");
  attempt.conclude(Proof::exact_algebra);
  return std::move(attempt.outcome);
}

Verdict has_eigenvector_at(const Job& job, const Support& support, const Rational& lambda) {
  const Subproblem reduced = without_monomial_factors(job.reduction.subproblem(support));
  const bool linear = is_linear(reduced);
  if (!linear && !reduced.free.empty()) {
    const std::optional<std::vector<Support>> cells = job.reduction.faces()->cells(support);
    Verdict verdict = cells ? Verdict::no : Verdict::unproved;
    for (std::size_t i = 0; cells && i < cells->size() && verdict != Verdict::yes; ++i) {
      if (const Verdict own = has_eigenvector_at(job, (*cells)[i], lambda); own != Verdict::no) verdict = own;
    }
    return verdict;
  }
  const auto test = [&](Budget& budget) {
    const bool found = linear ? linear_has_solution_at(reduced, lambda, budget)
                              : !solve_variety(reduced, budget, lambda).points.empty();
    return found ? Verdict::yes : Verdict::no;
  };
  return within_budget(linear ? job.budgets.linear_algebra : job.budgets.algebra, test).value_or(Verdict::unproved);
}

}  // namespace paretoeig
