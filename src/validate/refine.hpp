/// From a claim to an eigenpair near it. Both methods take an index out of the support if its component ends below
/// zero, and put one in if its row does. They prove nothing.
#pragma once

#include "proposals/target.hpp"

namespace paretoeig {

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
