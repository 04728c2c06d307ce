/// A run works on the whole problem, or on each of its pieces (problem/data/diagonal_blocks.hpp) by a plan of its own.
#pragma once

#include <memory>

#include "problem/data/diagonal_blocks.hpp"
#include "solve/checkpoint/checkpoint.hpp"
#include "solve/plan/plan.hpp"

namespace paretoeig {

struct Portion {
  std::shared_ptr<Job> job;
  Plan plan{};
  std::optional<Embedding> embedding{};  ///< Nothing for the whole problem.

  /// In the user's numbers.
  [[nodiscard]] std::vector<int> shown(const Support& support) const {
    return embedding ? embedding->lifted(job->reduction.shown(support)) : job->reduction.shown(support);
  }
};

using Portions = std::vector<Portion>;

/// What records call the portion at this place, and back.
[[nodiscard]] inline int piece_at(const Portions& portions, int place) {
  return portions[place].embedding ? place + 1 : 0;
}
[[nodiscard]] inline int place_of_piece(int piece) { return std::max(piece, 1) - 1; }

[[nodiscard]] double expected_seconds(const Portions& portions);

/// Null unless the options let a run leave out eigenvalues.
[[nodiscard]] std::shared_ptr<Horizon> horizon_for(const Problem& problem, const SolveOptions& options,
                                                   Horizon::Kind kind);

/// If they are expected to take more seconds than `limit`, they may have no jobs. Otherwise the jobs have yet to
/// prepare their cones. Without a limit, the seconds of a tensor problem are not estimated. `checkpoint` and `horizon`
/// may be null.
[[nodiscard]] Portions plan_portions(const Problem& problem, const SolveOptions& options, Checkpoint* checkpoint,
                                     std::optional<double> limit, const std::shared_ptr<Horizon>& horizon = {});

/// One line that lets another process make the same portions, ready to be worked on.
[[nodiscard]] std::string to_line(const Portions& portions, const Question& question);
[[nodiscard]] Portions parse_portions(const std::string& line, const Problem& problem);

}  // namespace paretoeig
