#pragma once

#include <optional>
#include <string>

#include "stages/root_count.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {

/// One support on its way through the stages: its forms, each made when first needed, and what is known of it so far.
class Attempt {
 public:
  /// The signs of the rows `spared` are not tested.
  Attempt(const Job& job, const Support& support, Goal goal, const Support& spared = {});
  Attempt(const Attempt&) = delete;  // its parts point at each other
  Attempt& operator=(const Attempt&) = delete;
  ~Attempt() = default;

  [[nodiscard]] const Job& job() const { return job_; }
  [[nodiscard]] Goal goal() const { return goal_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] int size() const { return frame_.basis.size(); }

  /// Balanced, for floating point.
  [[nodiscard]] const Subproblem& scaled();
  /// Unscaled and without monomial factors, for exact algebra.
  [[nodiscard]] const Subproblem& reduced();
  /// Balanced, without monomial factors and with unit rows, for subdivision.
  [[nodiscard]] const Subproblem& scaled_reduced();
  /// Null if the roots cannot be counted against the bound.
  [[nodiscard]] RootCount* count();

  /// Takes real roots of `subproblem`. `complete` says that every eigenpair of the support is among them or `known`.
  /// Returns whether that, and their signs, settle the support.
  bool take_candidates(const Subproblem& subproblem, std::vector<BallRoot> candidates, bool complete,
                       std::vector<Finding> known = {});
  [[nodiscard]] bool knows_all_roots() const { return knows_all_roots_; }
  /// Makes findings of the candidates, and returns whether all their signs are proved with this many bits.
  bool decide_candidates(slong most_bits);
  /// In place of the findings so far.
  void accept(const Solutions& solutions);
  /// Ends the attempt without a proof.
  void leave(Status status, std::string reason);

  Outcome outcome;
  std::optional<std::vector<Screened::Root>> screened_roots;  ///< From the screening of many supports at once.

 private:
  const Subproblem& plain();

  const Job& job_;
  Goal goal_;
  Frame frame_;
  std::optional<Subproblem> plain_;
  std::optional<Subproblem> scaled_;
  std::optional<Subproblem> reduced_;
  std::optional<Subproblem> scaled_reduced_;
  std::optional<DenseSystem> dense_;
  std::optional<RootCount> count_;
  std::vector<BallRoot> candidates_;
  std::vector<Finding> known_;
  const Subproblem* candidates_of_ = nullptr;
  bool knows_all_roots_ = false;
};

/// A sign that is open at this precision is most likely an exact tie, which only algebra can prove.
inline constexpr slong tie_bits = 512;

}  // namespace paretoeig
