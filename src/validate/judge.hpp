#pragma once

#include "validate/neighbourhoods.hpp"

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
    Allowance allowance{};
    std::span<const Eigenvector> vectors{};  ///< Of what a claim without x matches.
  };

  /// All must outlive it. `spectrum` may be null.
  Judge(const Problem& problem, const Spectrum* spectrum, const SolveOptions& options,
        const std::vector<Claim>& claims);

  [[nodiscard]] Ruling rule(const Claim& claim, double tolerance);
  /// With the unit that `rule` would take, however long it takes to find.
  [[nodiscard]] Allowance allowance(const Claim& claim, double tolerance);
  /// Whether it is valid, by what costs little if it is not.
  [[nodiscard]] bool passes(const Claim& claim, const Allowance& allowance) const;
  [[nodiscard]] bool has_spectrum() const { return listed_.has_value(); }

 private:
  [[nodiscard]] Ruling rule_by_estimate(const Claim& claim, double tolerance);
  [[nodiscard]] bool proves_excuse(const Claim& claim, const Ruling& ruling, const Allowance& allowance) const;
  [[nodiscard]] Ruling rule_within(const Claim& claim, const Allowance& allowance);
  [[nodiscard]] Ruling rule_on_value(const Claim& claim, const Allowance& allowance);
  [[nodiscard]] Ruling rule_on_pair(const Claim& claim, const Allowance& allowance) const;
  [[nodiscard]] double unit_of(const Spectrum& whole) const;

  const Problem& problem_;
  int threads_;
  Examiner examiner_;
  std::optional<Listed> listed_;
  Neighbourhoods neighbourhoods_;
  std::optional<double> unit_;  // below this size, errors in λ are taken absolutely
};

}  // namespace paretoeig
