/// From a claim to an eigenpair near it. Both methods take an index out of the support if its component ends below
/// zero, and put one in if its row does. They prove nothing.
#pragma once

#include "validate/target.hpp"

namespace paretoeig {

struct Refined {
  PlainPoint point;
  Tight tight;
};

/// By Newton's method, so only to a regular root. Nothing also if the Jacobian is too large to be factored, which sets
/// `is_too_large`. If it `fills_in`, the smallest components of the claim are computed anew first.
[[nodiscard]] std::optional<Refined> refine_regular(const Target& target, Tight tight, bool fills_in,
                                                    bool& is_too_large);

/// By damped steps. Nothing unless each row of the result is right but for a small relative change of its own entries.
/// If the claim `has_regular_root` near it, that change must be no more than rounding.
[[nodiscard]] std::optional<Refined> refine_singular(const Target& target, Tight tight, bool has_regular_root);

}  // namespace paretoeig
