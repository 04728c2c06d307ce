#include "certify/exclusion/side_coefficients.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/roundoff.hpp"
#include "problem/data/lambda_range.hpp"

namespace paretoeig {
namespace {

/// Coefficients and powers of an end stay within these powers of two, so no product overflows or underflows.
constexpr int most_coefficient_bits = 400;
constexpr int most_power_bits = 400;

}  // namespace

Side::Side(const Interval& window, int lambda_sign) : lambda_sign_(lambda_sign) {
  if (lambda_sign > 0) sizes_ = {std::max(window.low, 0.0), window.high};
  if (lambda_sign < 0) sizes_ = {std::max(-window.high, 0.0), -window.low};
}

// The weights are the coefficients of (a + bz)^p (1 + cz)^(d-p). An end that is out of range moves outwards.
void Side::find_weights(int degree) {
  degree_ = degree;
  const double most = std::ldexp(1.0, most_power_bits / std::max(degree, 1));
  unbounded_ = sizes_.high > most;
  const double a = sizes_.low < 1 / most ? 0 : std::min(sizes_.low, most);
  const double b = unbounded_ ? 1 : lambda_sign_ == 0 ? 0 : std::max(sizes_.high, 1 / most);
  weights_.assign(static_cast<std::size_t>(degree + 1) * (degree + 1), 0);
  for (int p = 0; p <= degree; ++p) {
    const auto weights = std::span(weights_).subspan(static_cast<std::size_t>(p) * (degree + 1));
    weights[0] = 1;
    for (int factor = 0; factor < degree; ++factor) {
      const auto [constant, slope] = factor < p ? std::pair(a, b) : std::pair(1.0, unbounded_ ? 0.0 : 1.0);
      multiply_by_linear(weights.first(factor + 2), constant, slope);
    }
  }
}

// Only an infinite z gives r_0 no weight, and only a bounded side reaches that.
int Side::sign_by_controls(const SideCoefficient& coefficient) const {
  for (const int sign : {1, -1}) {
    bool holds = coefficient.least(0, sign) > 0 && (unbounded_ || coefficient.least(degree_, sign) > 0);
    for (int k = 1; k <= degree_; ++k) holds = holds && coefficient.least(k, sign) >= 0;
    if (holds) return sign;
  }
  return 0;
}

void Side::for_each_coefficient(const Row& row, const std::function<void(const SideCoefficient&)>& visit) {
  if (const int degree = degree_in_lambda(row); degree != degree_) find_weights(degree);
  const double roundings = 2 * (3 * degree_ + 8) * unit_roundoff;
  for (auto first = row.begin(), last = first; first != row.end(); first = last) {
    last = std::find_if(first, row.end(), [&](const Term& term) { return term.monomial != first->monomial; });
    if (lambda_sign_ == 0 && first->power > 0) continue;
    const std::span terms(first, lambda_sign_ == 0 ? first + 1 : last);
    const bool in_range = std::ranges::all_of(
        terms, [](const Term& term) { return std::abs(term.exponent + term.shift) <= most_coefficient_bits; });
    coefficient_.monomial = &first->monomial;
    coefficient_.count = degree_ + 1;
    for (int k = 0; k <= degree_; ++k) {
      double value = 0;
      double size = 0;
      for (const Term& term : terms) {
        const double part =
            term.sign_for(lambda_sign_) * std::abs(term.rounded()) * weights_[term.power * (degree_ + 1) + k];
        value += part;
        size += std::abs(part);
      }
      coefficient_.controls.at(k) =
          in_range ? Interval{value - roundings * size, value + roundings * size} : Interval{-HUGE_VAL, HUGE_VAL};
    }
    // Terms of one sign keep it on a side that is open at zero, where a control value may vanish.
    const auto sign_of = [&](const Term& term) { return term.sign_for(lambda_sign_); };
    const bool agree = std::ranges::all_of(terms, [&](const Term& term) { return sign_of(term) == sign_of(*first); });
    coefficient_.sign = agree ? sign_of(*first) : sign_by_controls(coefficient_);
    visit(coefficient_);
  }
}

}  // namespace paretoeig
