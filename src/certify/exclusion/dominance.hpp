/// Comparison of a row's diagonal term x_i^e with its other terms, after Collatz and Wielandt.
///
/// Let row i be a polynomial R_i of degree e with non-negative coefficients, and let v ≥ 0. If R_i(v) < v_i^e for each
/// i of a set, then any x ≥ 0 on that set has R_i(x) < x_i^e where x_i / v_i is greatest. If R_i(v) > v_i^e wherever
/// v_i > 0, then any x that is positive there has R_i(x) > x_i^e where x_i / v_i is least.
#pragma once

#include "proposals/comparison_vector.hpp"

namespace paretoeig {

/// The checker: whether this v shows it. v has one component for each unknown, and is zero outside the rows.
[[nodiscard]] bool shows_dominance(std::span<const RatioRow* const> rows, std::span<const double> v, Dominant dominant);

/// Looks for such a v. The system has `size` unknowns.
[[nodiscard]] bool has_dominance(std::span<const RatioRow* const> rows, int size, Dominant dominant);

}  // namespace paretoeig
