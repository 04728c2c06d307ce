#pragma once

#include "exact_values/extended_real.hpp"

namespace paretoeig {

[[nodiscard]] inline Rational times_power_of_two(Rational number, int exponent) {
  (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(raw(number), raw(number), std::abs(exponent));
  return number;
}

/// Nothing if it is irrational or infinite.
[[nodiscard]] inline std::optional<Rational> as_rational(const ExtendedReal& number) {
  if (!number.finite || number.finite->minimal_polynomial()->length != 2) return std::nullopt;
  const fmpz* coefficients = number.finite->minimal_polynomial()->coeffs;
  Rational negative;
  fmpq_set_fmpz_frac(raw(negative), coefficients, coefficients + 1);
  return -negative;
}

/// Their values at λ = 0.
[[nodiscard]] inline std::vector<Rational> constants_of(const PolynomialRow& polynomials) {
  return mapped(polynomials, [](const Polynomial& p) {
    Rational constant;
    fmpz_poly_get_coeff_fmpz(fmpq_numref(raw(constant)), p, 0);
    return constant;
  });
}

}  // namespace paretoeig
