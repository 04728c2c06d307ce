#pragma once

#include "certify/counting/perron.hpp"
#include "certify/counting/rank_one.hpp"
#include "certify/exclusion/scope.hpp"
#include "certify/exclusion/sign_conditions.hpp"
#include "problem/layouts/matrix_polynomial.hpp"
#include "problem/reduction/coupling.hpp"
#include "stages/known_pairs.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

/// What each stage may spend on one support, in the units of Budget. Algebra and subdivision first take turns with
/// small shares of theirs, as either may be the cheaper by far.
struct Budgets {
  double algebra = 8e9;
  double linear_algebra = 1e12;
  double subdivision = 2e10;
  double approximation = 5e9;
  double precise_path = 3e9;
  double root_gap = 2e10;
  double mixed_cells = 1e10;
  int tracking_rounds = 5;
};

class Attempt;

/// How much of its budget a method gets. Methods take turns with small shares, as any may be the cheapest by far.
enum class Effort { quick, moderate, full };

/// Whether a method that has not proved a support is worth a later try. It has no way to claim a proof by this.
enum class Retry { yes, no };

struct Stage {
  Proof proof;  ///< Why a support is settled, if this stage proves it.
  bool (*applies)(Attempt&);
  Retry (*method)(Attempt&, Effort);
  Effort effort = Effort::full;
};

/// The order of attempts, cheapest first.
[[nodiscard]] std::span<const Stage> usual_stages();

/// What all threads share while a problem is solved. None of it changes, but for the cutoff.
struct Job {
  explicit Job(const Problem& problem) : Job(problem, std::nullopt) { reduction.prepare_cone(); }
  /// It is good only for estimates, until the reduction has prepared its cone.
  Job(const Problem& problem, std::optional<Faces> faces)
      : reduction(problem, std::move(faces)),
        coupling(reduction),
        signs(reduction.system(), reduction.lines()),
        metzler(reduction.system()),
        matrix(make_matrix_polynomial(reduction.system())),
        is_rank_one(is_rank_one_pencil(reduction.system())) {}

  Job(Job&&) = delete;  // its parts point at each other

  /// Whether a support can do without screening.
  [[nodiscard]] bool is_metzler_on(const Support& basis, const Support& free = {}) const {
    return prune && matrix && free.empty() && metzler.sign_on(basis) != 0;
  }

  /// Whether all supports can.
  [[nodiscard]] bool has_one_root() const { return prune && matrix && is_rank_one; }

  /// Null unless the job may leave out eigenvalues.
  [[nodiscard]] Cutoff* cutoff() const { return scope ? scope->cutoff().get() : nullptr; }
  [[nodiscard]] bool may_need(const Interval& values) const {
    return cutoff() == nullptr || overlap(values, cutoff()->window());
  }

  Reduction reduction;
  Coupling coupling;
  SignArgument signs;
  MetzlerRows metzler;
  std::optional<MatrixPolynomial> matrix;
  bool is_rank_one;
  mutable KnownPairs known_pairs;
  std::unique_ptr<const Scope> scope;  ///< Null if all is wanted, or the job does not prune.
  std::uint64_t seed = 0;
  bool prune = true;
  Budgets budgets;
  std::span<const Stage> stages = usual_stages();
};

}  // namespace paretoeig
