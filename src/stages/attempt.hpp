#pragma once

#include <list>
#include <optional>
#include <string>

#include "certify/signs/sign_test.hpp"
#include "problem/reduction/near_low_rank.hpp"
#include "stages/root_rounds.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {

/// A real root of one of an attempt's subproblems.
struct Candidate {
  const Subproblem* of;
  BallRoot root;
  const NearLowRank* substituted = nullptr;  ///< If its unknowns are not those of `counted`, but this one's.
};

/// One support on its way through the stages: its forms, each made when first needed, and what is known of it so far.
class Attempt {
 public:
  /// The signs of the rows `spared` are not tested.
  Attempt(const Job& job, const Support& support, Goal goal, const Support& spared = {});
  /// For the same support, with other equations.
  Attempt(const Attempt& original, Subproblem derived);
  Attempt(Attempt&&) = delete;  // its parts point at each other

  [[nodiscard]] const Job& job() const { return job_; }
  [[nodiscard]] Goal goal() const { return goal_; }
  [[nodiscard]] const FaceBasis& face_basis() const { return face_basis_; }
  [[nodiscard]] int size() const { return face_basis_.basis.size(); }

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
  [[nodiscard]] RootRounds* count();
  /// What `count` solves: the balanced subproblem, or for Z-eigenvalues that with a linear form in place of the norm.
  [[nodiscard]] const Subproblem& counted();
  /// Of `counted`. Null unless its terms without λ have a low rank but for rounding.
  [[nodiscard]] const NearLowRank* near_low_rank();

  /// For as long as the attempt lasts.
  const Subproblem& keep(Subproblem subproblem) { return kept_.emplace_back(std::move(subproblem)); }

  // Only these four can prove the support, and each takes the result of a checker.
  /// `complete` says that every eigenpair of the support is among them, `known` or `exact`. Their signs are then
  /// decided.
  void take_candidates(std::vector<Candidate> candidates, bool complete, std::vector<Finding> known = {},
                       Solutions exact = {});
  /// Makes findings of the candidates, with this many bits. Each may take `gap_work` more to prove that something is
  /// exactly zero.
  void decide_candidates(slong most_bits, double gap_work = 0);
  /// These are all the eigenpairs of the support.
  void take_exact(const Solutions& solutions);
  /// Each eigenpair of the support belongs to one of these cases. The attempt ends, and is as sure as the least sure.
  void take_cases(std::vector<Outcome> cases);

  /// Ends the attempt without a proof. The solutions, if any are given, take the place of the findings.
  void leave(Status status, std::string reason, const std::optional<Solutions>& solutions = {});
  /// If the support is proved, the outcome becomes certified, by that name. Returns whether the attempt has ended.
  bool conclude(Proof proof);

  [[nodiscard]] bool knows_all_roots() const { return knows_all_roots_; }
  [[nodiscard]] bool is_proved() const { return proved_; }

  Outcome outcome;
  std::optional<std::vector<Screened::Root>> screened_roots;  ///< From the screening of many supports at once.

 private:
  void list(const Solutions& solutions);
  /// From the candidate's unknowns to those of the support. False if λ has too few digits left.
  bool restore(const Candidate& candidate, Solution& solution) const;
  [[nodiscard]] bool is_normalised(const Candidate& candidate) const;
  [[nodiscard]] Decision decided(const Candidate& candidate, int orientation, slong most_bits, double gap_work) const;
  /// With more digits of the solution while cancellation takes them. Failing that, the outcome is not certified.
  [[nodiscard]] SparseEigenvector eigenvector_of(const Solution& solution);

  const Job& job_;
  Goal goal_;
  FaceBasis face_basis_;
  std::optional<Subproblem> plain_;
  std::optional<Subproblem> scaled_;
  std::optional<Subproblem> reduced_;
  std::optional<Subproblem> scaled_reduced_;
  std::optional<DenseSystem> dense_;
  std::optional<RootRounds> count_;
  std::optional<Subproblem> normalised_;
  std::list<Subproblem> kept_;
  std::vector<Candidate> candidates_;
  std::vector<Finding> known_;
  Solutions exact_;
  std::optional<std::optional<NearLowRank>> near_low_rank_;
  bool derived_ = false;
  bool knows_all_roots_ = false;
  bool proved_ = false;
  bool left_ = false;
  bool has_lost_digits_ = false;
};

/// A sign that is open at this precision is most likely exactly zero, which only algebra can prove.
inline constexpr slong degenerate_sign_bits = 512;

}  // namespace paretoeig
