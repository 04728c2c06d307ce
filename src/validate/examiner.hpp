#pragma once

#include "proposals/target.hpp"

namespace paretoeig {

/// What the problem itself says of a claim with a vector.
struct Examination {
  /// An eigenpair of nearby data, or of the given ones, within the tolerance. It makes the claim valid.
  std::optional<NearPair> witness{};
  /// The nearest regular root of the given data that the claim was refined to, however far that is.
  std::optional<NearPair> root{};
  std::string fault{};      ///< If there is no witness: what is wrong, in the user's terms.
  bool is_refuted = false;  ///< Whether it is proved that there is none.
};

/// Looks for an eigenpair near a claim, at a cost of a few factorisations and no enumeration.
class Examiner {
 public:
  /// The problem must outlive it.
  explicit Examiner(const Problem& problem, bool transposed = false) : problem_(problem), rows_(problem, transposed) {}

  /// With `only_if_it_fits`, a claim whose rows are plainly wrong is not refined.
  [[nodiscard]] Examination examine(const Claim& claim, const Tolerance& within, bool only_if_it_fits = false) const;
  /// An eigenpair of nearby data within the radius of this pair, if one is found. With a radius of `any_x` in x, the
  /// pair's x is only where the search starts.
  [[nodiscard]] std::optional<NearPair> witness_near(const Claim& pair, const Tolerance& radius) const;
  static constexpr double any_x = 4;
  /// The size of λ at which a typical row's lowest and highest powers weigh the same.
  [[nodiscard]] double typical_value() const;

 private:
  const Problem& problem_;
  PlainRows rows_;
};

}  // namespace paretoeig
