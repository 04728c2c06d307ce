/// Exact numbers from their text.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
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

bool is_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

/// The written exponent, saturated far beyond every limit.
long parse_exponent(std::string_view text, std::string_view whole) {
  const bool negative = take_sign(text);
  if (text.empty() || !is_digits(text)) refuse(whole, "is not a number");
  long exponent = 0;
  for (const char c : text) exponent = std::min(exponent * 10 + (c - '0'), 1'000'000L);
  return negative ? -exponent : exponent;
}

Rational parse_decimal(std::string_view text, std::string_view whole) {
  const bool negative = take_sign(text);
  long exponent = 0;
  if (const auto mark = text.find_first_of("eEdD"); mark != std::string_view::npos) {  // Fortran writes D
    exponent = parse_exponent(text.substr(mark + 1), whole);
    text = text.substr(0, mark);
  }
  const bool beyond_limits = std::labs(exponent) > static_cast<long>(2 * limits::digits);
  std::string digits(text);
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  if (digits.empty() || !is_digits(digits)) refuse(whole, "is not a number");
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {};
  if (beyond_limits) refuse(whole, beyond_doubles);
  Rational value;
  Rational power = 10;
  fmpz_set_str(fmpq_numref(raw(value)), digits.c_str(), 10);
  fmpz_pow_ui(fmpq_numref(raw(power)), fmpq_numref(raw(power)), std::labs(exponent));
  exponent < 0 ? value /= power : value *= power;
  return negative ? -value : value;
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
  if (text.size() > limits::digits) return std::nullopt;
  const bool negative = take_sign(text);
  const char* place = text.data();
  const char* const end = place + text.size();
  std::uint64_t low = 0;
  const auto take_digits = [&] {
    const char* const first = place;
    for (; place != end && *place >= '0' && *place <= '9'; ++place) low = low * 10 + (*place - '0');
    return place - first;
  };
  long digits = take_digits();
  long exponent = 0;
  if (place != end && *place == '.') {
    ++place;
    exponent = -take_digits();
    digits -= exponent;
  }
  if (digits == 0) return std::nullopt;
  DoubleWord mantissa = 0;
  if (digits <= digits_of_a_word) {
    for (; low != 0 && low % 10 == 0; low /= 10) ++exponent;
    mantissa = low;
  } else if (const auto whole = long_mantissa({text.data(), place}, exponent)) {
    mantissa = *whole;
  } else {
    return std::nullopt;
  }
  if (place != end) {
    if ((*place | ' ') != 'e' && (*place | ' ') != 'd') return std::nullopt;
    std::string_view written(place + 1, end);
    const bool down = take_sign(written);
    unsigned size = 0;
    const auto [stop, failure] = std::from_chars(written.data(), end, size);
    if (failure != std::errc() || stop != end) return std::nullopt;
    exponent += down ? -static_cast<long>(size) : size;
  }
  if (mantissa == 0) return Number();
  if (std::labs(exponent) > safe_exponent) return std::nullopt;
  return Number(Kind::decimal, static_cast<std::uint64_t>(mantissa), static_cast<std::uint32_t>(mantissa >> 64),
                static_cast<int>(exponent), negative);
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
