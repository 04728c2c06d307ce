#include "paretoeig/rational.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "algebra/flint.hpp"
#include "host/environment.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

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
  std::string digits(text);
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  if (digits.empty() || !is_digits(digits)) refuse(whole, "is not a number");
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {};
  // A part of a fraction may be as long as a number may; the size of the whole is checked by the caller.
  if (std::labs(exponent) > static_cast<long>(2 * limits::digits)) {
    refuse(whole, fmt::format("is beyond the limit of 1e-{0} to 1e{0} in size", limits::exponent));
  }
  Rational value;
  fmpz_set_str(fmpq_numref(raw(value)), digits.c_str(), 10);
  Rational power = 10;
  fmpz_pow_ui(fmpq_numref(raw(power)), fmpq_numref(raw(power)), std::labs(exponent));
  exponent < 0 ? value /= power : value *= power;
  return negative ? -value : value;
}

/// By trial, which is far quicker than setting the environment.
bool rounds_to_nearest() {
  const volatile double one = 1;
  return one + 0x1p-60 == 1 && one - 0x1p-60 == 1;
}

/// For a function that may make or clear a long number, which goes through the thread's caches.
fmpq* changed(Rational& value) {
  release_flint_with_thread();
  return raw(value);
}

}  // namespace

Rational::Rational(double value) {
  if (!std::isfinite(value)) throw InputError(fmt::format("{} is not a finite number", value));
  // By its bits: arithmetic would take a subnormal for zero in a host that flushes them.
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const auto biased = static_cast<int>(bits >> 52 & 0x7FF);
  const auto mantissa = static_cast<std::int64_t>(bits << 12 >> 12) + (biased > 0 ? std::int64_t{1} << 52 : 0);
  assign(bits >> 63 != 0 ? -mantissa : mantissa);
  const int exponent = std::max(biased, 1) - 1075;
  exponent < 0 ? fmpq_div_2exp(raw(*this), raw(*this), -exponent) : fmpq_mul_2exp(raw(*this), raw(*this), exponent);
}

Rational Rational::parse(std::string_view text) {
  if (text.size() > limits::digits) refuse(text, fmt::format("is longer than the limit of {} digits", limits::digits));
  const auto slash = text.find('/');
  Rational value = parse_decimal(text.substr(0, slash), text);
  if (slash != std::string_view::npos) {
    const Rational denominator = parse_decimal(text.substr(slash + 1), text);
    if (denominator.is_zero()) refuse(text, "divides by zero");
    value /= denominator;
  }
  static_assert(limits::exponent == 300);
  constexpr double largest = 1e300;
  const double size = std::abs(value.to_double());
  if (!value.is_zero() && (size > largest || size * largest < 0.999)) {
    refuse(text, fmt::format("is beyond the limit of 1e-{0} to 1e{0} in size", limits::exponent));
  }
  return value;
}

Rational::Rational(const Rational& other) { fmpq_set(changed(*this), raw(other)); }

Rational& Rational::operator=(const Rational& other) {
  if (this != &other) fmpq_set(changed(*this), raw(other));
  return *this;
}

Rational::~Rational() {
  if (COEFF_IS_MPZ(words_[0]) || COEFF_IS_MPZ(words_[1])) fmpq_clear(changed(*this));
}

void Rational::assign(std::int64_t value) { fmpz_set_si(fmpq_numref(changed(*this)), value); }
void Rational::assign(std::uint64_t value) { fmpz_set_ui(fmpq_numref(changed(*this)), value); }

int Rational::sign() const { return fmpq_sgn(raw(*this)); }

double Rational::to_double() const {
  const fmpq* q = raw(*this);
  if (fmpz_bits(fmpq_numref(q)) <= 53 && fmpz_bits(fmpq_denref(q)) <= 53 && rounds_to_nearest()) {
    return static_cast<double>(*fmpq_numref(q)) / static_cast<double>(*fmpq_denref(q));
  }
  const Environment environment;
  Scoped<arf_struct> nearest(arf_init, arf_clear);
  arf_set_fmpq(nearest, q, 53, ARF_RND_NEAR);
  return arf_get_d(nearest, ARF_RND_NEAR);
}

std::string Rational::to_string() const {
  constexpr int longest_fraction = 30;
  Rational scaled = sign() < 0 ? -*this : *this;
  for (int places = 0; places <= longest_fraction; ++places, scaled *= 10) {
    if (!scaled.is_integer()) continue;
    std::string digits = take_string(fmpz_get_str(nullptr, 10, fmpq_numref(raw(scaled))));
    if (places > 0) {
      digits.insert(0, std::max(0, places + 1 - static_cast<int>(digits.size())), '0');
      digits.insert(digits.size() - places, ".");
    }
    return (sign() < 0 ? "-" : "") + digits;
  }
  return take_string(fmpq_get_str(nullptr, 10, raw(*this)));
}

Rational& Rational::operator+=(const Rational& other) {
  fmpq_add(changed(*this), raw(*this), raw(other));
  return *this;
}

Rational& Rational::operator-=(const Rational& other) {
  fmpq_sub(changed(*this), raw(*this), raw(other));
  return *this;
}

Rational& Rational::operator*=(const Rational& other) {
  fmpq_mul(changed(*this), raw(*this), raw(other));
  return *this;
}

Rational& Rational::operator/=(const Rational& other) {
  if (other.is_zero()) throw InputError("division by zero");
  fmpq_div(changed(*this), raw(*this), raw(other));
  return *this;
}

Rational Rational::operator-() const {
  Rational result;
  fmpq_neg(changed(result), raw(*this));
  return result;
}

bool Rational::operator==(const Rational& other) const { return fmpq_equal(raw(*this), raw(other)) != 0; }

std::strong_ordering Rational::operator<=>(const Rational& other) const {
  release_flint_with_thread();
  return fmpq_cmp(raw(*this), raw(other)) <=> 0;
}

}  // namespace paretoeig
