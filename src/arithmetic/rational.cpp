#include "paretoeig/rational.hpp"

#include <algorithm>

#include "arithmetic/flint.hpp"
#include "arithmetic/number.hpp"
#include "host/environment.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// By trial, which is far quicker than setting the environment.
bool rounds_to_nearest() {
  const volatile double one = 1;
  return one + 0x1p-60 == 1 && one - 0x1p-60 == 1;
}

/// For a function that may make or clear a long number, which goes through the thread's caches.
fmpq* changed(Rational& value) {
  prepare_flint();
  return raw(value);
}

}  // namespace

Rational::Rational(double value) : Rational(Number::of_double(value).to_rational()) {}

Rational::Rational(const Rational& other) { fmpq_set(changed(*this), raw(other)); }

Rational& Rational::operator=(const Rational& other) {
  if (this != &other) fmpq_set(changed(*this), raw(other));
  return *this;
}

Rational::~Rational() {
  if (COEFF_IS_MPZ(words_[0]) || COEFF_IS_MPZ(words_[1])) clear_or_leak([&] { fmpq_clear(changed(*this)); });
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
  prepare_flint();
  return fmpq_cmp(raw(*this), raw(other)) <=> 0;
}

}  // namespace paretoeig
