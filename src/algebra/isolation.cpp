#include "algebra/real_algebraic.hpp"

#include <algorithm>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

Polynomial shifted_by_one(const Polynomial& p) {
  const fmpz one = 1;
  Polynomial result;
  fmpz_poly_taylor_shift(result, p, &one);
  return result;
}

/// Those of (1 + t)^n p(1/(1 + t)). If there are 0 or 1, p has that many roots in (0, 1).
int sign_changes(const Polynomial& p) {
  Polynomial reversed;
  fmpz_poly_reverse(reversed, p, p->length);
  reversed = shifted_by_one(reversed);
  int changes = 0;
  int last = 0;
  for (slong i = 0; i < reversed->length; ++i) {
    const int sign = fmpz_sgn(reversed->coeffs + i);
    changes += sign * last < 0 ? 1 : 0;
    last = sign != 0 ? sign : last;
  }
  return changes;
}

/// A positive multiple of p(2^exponent t).
Polynomial stretched(Polynomial p, slong exponent) {
  for (slong i = 0; i < p->length; ++i) {
    fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, exponent >= 0 ? exponent * i : -exponent * (p->length - 1 - i));
  }
  return p;
}

Ball half_of(Ball ball, bool upper) {
  Scoped<arf_struct> step(arf_init, arf_clear);
  mag_mul_2exp_si(arb_radref(ball), arb_radref(ball), -1);
  arf_set_mag(step, arb_radref(ball));
  if (!upper) arf_neg(step, step);
  arf_add(arb_midref(ball), arb_midref(ball), step, ARF_PREC_EXACT, ARF_RND_DOWN);
  return ball;
}

/// One step of the interval Newton method, which keeps the root inside. False if it gains little.
bool newton_step(Ball& ball, const Polynomial& p, const Polynomial& derivative, slong precision) {
  Ball centre;
  Ball value;
  Ball slope;
  arb_fmpz_poly_evaluate_arb(slope, derivative, ball, precision);
  if (arb_contains_zero(slope) != 0) return false;
  arb_get_mid_arb(centre, ball);
  arb_fmpz_poly_evaluate_arb(value, p, centre, precision);
  arb_div(value, value, slope, precision);
  arb_sub(centre, centre, value, precision);
  if (arb_contains(ball, centre) == 0 || arb_rel_accuracy_bits(centre) <= arb_rel_accuracy_bits(ball) + 1) return false;
  arb_trim(value, centre);
  ball = arb_contains(ball, value) != 0 ? value : centre;
  return true;
}

}  // namespace

Rational end_of(const Ball& ball, bool upper) {
  Scoped<arf_struct> end(arf_init, arf_clear);
  upper ? arb_get_ubound_arf(end, ball, ARF_PREC_EXACT) : arb_get_lbound_arf(end, ball, ARF_PREC_EXACT);
  Rational value;
  arf_get_fmpq(raw(value), end);
  return value;
}

Rational simplest_in(const Ball& ball) {
  Rational simplest;
  if (arb_contains_zero(ball) == 0)
    fmpq_simplest_between(raw(simplest), raw(end_of(ball, false)), raw(end_of(ball, true)));
  return simplest;
}

bool changes_sign(const Polynomial& p, const Ball& ball) {
  const auto sign_at = [&](bool upper) {
    Rational value;
    fmpz_poly_evaluate_fmpq(raw(value), p, raw(end_of(ball, upper)));
    return value.sign();
  };
  return sign_at(false) != sign_at(true);
}

std::vector<Ball> isolate_real_roots(const Polynomial& p) {
  Integer bound;
  fmpz_poly_bound_roots(bound, p);
  const auto exponent = static_cast<slong>(fmpz_bits(bound));
  // Each range comes with p moved so that the range is (0, 1). The first is from -2^exponent to 2^exponent.
  std::vector<std::pair<Ball, Polynomial>> ranges(1);
  const fmpz minus_one = -1;
  mag_set_ui_2exp_si(arb_radref(ranges[0].first), 1, exponent);
  fmpz_poly_taylor_shift(ranges[0].second, stretched(p, exponent), &minus_one);
  ranges[0].second = stretched(ranges[0].second, 1);
  std::vector<Ball> roots;
  while (!ranges.empty()) {
    throw_if_stopped();
    auto [range, moved] = std::move(ranges.back());
    ranges.pop_back();
    const int changes = sign_changes(moved);
    if (changes == 1) roots.push_back(range);
    if (changes < 2) continue;
    Polynomial lower = stretched(std::move(moved), -1);
    ranges.emplace_back(half_of(range, true), shifted_by_one(lower));
    ranges.emplace_back(half_of(range, false), std::move(lower));
  }
  return roots;
}

void narrow(Ball& ball, const Polynomial& p, slong bits) {
  Polynomial derivative;
  fmpz_poly_derivative(derivative, p);
  const slong spare_bits = 64 + std::labs(fmpz_poly_max_bits(p));
  while (arb_rel_accuracy_bits(ball) < bits) {
    throw_if_stopped();
    if (newton_step(ball, p, derivative, 2 * std::max<slong>(arb_rel_accuracy_bits(ball), 0) + spare_bits)) continue;
    const Ball lower = half_of(ball, false);
    ball = changes_sign(p, lower) ? lower : half_of(ball, true);
  }
}

}  // namespace paretoeig
