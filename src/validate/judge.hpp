/// The rule: a claim is valid if some nearby data (arithmetic/roundoff.hpp) have an exact eigenpair within the
/// tolerance of it. A proved `valid` has such a witness, and a proved `invalid` holds for all nearby data at once.
#pragma once

#include "paretoeig/validate.hpp"
#include "validate/neighbourhoods.hpp"
#include "validate/value_refuter.hpp"

namespace paretoeig {

/// Judges one claim at a time against a problem and, where it is known, its spectrum.
class Judge {
 public:
  struct Ruling {
    ClaimVerdict verdict = ClaimVerdict::invalid;  ///< Never `duplicate`.
    std::string reason{};
    bool proved = false;
    std::optional<NearPair> pair{};       ///< What it matches; for an invalid claim, what it refines to.
    std::vector<Listed::Place> places{};  ///< Of the spectrum, that it fits, best first.
    std::optional<double> nearest{};
    Tolerance tolerance{};
    std::optional<NearPair> witness{};
  };

  /// All must outlive it. `spectrum` may be null.
  Judge(const Problem& problem, const Spectrum* spectrum, const SolveOptions& options,
        const std::vector<Claim>& claims);

  [[nodiscard]] Ruling rule(const Claim& claim, double tolerance);
  /// With the unit that `rule` would take, however long it takes to find.
  [[nodiscard]] Tolerance tolerance_for(const Claim& claim, double tolerance);
  /// Whether it is valid, by what costs little if it is not.
  [[nodiscard]] bool passes(const Claim& claim, const Tolerance& within) const;
  [[nodiscard]] bool has_spectrum() const { return listed_.has_value(); }

 private:
  [[nodiscard]] Ruling rule_on_value(const Claim& claim, const Tolerance& within);
  [[nodiscard]] Ruling rule_on_pair(const Claim& claim, const Tolerance& within);
  /// For a claim that has a witness: finds the eigenvalue of the given data that it matches, in `listed` or as `root`.
  [[nodiscard]] Ruling matched(const Claim& claim, const Tolerance& within, NearPair witness, const Listed* listed,
                               const std::optional<NearPair>& root) const;
  [[nodiscard]] double unit_of(const Spectrum& whole) const;

  const Problem& problem_;
  int threads_;
  Examiner examiner_;
  std::optional<Listed> listed_;
  Neighbourhoods neighbourhoods_;
  ValueRefuter value_refuter_;
  std::optional<double> unit_;  // below this size, errors in λ are taken absolutely
};

/// An invalid claim, by its number, and the eigenpair that it refines to.
using Failure = std::pair<std::size_t, std::optional<NearPair>>;

/// Adds to the invalid claims' reasons, and to the hints, the common slips that would explain them: too few digits, a
/// tolerance that is too tight, the sign of x or of λ, the opposite sign convention, and transposed data. Each is given
/// only if the claim has been judged again with that change, and passed.
void explain_slips(const Problem& problem, const std::vector<Claim>& claims, std::vector<Failure> failures,
                   Judge& judge, int threads, Validation& validation);

/// With -x.
[[nodiscard]] Claim with_opposite_vector(Claim claim);

}  // namespace paretoeig
