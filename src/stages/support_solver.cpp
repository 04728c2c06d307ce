#include "stages/support_solver.hpp"

#include <fmt/core.h>

#include "certify/approximate.hpp"
#include "certify/exact_linear.hpp"
#include "certify/exact_variety.hpp"
#include "certify/perron.hpp"
#include "certify/sign_test.hpp"
#include "certify/subdivision.hpp"
#include "roots/power_iteration.hpp"
#include "stages/root_count.hpp"

namespace paretoeig {
namespace {

/// A sign that is open at this precision is most likely an exact tie, which only algebra can prove.
constexpr slong tie_bits = 512;
/// Where algebra fails too, what cannot be told from zero at this precision is taken for zero.
constexpr slong last_bits = 4096;
/// Coordinates of the roots of one support that are kept at once: 1.6 GB.
constexpr std::uint64_t most_coordinates = 100'000'000;

class SupportSolver {
 public:
  SupportSolver(const Job& job, Support support, Goal goal)
      : job_(job),
        goal_(goal),
        first_bits_(goal == Goal::exact_values ? comparison_bits : base_precision),
        plain_(job.reduction.subproblem(support)),
        scaled_(balanced(plain_)),
        outcome_{.support = support} {}

  Outcome run() {
    if (!prove()) estimate();
    return std::move(outcome_);
  }

 private:
  bool prove() {
    const Budgets& budgets = job_.budgets;
    const bool algebra_first = plain_.size() == 1 || goal_ == Goal::exact_values;
    if (algebra_first && by_algebra(budgets.algebra)) return true;
    if (job_.prune && has_one_positive_root(scaled_) && by_perron()) return true;

    // A Z-term vanishes on the complex cone x·x = 0, so there the count would always fall short.
    const bool countable = job_.reduction.problem().z_sign() == 0 || job_.reduction.order() == 2;
    const std::optional<DenseSystem> dense = countable ? make_dense(scaled_) : std::nullopt;
    std::optional<RootCount> count;
    if (dense && !all_roots_known_ && dense->root_count() <= most_coordinates / (dense->size + 2)) {
      count.emplace(scaled_, *dense, Random(job_.seed, outcome_.support), job_.interrupt);
    }
    if (count && by_counting(*count, std::min(2, budgets.tracking_rounds))) return true;
    if (!algebra_first && by_algebra(budgets.algebra / 1000)) return true;
    if (!all_roots_known_ && by_subdivision(budgets.subdivision / 100)) return true;
    if (!algebra_first && by_algebra(budgets.algebra / 30)) return true;
    if (count && !all_roots_known_ && by_counting(*count, budgets.tracking_rounds)) return true;
    for (int attempt = 0; count && attempt < 2 && !all_roots_known_ && budgets.precise_path > 0; ++attempt) {
      count->finish_precisely(budgets.precise_path);
      if (by_counting(*count, 0)) return true;
    }
    if (!all_roots_known_ && by_subdivision(budgets.subdivision)) return true;
    if (!algebra_first && by_algebra(budgets.algebra)) return true;
    return all_roots_known_ && decide_candidates(last_bits);
  }

  /// What is reported when no proof was found.
  void estimate() {
    if (job_.interrupt()) {
      decide_candidates(first_bits_);
      std::erase_if(outcome_.findings, [](const Finding& finding) { return !finding.proved; });
      return leave(Status::incomplete, std::string(stopped_reason));
    }
    if (all_roots_known_) {
      return leave(Status::numerical,
                   "a sign or a component is zero to 700 digits, and too costly to prove exactly zero");
    }
    const Subproblem reduced = with_unit_rows(without_monomial_factors(scaled_));
    for (const double size : {0x1p-9, 0x1p-6, 0x1p-4}) {
      Budget covering = budget(job_.budgets.approximation / 2);
      Points seeds = cover_solutions(reduced, size, covering);
      if (covering.exhausted()) continue;
      Budget polishing = budget(job_.budgets.approximation);
      const Solutions solutions = approximate_solutions(reduced, std::move(seeds), polishing);
      if (polishing.exhausted()) continue;
      if (solutions.lambda_varies) {
        return leave(Status::incomplete, "a range of eigenvalues seems to lie here, too costly for exact algebra");
      }
      accept(solutions);
      return leave(Status::numerical, "singular solutions, too costly for exact algebra, were found by iteration");
    }
    decide_candidates(tie_bits);
    leave(Status::incomplete, job_.interrupt()
                                  ? std::string(stopped_reason)
                                  : fmt::format("{} roots were proved, fewer than the bound; exact algebra "
                                                "and subdivision ran out of budget",
                                                outcome_.roots));
  }

  bool by_algebra(double work) {
    const Subproblem reduced = without_monomial_factors(plain_);
    const bool linear = is_linear(reduced);
    Budget allowance = budget(linear ? job_.budgets.linear_algebra : work);
    const Solutions solutions = linear ? solve_linear(reduced, allowance) : solve_variety(reduced, allowance);
    if (allowance.exhausted()) return false;
    accept(solutions);
    if (plain_.size() == 1) outcome_.roots = degree_in_lambda(plain_.equations[0]);
    return true;
  }

  bool by_perron() {
    Points point = perron_root(scaled_);
    const Chart chart = normalise(point[0]);
    const BallRows equations(scaled_.equations, base_precision);
    std::optional<BallRoot> root = refine(equations, ChartPoint::from(point[0], chart));
    if (!root) return false;
    const ChartPoint box = root->box();
    for (int j = 0; j < scaled_.size(); ++j) {
      if (j != chart.unknown && arb_is_positive(acb_realref(box.z[j])) == 0) return false;
    }
    outcome_.roots = 1;
    return take_candidates(scaled_, {std::move(*root)}, true);
  }

  bool by_counting(RootCount& count, int rounds) {
    bool complete = count.advance_to(rounds);
    const RootSet& roots = count.roots();
    outcome_.roots = roots.size();
    std::vector<BallRoot> candidates;
    for (std::size_t i = 0; i < roots.size(); ++i) {
      const Disc& disc = roots.disc(i);
      if (!disc.real || fails_sign_test(scaled_, roots.centre(i), disc)) continue;
      std::optional<BallRoot> root = count.refined(i);
      complete = complete && root;
      if (root) candidates.push_back(std::move(*root));
    }
    return take_candidates(scaled_, std::move(candidates), complete);
  }

  bool by_subdivision(double work) {
    if (subdivision_stalled_) return false;
    reduced_ = with_unit_rows(without_monomial_factors(scaled_));
    Budget allowance = budget(work);
    Subdivision found = subdivide(reduced_, allowance);
    subdivision_stalled_ = !allowance.exhausted();
    return found.complete && take_candidates(reduced_, std::move(found.roots), true);
  }

  /// `complete` says that every eigenpair of the support is among these real roots of `subproblem`.
  bool take_candidates(const Subproblem& subproblem, std::vector<BallRoot> candidates, bool complete) {
    candidates_ = std::move(candidates);
    candidates_of_ = &subproblem;
    all_roots_known_ = complete;
    return complete && decide_candidates(std::max(tie_bits, first_bits_));
  }

  /// Makes findings of the candidates, and returns whether all their signs are proved.
  bool decide_candidates(slong most_bits) {
    Solutions solutions;
    bool proved = true;
    for (const BallRoot& root : candidates_) {
      Decision decision = decide(*candidates_of_, root, first_bits_, most_bits);
      proved = proved && decision.verdict != Verdict::unproved;
      if (decision.solution) solutions.points.push_back(std::move(*decision.solution));
    }
    accept(solutions);
    return proved;
  }

  void accept(const Solutions& solutions) {
    outcome_.findings.clear();
    for (const Solution& solution : solutions.points) {
      outcome_.findings.push_back(to_finding(job_, outcome_.support, solution));
    }
    outcome_.lambda_varies = solutions.lambda_varies;
  }

  void leave(Status status, std::string reason) {
    outcome_.status = status;
    outcome_.reason = std::move(reason);
  }

  [[nodiscard]] Budget budget(double work) const { return Budget(work, job_.interrupt); }

  const Job& job_;
  Goal goal_;
  slong first_bits_;
  Subproblem plain_;
  Subproblem scaled_;
  Subproblem reduced_;
  Outcome outcome_;
  std::vector<BallRoot> candidates_;
  const Subproblem* candidates_of_ = nullptr;
  bool all_roots_known_ = false;
  bool subdivision_stalled_ = false;  // more budget would not help
};

}  // namespace

Finding to_finding(const Job& job, Support support, Solution solution) {
  Eigenvector vector = job.reduction.eigenvector(support, solution.lambda, std::move(solution.x), solution.strict);
  vector.isolated = solution.isolated;
  return {std::move(solution.lambda), std::move(solution.exact), std::move(vector), solution.strict, solution.proved};
}

Outcome solve_support(const Job& job, Support support, Goal goal) {
  if (job.interrupt()) return {.support = support, .status = Status::incomplete, .reason = std::string(stopped_reason)};
  return SupportSolver(job, support, goal).run();
}

Verdict has_eigenvector_at(const Job& job, Support support, const Rational& lambda) {
  const Subproblem reduced = without_monomial_factors(job.reduction.subproblem(support));
  const bool linear = is_linear(reduced);
  Budget budget(linear ? job.budgets.linear_algebra : job.budgets.algebra, job.interrupt);
  const bool found =
      linear ? linear_has_solution_at(reduced, lambda, budget) : !solve_variety(reduced, budget, lambda).points.empty();
  if (budget.exhausted()) return Verdict::unproved;
  return found ? Verdict::yes : Verdict::no;
}

}  // namespace paretoeig
