/// Dependent rows put a whole variety of roots at λ = 0, which spoils every count. So that value is taken apart.

#include "certify/exact/linear.hpp"
#include "certify/exact/variety.hpp"
#include "problem/reduction/low_rank.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

Solutions solve_at_zero(Attempt& attempt, Budget& budget) {
  const Reduction& reduction = attempt.job().reduction;
  const int unknowns = attempt.size() - (reduction.system().size() - reduction.indices());
  const Subproblem constant = at_zero(attempt.plain(), unknowns);
  const std::optional<Subproblem> linear = as_linear(constant, attempt.job().budgets.algebra / 10);
  return linear ? solve_linear_at(*linear, RealAlgebraic(0), budget)
                : solve_variety(without_monomial_factors(constant), budget, Rational(0));
}

}  // namespace

Retry by_low_rank(Attempt& attempt, Effort effort) {
  std::optional<Subproblem> rest = away_from_zero(attempt.plain());
  if (!rest) return Retry::no;
  Budget budget(attempt.job().budgets.algebra / (effort == Effort::full ? 1 : 30));
  Attempt zero(attempt, attempt.plain());
  zero.take_exact(solve_at_zero(attempt, budget));
  zero.conclude(Proof::exact_algebra);
  Attempt other(attempt, std::move(*rest));
  go_through_stages(other);
  std::erase_if(other.outcome.findings, [](const Finding& finding) { return arb_is_zero(finding.lambda) != 0; });
  attempt.outcome.roots = other.outcome.roots;
  attempt.take_cases({std::move(other.outcome), std::move(zero.outcome)});
  return Retry::no;
}

}  // namespace paretoeig
