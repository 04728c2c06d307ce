#include "stages/support_solver.hpp"

#include <algorithm>
#include <array>

#include "stages/stage.hpp"

namespace paretoeig {
namespace {

bool always(Attempt& /*attempt*/) { return true; }
bool if_univariate_or_wanted(Attempt& attempt) { return attempt.size() == 1 || attempt.goal() == Goal::exact_values; }
bool if_screened(Attempt& attempt) { return attempt.screened_roots.has_value(); }
bool if_metzler(Attempt& attempt) {
  return attempt.goal() == Goal::enclosures &&
         attempt.job().is_metzler_on(attempt.face_basis().basis, attempt.face_basis().free);
}
bool if_open_and_pruning(Attempt& attempt) {
  return attempt.job().prune && !attempt.knows_all_roots() && attempt.face_basis().free.empty();
}
bool if_own_equations(Attempt& attempt) { return if_open_and_pruning(attempt) && !attempt.is_derived(); }
bool if_open_tensor(Attempt& attempt) { return if_open_and_pruning(attempt) && attempt.job().reduction.order() > 2; }
bool if_own_tensor(Attempt& attempt) { return if_open_tensor(attempt) && !attempt.is_derived(); }
bool if_own_tensor_and_wanted(Attempt& attempt) {
  return if_own_tensor(attempt) && attempt.goal() == Goal::exact_values;
}
bool if_sparse_matrix(Attempt& attempt) {
  const Coupling& coupling = attempt.job().coupling;
  return if_own_equations(attempt) && coupling.is_fine() && !coupling.is_complete() && !attempt.job().reduction.faces();
}
bool if_rank_one(Attempt& attempt) {
  return attempt.goal() == Goal::enclosures && attempt.job().has_one_root() && !attempt.is_derived();
}
/// Double-double arithmetic takes k³ operations of ten nanoseconds.
bool if_small_matrix(Attempt& attempt) {
  const Job& job = attempt.job();
  return job.prune && job.matrix && !job.matrix->rests.empty() && !attempt.knows_all_roots() && !attempt.is_derived() &&
         attempt.size() * job.matrix->degree <= 200;
}
bool if_nearly_low_rank(Attempt& attempt) { return if_own_tensor(attempt) && attempt.near_low_rank() != nullptr; }
bool if_cluster_is_outside(Attempt& attempt) {
  return if_nearly_low_rank(attempt) && cluster_seems_outside(*attempt.near_low_rank());
}
bool if_may_be_sparse(Attempt& attempt) { return if_open_tensor(attempt) && !attempt.job().reduction.normalisation(); }
bool if_a_sign_is_open(Attempt& attempt) { return attempt.job().prune && attempt.knows_all_roots(); }
bool if_free(Attempt& attempt) { return !attempt.face_basis().free.empty(); }
bool if_exact_on_cells(Attempt& attempt) {
  return if_free(attempt) && attempt.goal() == Goal::exact_values && attempt.job().reduction.order() > 2;
}
bool if_roots_known(Attempt& attempt) { return attempt.knows_all_roots(); }
bool if_roots_unknown(Attempt& attempt) { return !attempt.knows_all_roots(); }
bool if_countable(Attempt& attempt) { return !attempt.knows_all_roots() && attempt.count() != nullptr; }
/// Free unknowns and Z-terms leave no other method that is nearly as quick.
bool if_only_countable(Attempt& attempt) {
  return (if_free(attempt) || attempt.job().reduction.normalisation()) && if_countable(attempt);
}

/// Counting takes k⁴ operations, and screening k³, but 500 bytes for each entry of the companion matrix.
bool if_large_matrix(Attempt& attempt) {
  const int roots = attempt.job().matrix ? attempt.size() * attempt.job().matrix->degree : 0;
  return !attempt.knows_all_roots() && roots >= 16 && roots <= 3000;
}

constexpr std::array stages{
    Stage{Proof::components, if_own_tensor, by_components},
    Stage{Proof::low_rank, if_own_tensor_and_wanted, by_low_rank},
    Stage{Proof::exact_algebra, if_univariate_or_wanted, by_algebra},
    Stage{Proof::cells, if_exact_on_cells, by_cells},
    Stage{Proof::perron, if_metzler, by_metzler},
    Stage{Proof::gershgorin, if_screened, by_screened_roots},
    Stage{Proof::rank_one, if_rank_one, by_rank_one},
    Stage{Proof::components, if_sparse_matrix, by_components},
    Stage{Proof::perron, if_own_equations, by_perron, Effort::quick},
    Stage{Proof::gershgorin, if_large_matrix, by_careful_screening},
    Stage{Proof::clusters, if_small_matrix, by_fine_screening},
    Stage{Proof::subdivision, if_cluster_is_outside, by_subdivision, Effort::moderate},
    Stage{Proof::two_scales, if_nearly_low_rank, by_two_scales},
    Stage{Proof::root_count, if_countable, by_counting, Effort::quick},
    Stage{Proof::low_rank, if_own_tensor, by_low_rank, Effort::quick},
    Stage{Proof::root_count, if_only_countable, by_counting},
    Stage{Proof::exact_algebra, always, by_algebra, Effort::quick},
    Stage{Proof::root_separation, if_a_sign_is_open, by_root_separation, Effort::quick},
    Stage{Proof::cells, if_free, by_cells},
    Stage{Proof::mixed_volume, if_may_be_sparse, by_mixed_volume, Effort::quick},
    Stage{Proof::perron, if_own_equations, by_perron},
    Stage{Proof::subdivision, if_roots_unknown, by_subdivision, Effort::quick},
    Stage{Proof::root_separation, if_a_sign_is_open, by_root_separation, Effort::moderate},
    Stage{Proof::exact_algebra, always, by_algebra, Effort::moderate},
    Stage{Proof::root_count, if_countable, by_counting},
    Stage{Proof::mixed_volume, if_may_be_sparse, by_mixed_volume},
    Stage{Proof::root_count, if_countable, by_precise_paths},
    Stage{Proof::low_rank, if_own_tensor, by_low_rank},
    Stage{Proof::subdivision, if_roots_unknown, by_subdivision},
    Stage{Proof::root_separation, if_a_sign_is_open, by_root_separation},
    Stage{Proof::exact_algebra, always, by_algebra},
    Stage{Proof::high_precision, if_roots_known, by_high_precision},
    Stage{Proof::subdivision, always, by_iteration},  // it never proves a support
};

Outcome proved_part(Attempt& attempt) {
  const CancellationScope cancellation(*CancellationScope::monitor(), CancellationScope::When::after_grace);
  unless_stopped([&] { attempt.decide_candidates(base_precision); });
  std::erase_if(attempt.outcome.findings, [](const Finding& finding) { return !finding.proved; });
  attempt.leave(Status::incomplete, std::string(stopped_reason));
  return std::move(attempt.outcome);
}

}  // namespace

std::span<const Stage> usual_stages() { return stages; }

void go_through_stages(Attempt& attempt) {
  std::vector<decltype(Stage::method)> futile;
  for (const Stage& stage : attempt.job().stages) {
    if (std::ranges::count(futile, stage.method) > 0 || !stage.applies(attempt)) continue;
    Retry retry = Retry::yes;
    try {
      retry = stage.method(attempt, stage.effort);
    } catch (const OutOfBudget&) {
      if (stage.effort == Effort::full) retry = Retry::no;
    }
    if (attempt.conclude(stage.proof)) return;
    if (retry == Retry::no) futile.push_back(stage.method);
  }
}

Outcome solve_support(const Job& job, const Support& support, Goal goal,
                      std::optional<std::vector<Screened::Root>> roots, const Support& spared) {
  std::optional<Attempt> attempt;
  const auto work = [&] {
    attempt.emplace(job, support, goal, spared).screened_roots = std::move(roots);
    go_through_stages(*attempt);
    if (job.cutoff() != nullptr && goal == Goal::enclosures) attempt->outcome.keep_within(job.cutoff()->window());
  };
  try {
    if (!CancellationScope::must_stop() && unless_stopped(work)) return std::move(attempt->outcome);
    if (attempt) return proved_part(*attempt);
  } catch (const LibraryFailure& failure) {
    return {.support = support, .status = Status::incomplete, .reason = failure.what()};
  }
  return {.support = support, .status = Status::incomplete, .reason = std::string(stopped_reason)};
}

}  // namespace paretoeig
