#include "algebra/real_zeros.hpp"

#include <algorithm>
#include <cmath>

namespace paretoeig {
namespace {

Ball quotient_at(const RealAlgebraic& theta, const Polynomial& numerator, const Polynomial& denominator, slong bits) {
  Ball value = theta.value_of(numerator, bits + 4);
  arb_div(value, value, theta.value_of(denominator, bits + 4), bits + 4);
  return value;
}

/// The one of the candidates that is equal to numerator(θ) / denominator(θ).
RealAlgebraic identify(std::vector<RealAlgebraic> candidates, const RealAlgebraic& theta, const Polynomial& numerator,
                       const Polynomial& denominator) {
  for (slong bits = reported_bits; candidates.size() > 1; bits *= 2) {
    const Ball value = quotient_at(theta, numerator, denominator, bits);
    std::erase_if(candidates, [&](const RealAlgebraic& c) { return arb_overlaps(c.enclosure(bits), value) == 0; });
  }
  return candidates.at(0);
}

/// The last variable plus t·x_0 + t²·x_1 + ... All but finitely many t separate the zeros.
MultiPolynomial linear_form(const Ring& ring, int t) {
  MultiPolynomial form = MultiPolynomial::variable(ring, ring.size() - 1);
  Rational weight = t;
  for (int i = 0; i + 1 < ring.size(); ++i, weight *= t) {
    form = form + MultiPolynomial(ring, weight) * MultiPolynomial::variable(ring, i);
  }
  return form;
}

/// The real roots of μ, sorted by the kind of their factor.
struct RealRoots {
  std::vector<RealAlgebraic> simple;
  std::vector<RealAlgebraic> all;
  std::vector<Polynomial> multiple_factors;
  Polynomial simple_product;

  RealRoots(const Polynomial& minimal, Budget& budget) {
    fmpz_poly_one(simple_product);
    for (const Factor& part : factor(minimal)) {
      budget.spend(1e4 + 30 * std::pow(fmpz_poly_degree(part.polynomial), 3));
      const std::vector<RealAlgebraic> roots = RealAlgebraic::roots_of(part);
      if (roots.empty()) continue;
      all.insert(all.end(), roots.begin(), roots.end());
      if (part.multiplicity > 1) {
        multiple_factors.push_back(part.polynomial);
      } else {
        simple.insert(simple.end(), roots.begin(), roots.end());
        fmpz_poly_mul(simple_product, simple_product, part.polynomial);
      }
    }
  }
};

/// h = (μ/s)·s' vanishes with full multiplicity at the other factors and at no root of s. It is also the denominator
/// that keeps the numerators' coefficients short.
Polynomial denominator_for(const Polynomial& minimal, const Polynomial& simple_product) {
  Polynomial rest;
  Polynomial derivative;
  fmpz_poly_div(rest, minimal, simple_product);
  fmpz_poly_derivative(derivative, simple_product);
  fmpz_poly_mul(rest, rest, derivative);
  return rest;
}

bool is_positive(const RealAlgebraic& theta, const std::vector<Polynomial>& fractions) {
  const int sign = theta.sign_of(fractions.back());
  return std::all_of(fractions.begin(), fractions.end() - 2, [&](const auto& p) { return theta.sign_of(p) == sign; });
}

}  // namespace

int AlgebraicPoint::sign_of(const MultiPolynomial& p) const {
  const int sign = theta.sign_of(clear_denominators({p.homogenised().composed(fractions)})[0]);
  return p.degree() % 2 == 0 ? sign : sign * theta.sign_of(fractions.back());
}

PolynomialRow AlgebraicPoint::gradient_of(const MultiPolynomial& p) const {
  const MultiPolynomial form =
      p.homogenised() * MultiPolynomial(p.ring(), p.degree() % 2 == 0 ? theta.sign_of(fractions.back()) : 1);
  std::vector<std::vector<Rational>> entries(p.ring().size());
  for (int j = 0; j < p.ring().size(); ++j) entries[j] = form.derivative(j).composed(fractions);
  return clear_denominators(entries);
}

Ball AlgebraicPoint::coordinate(int variable, slong bits) const {
  return quotient_at(theta, fractions[variable], fractions.back(), bits);
}

std::vector<AlgebraicPoint> positive_zeros(const Basis& basis, Budget& budget) {
  if (has_no_zero(basis)) return {};
  std::vector<RealAlgebraic> last_values;
  for (int t = 0;; ++t) {
    const PowerBasis powers(basis, linear_form(basis[0].ring(), t), budget);
    const RealRoots roots(powers.minimal_polynomial(), budget);
    if (t == 0) last_values = roots.all;
    std::vector<AlgebraicPoint> points;
    if (!roots.simple.empty()) {
      const auto fractions =
          powers.variables_over(denominator_for(powers.minimal_polynomial(), roots.simple_product), budget);
      if (!fractions) continue;
      for (const RealAlgebraic& theta : roots.simple) {
        if (!is_positive(theta, *fractions)) continue;
        points.push_back({theta, *fractions,
                          t == 0 ? theta : identify(last_values, theta, fractions->end()[-2], fractions->back())});
      }
    }
    for (const Polynomial& multiple : roots.multiple_factors) {
      Basis larger = basis;
      larger.push_back(powers.normal_form_of(multiple));
      for (AlgebraicPoint& point : positive_zeros(groebner_basis(larger, budget), budget)) {
        points.push_back(std::move(point));
      }
    }
    return points;
  }
}

}  // namespace paretoeig
