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

// From a claim to an eigenpair near it. Both methods take an index out of the support if its component ends below
// zero, and put one in if its row does. They prove nothing.

/// By Newton's method, so only to a regular root. Nothing also if the Jacobian is too large to be factored.
/// If it `fills_in`, the smallest components of the claim are computed anew first.
[[nodiscard]] std::optional<Refined> refine_regular(const Target& target, Tight tight, bool fills_in);

/// This point, or one that differs by what is cut off at the radius or negligible, if it seems to be an eigenpair of
/// nearby data within the radius of the claim.
[[nodiscard]] std::optional<PlainPoint> tidied(const Target& target, const PlainPoint& point, const Tolerance& radius);

/// Looks for such a point by damped steps, which need no regular root. If the steps could not be made accurate,
/// `is_rough` is set, and the point that they reached may be anything.
[[nodiscard]] std::optional<PlainPoint> refine_in_nearby_data(const Target& target, Tight tight,
                                                              const Tolerance& radius, bool& is_rough);

}  // namespace paretoeig
