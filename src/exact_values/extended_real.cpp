#include "exact_values/extended_real.hpp"

#include <algorithm>
#include <cmath>

namespace paretoeig {

ExtendedReal::ExtendedReal(double value) {
  if (std::isinf(value)) infinite = value > 0 ? 1 : -1;
  if (infinite == 0) finite.emplace(Rational(value));
}

// Beside a root, the first derivative that does not vanish decides.
SignAt ExtendedReal::signs(int side) const {
  return [this, side](const Polynomial& p) {
    if (p->length == 0) return 0;
    if (!finite) return fmpz_sgn(fmpz_poly_lead(p)) * (p->length % 2 == 0 ? infinite : 1);
    int sign = finite->sign_of(p);
    if (sign != 0 || side == 0) return sign;
    Polynomial derivative = p;
    for (int factor = side; sign == 0; factor *= side) {
      fmpz_poly_derivative(derivative, derivative);
      sign = factor * finite->sign_of(derivative);
    }
    return sign;
  };
}

double ExtendedReal::to_double() const {
  return finite ? midpoint(finite->enclosure(reported_bits)) : infinite * HUGE_VAL;
}

std::vector<RealAlgebraic> roots_in(const RealSpan& span, const PolynomialRow& polynomials) {
  Ball hull;
  Ball value;
  arb_zero_pm_inf(hull);
  if (span.low.finite && span.high.finite)
    arb_union(hull, span.low.finite->enclosure(reported_bits), span.high.finite->enclosure(reported_bits),
              base_precision);
  std::vector<RealAlgebraic> roots;
  for (const Polynomial& p : polynomials) {
    if (p->length < 2) continue;
    arb_fmpz_poly_evaluate_arb(value, p, hull, base_precision);
    if (arb_is_nonzero(value) != 0) continue;
    for (RealAlgebraic& root : RealAlgebraic::roots_of(p)) {
      if (span.holds(root) && std::ranges::find(roots, root) == roots.end()) roots.push_back(std::move(root));
    }
  }
  std::ranges::sort(roots);
  return roots;
}

ExtendedReal next_root(const PolynomialRow& polynomials, const ExtendedReal& start, const ExtendedReal& limit) {
  const bool goes_up = std::is_lt(start <=> limit);
  std::vector<RealAlgebraic> roots = roots_in(goes_up ? RealSpan{start, limit} : RealSpan{limit, start}, polynomials);
  std::erase(roots, start.finite);
  return roots.empty() ? limit : goes_up ? roots.front() : roots.back();
}

}  // namespace paretoeig
