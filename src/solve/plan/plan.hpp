/// Which method a job takes, and how long. Estimates are counted from seeded samples, not timed, so the plan is the
/// same on every run.
#pragma once

#include "paretoeig/solve.hpp"
#include "solve/tasks/bounded.hpp"
#include "stages/job.hpp"

namespace paretoeig {

/// Which supports are visited.
enum class Route {
  blocks,  ///< All that signs do not exclude.
  search,
  tree,    ///< The leaves of a SupportTree.
  bounds,  ///< Those of a BoundTree.
};

struct Plan {
  Route route = Route::blocks;
  double seconds = 0;  ///< Expected, on one thread.
  double quantum = 0;  ///< The work after which a task hands back the rest of its region or branch.

  // The rest is for a search.
  int lambda_shift = 0;
  bool single_precision = true;
  double open_share = 0;  ///< Of the supports, those that screening does not settle.
  double patience = 1;    ///< How many times the cost of visiting a small family its search may take.
  /// The records of the two half-lines, if a first short search got through them; or of the first nodes of `bounds`.
  std::vector<Record> pilot{};
  std::shared_ptr<const BoundTree> bounds{};  ///< For that route.
};

/// What an earlier run has saved.
struct Saved {
  double share_of_blocks = 0;
  std::optional<int> lambda_shift{};  ///< If it searched.
  bool has_branches = false;
};

/// For a job without faces. It need not have prepared its cone.
[[nodiscard]] Plan make_plan(const Job& job, Method method, const Saved& saved = {}, bool by_coupling = true);

/// For a job that has faces, or a fine coupling.
[[nodiscard]] Plan plan_tree(const Job& job);

/// A plan that takes less is not worth the time to look for a better one, or the loss of saved work.
inline constexpr double good_enough_seconds = 10;

/// Past this size, a job is not made just to be estimated, unless the problem is sparse.
inline constexpr int largest_planned = 300;

/// For a problem that is so large that making its job could take long: a plan from its leading parts, or from its
/// shape. Nothing for any other.
[[nodiscard]] std::optional<Plan> plan_without_job(const Problem& problem, Method method, bool prune);

/// The time to visit every support, for dense generic data.
[[nodiscard]] double generic_seconds(const Problem& problem);

/// What a plan's search needs. The job must outlive it.
struct SearchJob {
  SearchJob(const Job& job, const Plan& plan);

  ControlNet net;
  SearchSettings settings;
};

/// For the K values at one end: narrows the job's cutoff by supports that have one positive root, so that the plan is
/// made, and the run starts, with a good bound.
///
/// Such a root moves one way as the support grows. So one walk takes the large supports first and another the small
/// ones, and each goes on for as long as it finds better values.
void run_primal_heuristic(const Job& job);

}  // namespace paretoeig
