#pragma once

#include <list>
#include <optional>
#include <string>

#include "stages/root_count.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {

/// A real root of one of an attempt's subproblems.
struct Candidate {
  const Subproblem* of;
  BallRoot root;
};

/// One support on its way through the stages: its forms, each made when first needed, and what is known of it so far.
class Attempt {
 public:
  /// The signs of the rows `spared` are not tested.
  Attempt(const Job& job, const Support& support, Goal goal, const Support& spared = {});
  /// For the same support, with other equations.
  Attempt(const Attempt& original, Subproblem derived);
  Attempt(const Attempt&) = delete;  // its parts point at each other
  Attempt& operator=(const Attempt&) = delete;
  ~Attempt() = default;

  [[nodiscard]] const Job& job() const { return job_; }
  [[nodiscard]] Goal goal() const { return goal_; }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] int size() const { return frame_.basis.size(); }

  [[nodiscard]] bool is_derived() const { return derived_; }

  /// Unscaled.
  [[nodiscard]] const Subproblem& plain();
  /// Balanced, for floating point.
  [[nodiscard]] const Subproblem& scaled();
  /// Unscaled and without monomial factors, for exact algebra.
  [[nodiscard]] const Subproblem& reduced();
  /// Balanced, without monomial factors and with unit rows, for subdivision.
  [[nodiscard]] const Subproblem& scaled_reduced();
  /// Null if the roots cannot be counted against the bound.
  [[nodiscard]] RootCount* count();
  /// What `count` solves: the balanced subproblem, or for Z-eigenvalues that with a linear form in place of the norm.
  [[nodiscard]] const Subproblem& counted();
  /// For as long as the attempt lasts.
  const Subproblem& keep(Subproblem subproblem) { return kept_.emplace_back(std::move(subproblem)); }

  /// `complete` says that every eigenpair of the support is among them or `known`. Returns whether that, and their
  /// signs, settle the support.
  bool take_candidates(std::vector<Candidate> candidates, bool complete, std::vector<Finding> known = {});
  [[nodiscard]] bool knows_all_roots() const { return knows_all_roots_; }
  /// Makes findings of the candidates, and returns whether all their signs are proved with this many bits. Each may
  /// take `gap_work` more to prove that something is exactly zero.
  bool decide_candidates(slong most_bits, double gap_work = 0);
  /// In place of the findings so far.
  void accept(const Solutions& solutions);
  /// Ends the attempt without a proof.
  void leave(Status status, std::string reason);

  Outcome outcome;
  std::optional<std::vector<Screened::Root>> screened_roots;  ///< From the screening of many supports at once.

 private:
  /// False if λ has too few digits left.
  bool restore_norm(Solution& solution) const;
  /// With more digits of the solution while generators cancel them. Failing that, the outcome is not certified.
  [[nodiscard]] SparseEigenvector eigenvector_of(const Solution& solution);

  const Job& job_;
  Goal goal_;
  Frame frame_;
  std::optional<Subproblem> plain_;
  std::optional<Subproblem> scaled_;
  std::optional<Subproblem> reduced_;
  std::optional<Subproblem> scaled_reduced_;
  std::optional<DenseSystem> dense_;
  std::optional<RootCount> count_;
  std::optional<Subproblem> gauged_;
  std::list<Subproblem> kept_;
  std::vector<Candidate> candidates_;
  std::vector<Finding> known_;
  bool derived_ = false;
  bool knows_all_roots_ = false;
};

/// A sign that is open at this precision is most likely an exact tie, which only algebra can prove.
inline constexpr slong tie_bits = 512;

}  // namespace paretoeig
