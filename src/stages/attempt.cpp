#include "stages/attempt.hpp"

#include "certify/sign_test.hpp"

namespace paretoeig {
namespace {

/// Coordinates of the roots of one support that are kept at once: 1.6 GB.
constexpr std::uint64_t most_coordinates = 100'000'000;

slong first_bits(Goal goal) { return goal == Goal::exact_values ? comparison_bits : base_precision; }

}  // namespace

Attempt::Attempt(const Job& job, const Support& support, Goal goal, const Support& spared)
    : outcome{.support = support}, job_(job), goal_(goal), frame_(job.reduction.frame(support)) {
  frame_.untested |= spared;
}

const Subproblem& Attempt::plain() {
  return plain_ ? *plain_ : plain_.emplace(restrict_to(job_.reduction.system(), frame_));
}

const Subproblem& Attempt::scaled() { return scaled_ ? *scaled_ : scaled_.emplace(balanced(plain())); }

const Subproblem& Attempt::reduced() {
  return reduced_ ? *reduced_ : reduced_.emplace(without_monomial_factors(plain()));
}

const Subproblem& Attempt::scaled_reduced() {
  if (!scaled_reduced_) scaled_reduced_ = with_unit_rows(without_monomial_factors(scaled()));
  return *scaled_reduced_;
}

RootCount* Attempt::count() {
  // A Z-term vanishes on the complex cone x·x = 0, so there the count would always fall short.
  if (job_.reduction.problem().z_sign() != 0 && job_.reduction.order() > 2) return nullptr;
  if (!dense_) dense_ = make_dense(scaled());
  if (!dense_ || dense_->root_count() > most_coordinates / (dense_->size + 2)) return nullptr;
  return count_ ? &*count_ : &count_.emplace(scaled(), *dense_, Random(job_.seed, hash_of(outcome.support)));
}

bool Attempt::take_candidates(const Subproblem& subproblem, std::vector<BallRoot> candidates, bool complete,
                              std::vector<Finding> known) {
  known_ = std::move(known);
  candidates_ = std::move(candidates);
  candidates_of_ = &subproblem;
  knows_all_roots_ = complete;
  return complete && decide_candidates(tie_bits);
}

bool Attempt::decide_candidates(slong most_bits) {
  Solutions solutions;
  bool proved = true;
  for (const BallRoot& root : candidates_) {
    const std::size_t before = solutions.points.size();
    for (int orientation = 1; orientation >= (frame_.free.empty() ? 1 : -1); orientation -= 2) {
      Decision decision =
          decide(*candidates_of_, root, first_bits(goal_), std::max(most_bits, first_bits(goal_)), orientation);
      proved = proved && decision.verdict != Verdict::unproved;
      if (decision.solution) solutions.points.push_back(std::move(*decision.solution));
    }
    if (solutions.points.size() == before + 2) solutions.points.back().mirrors = true;
  }
  accept(solutions);
  outcome.findings.insert(outcome.findings.end(), known_.begin(), known_.end());
  return proved;
}

void Attempt::accept(const Solutions& solutions) {
  outcome.findings.clear();
  for (const Solution& solution : solutions.points) {
    Eigenvector vector =
        job_.reduction.eigenvector(outcome.support, frame_.basis, solution.lambda, solution.x, solution.strict);
    vector.isolated = solution.isolated;
    outcome.findings.push_back(
        {solution.lambda, solution.exact, std::move(vector), solution.strict, solution.proved, solution.mirrors});
  }
  outcome.lambda_varies = solutions.lambda_varies;
}

void Attempt::leave(Status status, std::string reason) {
  outcome.status = status;
  outcome.reason = std::move(reason);
}

}  // namespace paretoeig
