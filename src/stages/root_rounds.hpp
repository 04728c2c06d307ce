#pragma once

#include <optional>

#include "certify/counting/root_count.hpp"
#include "certify/existence/krawczyk_balls.hpp"
#include "paretoeig/spectrum.hpp"
#include "roots/tracker.hpp"

namespace paretoeig {

/// Finds and proves the roots of one support in rounds, until they are as many as the bound.
///
/// Round 0 tracks every path boldly. Round 1 tracks again, with care, the paths that failed or met. Later rounds track
/// all paths from new start systems, and give ill-conditioned ends to ball arithmetic. For matrices each round is an
/// eigenvalue computation with a new shift.
class RootRounds {
 public:
  RootRounds(const Subproblem& scaled, const DenseSystem& system, Random random);

  /// Does rounds until the count is complete or this many are done in all. Returns whether it is complete.
  bool advance_to(int rounds);

  /// One more round for a tensor, in which the paths that double precision cannot finish go on in multiple precision.
  /// It goes no further than the first that seems to end at a singular root. Each path may spend `work`.
  void finish_precisely(double work);

  /// From now on, ball arithmetic is spent only on the ends whose |λ| lies in this range.
  void want(const Interval& moduli) { wanted_ = moduli; }

  [[nodiscard]] const RootSet& roots() const { return roots_; }
  [[nodiscard]] const DenseSystem& system() const { return system_; }
  /// Root i of the set, which is real, in ball arithmetic.
  [[nodiscard]] std::optional<BallRoot> refined(std::size_t i);

 private:
  void track_paths(const std::vector<std::uint64_t>& paths, Care care);
  [[nodiscard]] std::vector<std::uint64_t> all_paths() const;
  const BallRows& ball_rows();
  void offer(Points& points, const std::vector<Disc>& discs, std::span<const std::uint64_t> origins);

  const Subproblem& scaled_;
  const DenseSystem& system_;
  Random random_;
  RootSet roots_;
  std::optional<StartSystem> start_;
  std::optional<BallRows> precise_;
  std::map<RootSet::Origin, BallRoot> finished_;  // real roots that a double is too coarse to start from
  std::vector<std::uint64_t> suspects_;
  int round_ = 0;
  int precise_failures_ = 0;
  Interval wanted_{0, HUGE_VAL};
};

}  // namespace paretoeig
