#include "stages/attempt.hpp"

#include <algorithm>
#include <cmath>

#include "certify/signs/sign_test.hpp"
#include "problem/reduction/low_rank.hpp"

namespace paretoeig {
namespace {

/// Coordinates of the roots of one support that are kept at once: 1.6 GB.
constexpr std::uint64_t most_coordinates = 100'000'000;

/// For telling a free component from zero, on which no eigenvalue depends.
constexpr double sharpening_work = 3e7;

/// For an x whose generators cancel, or a w whose terms do.
constexpr slong most_vector_bits = 32768;

slong first_bits(Goal goal) { return goal == Goal::exact_values ? comparison_bits : base_precision; }

Interval values_of(const Subproblem& subproblem, const BallRoot& root) {
  const ChartPoint box = root.box();
  Ball lambda(acb_realref(box.z[box.chart.unknown]));
  if (box.chart.inverted) arb_inv(lambda, lambda, base_precision);
  if (arb_is_finite(lambda) == 0) return {-HUGE_VAL, HUGE_VAL};
  arb_mul_2exp_si(lambda, lambda, subproblem.lambda_shift);
  const auto [low, high] = outer_ends(lambda);
  return {low, high};
}

}  // namespace

Attempt::Attempt(const Job& job, const Support& support, Goal goal, const Support& spared)
    : outcome{.support = support}, job_(job), goal_(goal), face_basis_(job.reduction.face_basis(support)) {
  face_basis_.untested |= spared;
}

Attempt::Attempt(const Attempt& original, Subproblem derived)
    : outcome{.support = original.outcome.support},
      job_(original.job_),
      goal_(original.goal_),
      face_basis_(original.face_basis_),
      plain_(std::move(derived)),
      derived_(true) {}

const Subproblem& Attempt::plain() {
  return plain_ ? *plain_ : plain_.emplace(restrict_to(job_.reduction.system(), face_basis_));
}

const Subproblem& Attempt::scaled() { return scaled_ ? *scaled_ : scaled_.emplace(balanced(plain())); }

const Subproblem& Attempt::reduced() {
  return reduced_ ? *reduced_ : reduced_.emplace(without_monomial_factors(plain()));
}

const Subproblem& Attempt::scaled_reduced() {
  if (!scaled_reduced_) scaled_reduced_ = with_unit_rows(without_monomial_factors(scaled()));
  return *scaled_reduced_;
}

const Subproblem& Attempt::counted() {
  const std::optional<ZNormalisation>& normalisation = job_.reduction.normalisation();
  if (!normalisation) return scaled();
  FaceBasis face_basis = face_basis_;
  face_basis.basis.erase(job_.reduction.indices());
  return normalised_ ? *normalised_ : normalised_.emplace(balanced(restrict_to(normalisation->system(), face_basis)));
}

RootRounds* Attempt::count() {
  const std::optional<ZNormalisation>& normalisation = job_.reduction.normalisation();
  if (normalisation && (derived_ || !job_.prune)) return nullptr;
  if (!dense_) {
    dense_ = make_dense(counted());
    if (dense_ && normalisation)
      dense_->normalisation = normalisation->unit_form(face_basis_.basis, counted().unknown_shifts);
  }
  if (!dense_ || dense_->root_count() > most_coordinates / (dense_->size + 2)) return nullptr;
  return count_ ? &*count_ : &count_.emplace(counted(), *dense_, Random(job_.seed, hash_of(outcome.support)));
}

void Attempt::take_candidates(std::vector<Candidate> candidates, bool complete, std::vector<Finding> known,
                              Solutions exact) {
  known_ = std::move(known);
  exact_ = std::move(exact);
  candidates_ = std::move(candidates);
  knows_all_roots_ = complete;
  if (complete) decide_candidates(degenerate_sign_bits);
}

const NearLowRank* Attempt::near_low_rank() {
  if (!near_low_rank_) {
    near_low_rank_ = NearLowRank::of(counted());
    if (*near_low_rank_ && away_from_zero(plain())) near_low_rank_->reset();  // it is exactly of low rank
  }
  return *near_low_rank_ ? &**near_low_rank_ : nullptr;
}

bool Attempt::is_normalised(const Candidate& candidate) const {
  return normalised_ && (candidate.of == &*normalised_ || candidate.substituted != nullptr);
}

bool Attempt::restore(const Candidate& candidate, Solution& solution) const {
  if (candidate.substituted != nullptr) solution.x = candidate.substituted->unknowns_at(solution.x);
  if (!is_normalised(candidate)) return true;
  job_.reduction.normalisation()->restore(face_basis_.basis, solution.lambda, solution.x);
  return solution.proved = solution.proved && is_reportable(solution.lambda);
}

Decision Attempt::decided(const Candidate& candidate, int orientation, slong most_bits, double gap_work) const {
  const slong least_bits = first_bits(goal_);
  const auto is_open = [](const Decision& decision) {
    return decision.verdict == Verdict::unproved || decision.blurred;
  };
  Decision decision = decide(*candidate.of, candidate.root, least_bits, least_bits, orientation);
  if (is_open(decision) && job_.prune && !is_normalised(candidate) && candidate.substituted == nullptr)
    decision = decide_if_rational(*candidate.of, candidate.root, orientation).value_or(decision);
  if (is_open(decision) && most_bits > least_bits)
    decision = decide(*candidate.of, candidate.root, least_bits, most_bits, orientation);
  const double work = decision.verdict == Verdict::unproved ? gap_work : decision.blurred ? sharpening_work : 0;
  const auto by_gap = [&](Budget& budget) { return decide_by_gap(*candidate.of, candidate.root, orientation, budget); };
  return work > 0 ? within_budget(work, by_gap).value_or(std::nullopt).value_or(decision) : decision;
}

void Attempt::decide_candidates(slong most_bits, double gap_work) {
  Solutions solutions = exact_;
  bool proved = true;
  for (const Candidate& candidate : candidates_) {
    const bool may_be_cut =
        job_.cutoff() != nullptr && goal_ == Goal::enclosures && !is_normalised(candidate) && !derived_;
    if (may_be_cut && !job_.may_need(values_of(*candidate.of, candidate.root))) continue;
    const std::size_t before = solutions.points.size();
    for (int orientation = 1; orientation >= (candidate.of->free.empty() ? 1 : -1); orientation -= 2) {
      Decision decision = decided(candidate, orientation, most_bits, gap_work);
      if (decision.solution && !restore(candidate, *decision.solution)) decision.verdict = Verdict::unproved;
      proved = proved && decision.verdict != Verdict::unproved;
      if (!decision.solution) continue;
      if (!decision.solution->sharpen) {
        decision.solution->sharpen = [this, &candidate, orientation](Solution& own, slong bits) {
          std::optional<Solution> finer = decide(*candidate.of, candidate.root, bits, bits, orientation).solution;
          if (!finer || !restore(candidate, *finer)) return;
          own.lambda = std::move(finer->lambda);
          own.x = std::move(finer->x);
        };
      }
      solutions.points.push_back(std::move(*decision.solution));
    }
    // At an odd order, -x has the opposite Z-eigenvalue.
    if (solutions.points.size() == before + 2)
      solutions.points.back().mirrors = !is_normalised(candidate) || job_.reduction.order() % 2 == 0;
  }
  list(solutions);
  proved_ = knows_all_roots_ && proved;
  for (Finding& finding : known_) outcome.findings.push_back(proved_ ? std::move(finding) : finding);
  if (proved_) known_.clear();
}

SparseEigenvector Attempt::eigenvector_of(const Solution& solution) {
  const auto rounded_from = [&](const Solution& own, slong bits) {
    return job_.reduction.eigenvector(outcome.support, face_basis_.basis, own.lambda, own.x, own.strict, bits);
  };
  Reduction::Rounded rounded = rounded_from(solution, base_precision);
  for (slong bits = 2 * base_precision; !rounded.is_sharp && solution.proved && bits <= most_vector_bits; bits *= 2) {
    throw_if_stopped();
    Solution finer = solution;
    if (solution.sharpen) solution.sharpen(finer, bits);
    rounded = rounded_from(finer, bits);
  }
  has_lost_digits_ = has_lost_digits_ || (!rounded.is_sharp && solution.proved);
  rounded.vector.isolated = solution.isolated;
  return SparseEigenvector::of(std::move(rounded.vector));
}

void Attempt::list(const Solutions& solutions) {
  outcome.findings.clear();
  has_lost_digits_ = false;
  for (const Solution& solution : solutions.points) {
    outcome.findings.push_back({solution.lambda, solution.exact, eigenvector_of(solution), solution.strict,
                                solution.proved, solution.mirrors});
  }
  outcome.lambda_varies = solutions.lambda_varies;
}

void Attempt::take_exact(const Solutions& solutions) {
  list(solutions);
  proved_ = std::ranges::all_of(solutions.points, &Solution::proved);
}

void Attempt::take_cases(std::vector<Outcome> cases) {
  take_exact({});
  for (Outcome& one : cases) {
    if (one.status > (left_ ? outcome.status : Status::certified)) leave(one.status, one.reason);
    outcome.lambda_varies = outcome.lambda_varies || one.lambda_varies;
    std::ranges::move(one.findings, std::back_inserter(outcome.findings));
  }
}

void Attempt::leave(Status status, std::string reason, const std::optional<Solutions>& solutions) {
  if (solutions) list(*solutions);
  proved_ = false;
  left_ = true;
  outcome.status = std::max(status, Status::numerical);
  outcome.reason = std::move(reason);
}

bool Attempt::conclude(Proof proof) {
  if (!proved_) return left_;
  outcome.settle(proof);
  if (has_lost_digits_) outcome.weaken(Status::numerical, "its generators cancel so far that an x has lost digits");
  return true;
}

}  // namespace paretoeig
