/// Exact numbers from their text.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <climits>
#include <cmath>

#include "arithmetic/flint.hpp"
#include "arithmetic/number.hpp"
#include "host/environment.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

constexpr std::string_view beyond_doubles = "is beyond the limit of 5e-324 to 1.8e308 in size";

[[noreturn]] void refuse(std::string_view text, std::string_view cause) {
  constexpr std::size_t shown = 40;
  throw InputError(fmt::format("'{}{}' {}", text.substr(0, shown), text.size() > shown ? "..." : "", cause));
}

/// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

/// A decimal as it is written.
struct WrittenDecimal {
  bool negative = false;
  std::string_view digits{};  // with the point
  std::uint64_t low = 0;      // what they spell, modulo 2^64
  long count = 0;             // of the digits
  long places = 0;            // after the point
  long exponent = 0;          // saturated far beyond every limit
};

std::optional<WrittenDecimal> scan_decimal(std::string_view text) {
  WrittenDecimal decimal{take_sign(text)};
  const char* place = text.data();
  const char* const end = place + text.size();
  const auto take_digits = [&] {
    const char* const first = place;
    for (; place != end && *place >= '0' && *place <= '9'; ++place) decimal.low = decimal.low * 10 + (*place - '0');
    return place - first;
  };
  decimal.count = take_digits();
  if (place != end && *place == '.') {
    ++place;
    decimal.count += decimal.places = take_digits();
  }
  if (decimal.count == 0) return std::nullopt;
  decimal.digits = {text.data(), place};
  if (place == end) return decimal;
  if ((*place | ' ') != 'e' && (*place | ' ') != 'd') return std::nullopt;  // Fortran writes D
  std::string_view written(place + 1, end);
  const bool down = take_sign(written);
  unsigned size = UINT_MAX;
  if (written.empty() || std::from_chars(written.data(), end, size).ptr != end) return std::nullopt;
  decimal.exponent = down ? -static_cast<long>(size) : size;
  return decimal;
}

Rational parse_decimal(std::string_view text, std::string_view whole) {
  const std::optional<WrittenDecimal> decimal = scan_decimal(text);
  if (!decimal) refuse(whole, "is not a number");
  std::string digits(decimal->digits);
  std::erase(digits, '.');
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {};
  if (std::labs(decimal->exponent) > static_cast<long>(2 * limits::digits)) refuse(whole, beyond_doubles);
  const long exponent = decimal->exponent - decimal->places;
  Rational value;
  Rational power = 10;
  fmpz_set_str(fmpq_numref(raw(value)), digits.c_str(), 10);
  fmpz_pow_ui(fmpq_numref(raw(power)), fmpq_numref(raw(power)), std::labs(exponent));
  exponent < 0 ? value /= power : value *= power;
  return decimal->negative ? -value : value;
}

Rational parse_fraction(std::string_view text) {
  const auto part = [&](std::string_view decimal) {
    const std::optional<Number> number = Number::parse_short(decimal);
    return number ? number->to_rational() : parse_decimal(decimal, text);
  };
  const auto slash = text.find('/');
  if (slash == std::string_view::npos) return part(text);
  const Rational numerator = part(text.substr(0, slash));
  const Rational denominator = part(text.substr(slash + 1));
  if (denominator.is_zero()) refuse(text, "divides by zero");
  return numerator / denominator;
}

__extension__ using DoubleWord = unsigned __int128;

/// The digits without the point and the zeros at their end, which go into `exponent`. Nothing past 96 bits.
std::optional<DoubleWord> long_mantissa(std::string_view digits, long& exponent) {
  DoubleWord mantissa = 0;
  for (; digits.ends_with('0') || digits.ends_with('.'); digits.remove_suffix(1)) exponent += digits.back() == '0';
  for (const char c : digits) {
    if (c != '.') mantissa = mantissa * 10 + (c - '0');
    if (mantissa >> 96 != 0) return std::nullopt;
  }
  return mantissa;
}

}  // namespace

std::optional<Number> Number::parse_short(std::string_view text) {
  constexpr long digits_of_a_word = 19;
  constexpr long safe_exponent = 270;  // with up to 29 digits, within every limit
  const std::optional<WrittenDecimal> decimal = text.size() > limits::digits ? std::nullopt : scan_decimal(text);
  if (!decimal) return std::nullopt;
  long exponent = decimal->exponent - decimal->places;
  DoubleWord mantissa = 0;
  if (std::uint64_t low = decimal->low; decimal->count <= digits_of_a_word) {
    for (; low != 0 && low % 10 == 0; low /= 10) ++exponent;
    mantissa = low;
  } else if (const auto whole = long_mantissa(decimal->digits, exponent)) {
    mantissa = *whole;
  } else {
    return std::nullopt;
  }
  if (mantissa == 0) return Number();
  if (std::labs(exponent) > safe_exponent) return std::nullopt;
  return Number(Kind::decimal, static_cast<std::uint64_t>(mantissa), static_cast<std::uint32_t>(mantissa >> 64),
                static_cast<int>(exponent), decimal->negative);
}

Number Number::parse(std::string_view text) {
  if (std::optional<Number> number = parse_short(text)) return std::move(*number);
  if (text.size() > limits::digits) refuse(text, fmt::format("is longer than the limit of {} digits", limits::digits));
  const Rational value = parse_fraction(text);
  const long bits = static_cast<long>(fmpz_bits(fmpq_numref(raw(value))) - fmpz_bits(fmpq_denref(raw(value))));
  if (std::labs(bits) > 1000) {
    const Environment environment;
    if (const double nearest = value.to_double(); nearest == 0 || std::isinf(nearest)) refuse(text, beyond_doubles);
  }
  return Number(value);
}

Number Number::parse_in_full(std::string_view text) {
  if (std::optional<Number> number = parse_short(text)) return std::move(*number);
  const bool in_full = std::none_of(text.begin(), text.end(), [](char c) { return c > '9'; });
  return in_full ? Number(parse_fraction(text)) : parse(text);
}

Rational Rational::parse(std::string_view text) {
  Rational value = Number::parse(text).to_rational();
  static_assert(limits::exponent == 300);
  constexpr double largest = 1e300;
  const double size = std::abs(value.to_double());
  if (!value.is_zero() && (size > largest || size * largest < 0.999)) {
    refuse(text, fmt::format("is beyond the limit of 1e-{0} to 1e{0} in size", limits::exponent));
  }
  return value;
}

}  // namespace paretoeig
