/// Whether a point is an eigenpair of data close to the problem's (after Oettli and Prager).
///
/// Each coefficient stands in one row only. Changing those of a row by a relative δ at most gives the row any value
/// within δ times the size of its terms.
#pragma once

#include "problem/layouts/plain_rows.hpp"

namespace paretoeig {

/// True only if (λ, x) is an exact eigenpair once each coefficient is changed by a relative `share` at most. Always
/// false on a cone, some of whose rows hold no data.
[[nodiscard]] bool is_pair_of_nearby_data(const PlainRows& rows, double value, const std::vector<double>& x,
                                          double share);

}  // namespace paretoeig
