/// Small conveniences on Arb's balls.
#pragma once

#include <optional>

#include "arithmetic/flint.hpp"

namespace paretoeig {

/// Bits with which every proof in ball arithmetic starts.
inline constexpr slong base_precision = 128;
/// Relative accuracy, in bits, that a ball needs before its midpoint is reported as a double.
inline constexpr slong reported_bits = 64;

inline Ball to_ball(const Rational& value, slong precision) {
  Ball result;
  arb_set_fmpq(result, raw(value), precision);
  return result;
}

inline double midpoint(const arb_struct* ball) { return arf_get_d(arb_midref(ball), ARF_RND_NEAR); }

/// Doubles about the whole ball.
inline std::pair<double, double> outer_ends(const arb_struct* ball) {
  Scoped<arf_struct> end(arf_init, arf_clear);
  arb_get_lbound_arf(end, ball, base_precision);
  const double low = arf_get_d(end, ARF_RND_FLOOR);
  arb_get_ubound_arf(end, ball, base_precision);
  return {low, arf_get_d(end, ARF_RND_CEIL)};
}

/// The sign of every point of the ball, where they agree.
inline std::optional<int> proved_sign(const arb_struct* ball) {
  if (arb_is_positive(ball)) return 1;
  if (arb_is_negative(ball)) return -1;
  if (arb_is_zero(ball)) return 0;
  return std::nullopt;
}

inline bool is_reportable(const arb_struct* ball) { return arb_rel_accuracy_bits(ball) >= reported_bits; }

}  // namespace paretoeig
