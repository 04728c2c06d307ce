#pragma once

#include <optional>

#include "algebra/budget.hpp"
#include "certify/ball_system.hpp"
#include "certify/root_set.hpp"
#include "roots/tracker.hpp"

namespace paretoeig {

/// Finds and proves the roots of one support in rounds, until they are as many as the bound.
///
/// Round 0 tracks every path boldly. Round 1 tracks again, with care, the paths that failed or met. Later rounds track
/// all paths from new start systems, and give ill-conditioned ends to ball arithmetic. For matrices each round is an
/// eigenvalue computation with a new shift.
class RootCount {
 public:
  RootCount(const Subproblem& scaled, const DenseSystem& system, Random random, const Interrupt& interrupt);

  /// Does rounds until the count is complete or this many are done in all. Returns whether it is complete.
  bool advance_to(int rounds);

  [[nodiscard]] const RootSet& roots() const { return roots_; }

 private:
  void track_paths(const std::vector<std::uint64_t>& paths, Care care);
  void offer(Points& points, const std::vector<Disc>& discs, std::span<const std::uint64_t> origins);

  const Subproblem& scaled_;
  const DenseSystem& system_;
  Random random_;
  const Interrupt& interrupt_;
  RootSet roots_;
  std::optional<StartSystem> start_;
  std::optional<BallRows> precise_;
  std::vector<std::uint64_t> suspects_;
  int round_ = 0;
  int precise_failures_ = 0;
};

}  // namespace paretoeig
