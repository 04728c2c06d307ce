#pragma once

#include "validate/target.hpp"

namespace paretoeig {

/// What the problem itself says of a claim with a vector.
struct Examination {
  bool fits = false;  ///< Whether `pair` is within the allowance.
  std::optional<NearPair> pair{};
  std::string fault{};      ///< If it does not fit: what is wrong, in the user's terms.
  bool is_refuted = false;  ///< Whether it is proved that no eigenpair is within the allowance.
};

/// Looks for an eigenpair near a claim, at a cost of a few factorisations and no enumeration.
class Examiner {
 public:
  /// The problem must outlive it.
  explicit Examiner(const Problem& problem, bool transposed = false) : problem_(problem), rows_(problem, transposed) {}

  /// With `only_if_it_fits`, a claim whose rows are plainly wrong is not refined.
  [[nodiscard]] Examination examine(const Claim& claim, const Allowance& allowance, bool only_if_it_fits = false) const;
  /// How far rounding in the data could move this eigenpair.
  [[nodiscard]] Allowance noise_at(double value, const std::vector<double>& x) const;
  /// Whether it is proved that data within rounding of the problem's have an eigenpair within the allowance of the
  /// claim. It is sought between the claim and this eigenpair.
  [[nodiscard]] bool proves_excuse(const Claim& claim, const Allowance& allowance, double value,
                                   const std::vector<double>& x) const;
  /// The claim itself, less slightly negative components, if it is proved to be an eigenpair of such data.
  [[nodiscard]] std::optional<NearPair> pair_of_nearby_data(const Claim& claim, const Allowance& allowance) const;
  /// The size of λ at which a typical row's lowest and highest powers weigh the same.
  [[nodiscard]] double typical_value() const;

 private:
  const Problem& problem_;
  PlainRows rows_;
};

}  // namespace paretoeig
