#include "arithmetic/number.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "arithmetic/flint.hpp"
#include "host/environment.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// Far inside the range of the field, so that two can be added.
constexpr int largest_stored_exponent = 10'000;

}  // namespace

Number::Number(Kind kind, std::uint64_t low, std::uint32_t high, int exponent, bool negative) {
  fields_.low = low;
  fields_.high = high;
  fields_.exponent = static_cast<std::int16_t>(exponent);
  fields_.kind = kind;
  fields_.sign = negative ? -1 : 1;
}

Number::Number(const Rational& value) {
  if (value.is_zero()) return;
  prepare_flint();
  const fmpz* above = fmpq_numref(raw(value));
  const fmpz* below = fmpq_denref(raw(value));
  const auto twos_above = fmpz_val2(above);
  const auto twos_below = fmpz_val2(below);
  if (fmpz_bits(above) - twos_above > 64 || fmpz_bits(below) - twos_below > 32 ||
      twos_above + twos_below > largest_stored_exponent) {
    fields_.box = new Rational(value.sign() < 0 ? -value : value);
    fields_.kind = Kind::boxed;
    fields_.sign = static_cast<std::int8_t>(value.sign());
    return;
  }
  const auto odd_part = [](const fmpz* whole, ulong twos) {
    Integer part;
    fmpz_tdiv_q_2exp(part, whole, twos);
    fmpz_abs(part, part);
    return fmpz_get_ui(part);
  };
  *this = Number(Kind::binary, odd_part(above, twos_above), odd_part(below, twos_below),
                 static_cast<int>(twos_above) - static_cast<int>(twos_below), value.sign() < 0);
}

Number Number::of_double(double value) {
  if (!std::isfinite(value)) throw InputError(fmt::format("{} is not a finite number", value));
  // By its bits: arithmetic would take a subnormal for zero in a host that flushes them.
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const auto biased = static_cast<int>(bits >> 52 & 0x7FF);
  Number number = of_integer((bits << 12 >> 12) + (biased > 0 ? std::uint64_t{1} << 52 : 0), bits >> 63 != 0);
  if (number.sign() != 0) number.fields_.exponent += std::max(biased, 1) - 1075;
  return number;
}

Number Number::of_integer(std::uint64_t size, bool negative) {
  if (size == 0) return {};
  const int twos = std::countr_zero(size);
  return {Kind::binary, size >> twos, 1, twos, negative};
}

Rational Number::to_rational() const {
  if (fields_.kind == Kind::boxed) return sign() < 0 ? -*fields_.box : *fields_.box;
  Rational value = fields_.low;
  fmpz* above = fmpq_numref(raw(value));
  fmpz* below = fmpq_denref(raw(value));
  const int exponent = fields_.exponent;
  if (fields_.kind == Kind::binary) {
    fmpz_set_ui(below, fields_.high);
    fmpz* scaled = exponent < 0 ? below : above;
    fmpz_mul_2exp(scaled, scaled, std::abs(exponent));
  } else {
    if (fields_.high != 0) fmpz_set_uiui(above, fields_.high, fields_.low);
    Integer power;
    fmpz_set_ui(power, 10);
    fmpz_pow_ui(power, power, std::abs(exponent));
    exponent < 0 ? fmpq_div_fmpz(raw(value), raw(value), power) : fmpz_mul(above, above, power);
  }
  if (sign() < 0) fmpz_neg(above, above);
  return value;
}

std::pair<double, double> Number::to_pair() const {
  const double high = to_double();
  const bool is_double = fields_.kind == Kind::binary && fields_.high == 1 && fields_.low >> 53 == 0;
  return {high, is_double || !std::isfinite(high) ? 0 : (to_rational() - high).to_double()};
}

double Number::to_double() const {
  if (fields_.kind == Kind::binary && fields_.high == 1 && fields_.low >> 53 == 0)
    return sign() * std::ldexp(static_cast<double>(fields_.low), fields_.exponent);
  if (fields_.kind == Kind::decimal && fields_.high == 0) {
    std::array<char, 32> text{};
    const char* end = fmt::format_to(text.data(), "{}e{}", fields_.low, fields_.exponent);
    if (double size = 0; fast_float::from_chars(text.data(), end, size).ec == std::errc()) return sign() * size;
  }
  return to_rational().to_double();
}

std::optional<int> Number::to_index() const {
  constexpr std::uint64_t largest = 2'000'000'000;
  const bool binary = fields_.kind == Kind::binary;
  if (sign() < 0 || fields_.kind == Kind::boxed || fields_.high != (binary ? 1 : 0) || fields_.exponent < 0)
    return std::nullopt;
  std::uint64_t value = fields_.low;
  for (int i = 0; i < fields_.exponent && value <= largest; ++i) value *= binary ? 2 : 10;
  return value <= largest ? std::optional(static_cast<int>(value)) : std::nullopt;
}

Number Number::operator-() const {
  Number negative = *this;
  negative.fields_.sign = static_cast<std::int8_t>(-sign());
  return negative;
}

Number Number::operator*(const Number& other) const {
  const Fields& factor = other.fields_;
  const int exponent = fields_.exponent + factor.exponent;
  const bool shifts_point = fields_.kind == Kind::decimal && factor.kind == Kind::decimal && factor.low == 1 &&
                            factor.high == 0 && sign() != 0 && std::abs(exponent) <= largest_stored_exponent;
  return shifts_point ? Number(Kind::decimal, fields_.low, fields_.high, exponent, sign() != other.sign())
                      : Number(to_rational() * other.to_rational());
}

bool Number::operator==(const Number& other) const {
  if (sign() != other.sign()) return false;
  if (fields_.kind != other.fields_.kind || fields_.kind == Kind::boxed) return to_rational() == other.to_rational();
  return fields_.low == other.fields_.low && fields_.high == other.fields_.high &&
         fields_.exponent == other.fields_.exponent;
}

}  // namespace paretoeig
