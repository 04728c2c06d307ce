#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <cstdint>
#include <span>

#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// The λ = sign · 2^shift · t/(1 - t) for t from index/2^level to (index + 1)/2^level. The ends are included, and t = 1
/// is λ at infinity. The two ranges of level 0 cover the whole line.
struct LambdaRange {
  static constexpr int deepest_level = 40;  ///< So that t and 1 - t are doubles.

  int sign = 1;
  int shift = 0;
  int level = 0;
  std::uint64_t index = 0;

  [[nodiscard]] bool is_valid() const {
    return std::abs(sign) == 1 && level >= 0 && level <= deepest_level && index >> level == 0;
  }
  [[nodiscard]] double t(bool upper) const { return std::ldexp(static_cast<double>(index + (upper ? 1 : 0)), -level); }
  [[nodiscard]] LambdaRange half(bool upper) const { return {sign, shift, level + 1, 2 * index + (upper ? 1 : 0)}; }

  /// Its ends in λ, rounded outwards.
  [[nodiscard]] Interval ends() const {
    const auto size = [&](bool upper) { return std::ldexp(t(upper) / (1 - t(upper)), shift); };
    const double least = std::nextafter(size(false), 0.0);
    const double greatest = std::nextafter(size(true), HUGE_VAL);
    return sign > 0 ? Interval{least, greatest} : Interval{-greatest, -least};
  }

  auto operator<=>(const LambdaRange&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's
};

/// Multiplies a polynomial in z by constant + slope·z. Its last coefficient is room for the product's, and is not read.
/// All Bernstein weights in λ are made by this, at two roundings a factor.
inline void multiply_by_linear(std::span<double> coefficients, double constant, double slope) {
  const std::size_t degree = coefficients.size() - 1;
  coefficients[degree] = coefficients[degree - 1] * slope;
  for (std::size_t p = degree; p-- > 0;)
    coefficients[p] = coefficients[p] * constant + (p > 0 ? coefficients[p - 1] * slope : 0);
}

/// A range of that kind, for any t between two multiples of 2^-deepest_level.
struct Subinterval {
  int sign = 1;
  int shift = 0;
  std::array<double, 2> t{0, 1};

  Subinterval() = default;
  Subinterval(const LambdaRange& range) : sign(range.sign), shift(range.shift), t{range.t(false), range.t(true)} {}

  [[nodiscard]] bool is_valid() const {
    const auto is_on_grid = [](double end) { return std::trunc(end * steps) == end * steps; };
    return std::abs(sign) == 1 && 0 <= t[0] && t[0] <= t[1] && t[1] <= 1 && is_on_grid(t[0]) && is_on_grid(t[1]);
  }

  /// It keeps all its λ that are in the window, but 0 need only be kept by one half-line. False if none is left.
  bool cut_to(const Interval& window) {
    const Interval sizes = sign > 0 ? window : Interval{-window.high, -window.low};
    if (sizes.high < 0 || (sizes.high == 0 && (sign < 0 || sizes.low < 0))) return false;
    const auto steps_to = [&](double size) { return steps / (1 + 1 / std::ldexp(size, -shift)); };
    if (sizes.low > 0) t[0] = std::max(t[0], (std::floor(steps_to(sizes.low)) - 1) / steps);
    if (sizes.high < HUGE_VAL) t[1] = std::min(t[1], (std::ceil(steps_to(sizes.high)) + 1) / steps);
    return t[0] <= t[1];
  }

  bool operator==(const Subinterval&) const = default;

 private:
  static constexpr double steps = std::uint64_t{1} << LambdaRange::deepest_level;
};

}  // namespace paretoeig
