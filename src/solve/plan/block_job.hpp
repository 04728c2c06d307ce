/// A run works on the whole problem, or on each of its diagonal blocks (problem/data/diagonal_blocks.hpp) by a plan of
/// its own.
#pragma once

#include <memory>

#include "problem/data/diagonal_blocks.hpp"
#include "solve/checkpoint/checkpoint.hpp"
#include "solve/plan/plan.hpp"

namespace paretoeig {

struct BlockJob {
  std::shared_ptr<Job> job;
  Plan plan{};
  std::optional<Embedding> embedding{};  ///< Nothing for the whole problem.

  /// In the user's numbers.
  [[nodiscard]] std::vector<int> shown(const Support& support) const {
    return embedding ? embedding->lifted(job->reduction.shown(support)) : job->reduction.shown(support);
  }
};

using BlockJobs = std::vector<BlockJob>;

/// What records call the job at this place, and back. A job on a condensed problem has other indices, so it is called
/// by the complement of that number.
[[nodiscard]] inline int diagonal_block_at(const BlockJobs& block_jobs, int place) {
  const int number = block_jobs[place].embedding ? place + 1 : 0;
  return block_jobs[place].job->reduction.is_condensed() ? ~number : number;
}
[[nodiscard]] inline int place_of_diagonal_block(int diagonal_block) {
  return std::max({diagonal_block, ~diagonal_block, 1}) - 1;
}

/// Up to this size, a dense matrix problem gets a job for a narrower question.
inline constexpr int largest_asked = 600;

/// Whether it is a matrix problem with so few entries that its job is cheap to make, and its tree may be small.
[[nodiscard]] bool is_sparse(const Problem& problem);

[[nodiscard]] std::shared_ptr<Job> job_for(const Problem& problem, std::optional<Faces> faces,
                                           const SolveOptions& options, const std::shared_ptr<Cutoff>& cutoff);

[[nodiscard]] double expected_seconds(const BlockJobs& block_jobs);

/// Null unless the options let a run leave out eigenvalues.
[[nodiscard]] std::shared_ptr<Cutoff> cutoff_for(const Problem& problem, const SolveOptions& options,
                                                 Cutoff::Kind kind);

/// If they are expected to take more seconds than `limit`, they may have no jobs. Otherwise the jobs have yet to
/// prepare their cones. Without a limit, the seconds of a tensor problem are not estimated. `checkpoint` and `cutoff`
/// may be null.
[[nodiscard]] BlockJobs plan_jobs(const Problem& problem, const SolveOptions& options, Checkpoint* checkpoint,
                                  std::optional<double> limit, const std::shared_ptr<Cutoff>& cutoff = {});

/// One line that lets another process make the same jobs, ready to be worked on.
[[nodiscard]] std::string to_line(const BlockJobs& block_jobs, const Question& question);
[[nodiscard]] BlockJobs parse_jobs(const std::string& line, const Problem& problem);

}  // namespace paretoeig
