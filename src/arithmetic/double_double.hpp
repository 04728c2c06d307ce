/// Balls whose centre is the sum of two doubles: about 100 bits, at a fiftieth of Arb's cost. Nothing may overflow, and
/// the compiler must not fuse operations.
#pragma once

#include <cmath>
#include <optional>

#include "arithmetic/ball.hpp"

namespace paretoeig {

/// `low` is at most half a unit in the last place of `high`.
struct DoubleDouble {
  double high = 0;
  double low = 0;
  double radius = 0;

  /// The relative error of one operation is below this, and what underflows is below the next.
  static constexpr double roundoff = 0x1p-102;
  static constexpr double underflow = 1e-290;
  /// Covers the roundings in a bound itself.
  static constexpr double margin = 1 + 0x1p-40;

  /// Exact (Knuth).
  [[nodiscard]] static DoubleDouble sum(double a, double b) {
    const double high = a + b;
    const double part = high - a;
    return {high, (a - (high - part)) + (b - part)};
  }

  /// The sign of every point of the ball, or 0 where they may differ.
  [[nodiscard]] int sign() const { return high > 2 * radius ? 1 : high < -2 * radius ? -1 : 0; }

  [[nodiscard]] bool is_zero() const { return high == 0 && radius == 0; }
  /// An upper bound on the modulus.
  [[nodiscard]] double size() const { return (std::abs(high) + radius) * margin; }
  [[nodiscard]] DoubleDouble centre() const { return {high, low}; }
  [[nodiscard]] DoubleDouble operator-() const { return {-high, -low, radius}; }

  /// The nearest double, if all points of the ball have the same one.
  [[nodiscard]] std::optional<double> rounded() const {
    const double extent = (std::abs(low) + radius) * margin;
    const bool same = high + std::copysign(extent, low) == high && high - std::copysign(radius * margin, low) == high;
    return same ? std::optional(high) : std::nullopt;
  }

  /// Times a power of two.
  [[nodiscard]] DoubleDouble times(double power) const {
    return {high * power, low * power, radius * std::abs(power) + underflow};
  }

  /// Of a ball whose sign is known.
  [[nodiscard]] DoubleDouble reciprocal() const {
    const double first = 1 / high;
    DoubleDouble result = sum(first, (std::fma(-high, first, 1) - low * first) * first);
    result.radius = std::abs(first) * (roundoff + 3 * radius * std::abs(first)) + underflow;
    return result;
  }

  [[nodiscard]] Ball to_ball() const {
    Ball ball;
    Ball rest;
    arf_set_d(arb_midref(ball), high);
    arf_set_d(arb_midref(rest), low);
    if (low != 0) arf_add(arb_midref(ball), arb_midref(ball), arb_midref(rest), base_precision, ARF_RND_NEAR);
    mag_set_d(arb_radref(ball), radius * margin + std::abs(high) * 0x1p-126);
    return ball;
  }
};

inline DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
  const DoubleDouble first = DoubleDouble::sum(a.high, b.high);
  DoubleDouble result = DoubleDouble::sum(first.high, first.low + (a.low + b.low));
  result.radius =
      (a.radius + b.radius + DoubleDouble::roundoff * (std::abs(a.high) + std::abs(b.high))) * DoubleDouble::margin +
      DoubleDouble::underflow;
  return result;
}

inline DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
  const double first = a.high * b.high;
  DoubleDouble result = DoubleDouble::sum(first, std::fma(a.high, b.high, -first) + (a.high * b.low + a.low * b.high));
  result.radius = (a.radius * (std::abs(b.high) + b.radius) + b.radius * std::abs(a.high) +
                   DoubleDouble::roundoff * std::abs(first)) *
                      DoubleDouble::margin +
                  DoubleDouble::underflow;
  return result;
}

}  // namespace paretoeig
