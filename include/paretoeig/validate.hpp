/// Judging what another solver, or the paper's ADMM, found.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/admm.hpp"
#include "paretoeig/claim.hpp"
#include "paretoeig/solve.hpp"

namespace paretoeig {

struct ValidateOptions {
  /// How far a claim may be from an eigenpair: in λ relative to max(|λ|, 1), and in x relative to its largest
  /// component. Where all eigenvalues are below 0.1 in size, ten times the largest stands for that 1. The eigenpair
  /// may be one of data whose entries differ from the given ones by a relative 2^-48 at most.
  double tolerance = 1e-6;
  std::optional<Spectrum> spectrum{};  ///< A saved result of `solve` for this problem.
  bool enumerate = true;  ///< False judges each claim by itself, as for a problem that `solve` would refuse.
  SolveOptions solve{};   ///< Its question bounds what counts as missed.
};

enum class ClaimVerdict {
  valid,
  duplicate,  ///< Right, but an earlier claim said the same.
  invalid,
  unchecked,  ///< A value without a vector, whose neighbourhood is out of reach; or the run was stopped.
};

[[nodiscard]] std::string_view to_string(ClaimVerdict verdict);

struct Validation {
  struct Judgement {
    double value = 0;
    ClaimVerdict verdict = ClaimVerdict::invalid;
    std::string reason{};
    std::optional<double> nearest{};      ///< The nearest true eigenvalue.
    bool proved = false;                  ///< Whether the verdict rests on a proof. If not, the reason says why.
    std::optional<Interval> enclosure{};  ///< Proved to hold the isolated eigenvalue that it matches.
    std::optional<double> refined{};      ///< That eigenvalue; for an invalid claim, the one that it refines to.
    std::optional<int> digits{};          ///< How many of that one's digits the claim has right.
  };

  std::string equation;
  double tolerance = 0;
  std::vector<Judgement> claims;     ///< In the order given.
  std::optional<Spectrum> spectrum;  ///< Unless the problem was not enumerated.
  std::vector<double> missed;
  std::vector<Interval> missed_intervals;  ///< Ranges of eigenvalues in which no claim lies.
  std::vector<std::string> hints;          ///< Slips that would explain the invalid claims.
  /// Whether a stop left claims unjudged. Those are `unchecked`, and `missed` may hold their values.
  bool stopped = false;
  std::string advice{};  ///< What could still be asked, if the spectrum was out of reach.
  std::string read{};    ///< See Problem::how_read.
  /// Where one value at one end was asked for, as Spectrum::bracket. It may be known without a spectrum.
  std::optional<Interval> bracket{};
  std::optional<Interval> excess{};  ///< By about how much the best valid claim falls short of that value.
  Question asked{};

  [[nodiscard]] std::size_t count(ClaimVerdict verdict) const;
  [[nodiscard]] bool completeness_checked() const {
    return !stopped && spectrum && spectrum->status != Status::incomplete;
  }
  /// Of the known eigenvalues, a range counting as one. It is 1 if there are none.
  [[nodiscard]] double share_found() const;
};

[[nodiscard]] Validation validate(const Problem& problem, const std::vector<Claim>& claims,
                                  const ValidateOptions& options = {});

struct CrossCheck {
  /// For symmetric A and B with A strictly copositive, λ_max^(m-1) is the maximum of the ADMM's objective φ.
  struct Maximum {
    double from_spectrum = 0;   ///< λ_max^(m-1)
    double at_eigenvector = 0;  ///< φ at the feasible point that λ_max's eigenvector gives.
    double best_of_runs = 0;    ///< The largest φ at the feasible points that the runs give.
    bool agrees = false;
  };

  AdmmResult admm;
  Validation validation;  ///< Of the verified runs. Its `missed` are the eigenvalues never reached.
  std::optional<Maximum> maximum;
  /// Each says that one of the two methods is wrong. There should never be one.
  std::vector<std::string> contradictions;
};

/// Runs the ADMM from random starts, for up to 200,000 iterations, and matches what it reaches with the spectrum.
/// If it is stopped, the spectrum in its result is marked incomplete.
[[nodiscard]] CrossCheck cross_check(const Problem& problem, const Spectrum& spectrum,
                                     AdmmOptions options = {.starts = 100});

}  // namespace paretoeig
