#pragma once

#include <cmath>
#include <compare>
#include <cstdint>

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

}  // namespace paretoeig
