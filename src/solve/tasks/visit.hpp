#pragma once

#include "certify/counting/gershgorin.hpp"
#include "solve/tasks/task.hpp"
#include "stages/job.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

/// Solves every support of a small family that is not excluded. If the run is stopped, the rest are left open.
[[nodiscard]] Tally visit(const Job& job, const Family& family);

/// Whether the job prunes, and signs exclude every support that holds all of `inside` and nothing but `possible`.
[[nodiscard]] bool signs_exclude(const Job& job, const Support& inside, const Support& possible);

/// The argument by which none of those supports has an eigenpair that the question needs, if there is one.
[[nodiscard]] std::optional<Proof> exclusion_of(const Job& job, const Support& inside, const Support& possible);

/// Those of some supports of one size that may have an eigenpair. For a tensor that is all of them.
[[nodiscard]] std::vector<Screened> screen_batch(const Job& job, std::span<const Support> supports,
                                                 std::span<const FaceBasis> face_bases = {});

/// Screens supports of one size in batches, counts those that are dropped, and adds the outcome that `solve` gives for
/// each of the others. A stop drops none.
void screen_and_solve(Tally& tally, const Job& job, std::span<const Support> supports,
                      std::span<const FaceBasis> face_bases, const std::function<Outcome(Screened)>& solve);

/// Solves leaves of the branch until about this much work is spent, and names the branches that are left.
[[nodiscard]] Record visit_branch(const Job& job, const Branch& branch, double work);

}  // namespace paretoeig
