/// The sign test at a rational root, exactly. A box holds only one root, so a point of it at which the equations vanish
/// exactly is that root.
#include "arithmetic/power_sum.hpp"
#include "certify/signs/sign_test.hpp"

namespace paretoeig {
namespace {

Rational value_at(const Row& row, const Rational& lambda, const std::vector<Rational>& x) {
  Rational sum;
  for (const Term& term : row) {
    Rational product = *term.exact;
    for (int p = 0; p < term.power; ++p) product *= lambda;
    for (const int j : term.monomial) product *= x[j];
    if (term.shift != 0) product *= power_of_two(term.shift);
    sum += product;
  }
  return sum;
}

Decision decide_at(const Subproblem& subproblem, const Rational& lambda, std::vector<Rational> x, int orientation) {
  for (int j = 0; j < subproblem.size(); ++j) {
    if ((x[j] *= orientation).sign() <= 0 && !subproblem.free.contains(j)) return Decision{Verdict::no};
  }
  Solution solution{{}, RealAlgebraic(lambda * power_of_two(subproblem.lambda_shift))};
  for (std::size_t i = 0; i < subproblem.inequalities.size(); ++i) {
    const bool is_facet = subproblem.outside[i] == Subproblem::facet;
    const int sign = value_at(subproblem.inequalities[i], lambda, x).sign();
    if (sign < (is_facet ? 1 : 0)) return Decision{Verdict::no};
    if (sign > 0 && !is_facet) solution.strict.insert(subproblem.outside[i]);
  }
  for (int j = 0; j < subproblem.size(); ++j) x[j] *= power_of_two(subproblem.unknown_shifts[j]);
  solution.sharpen = [x](Solution& own, slong bits) {
    own.lambda = own.exact.value().enclosure(bits);
    own.x = mapped(x, [&](const Rational& component) { return to_ball(component, bits); });
  };
  solution.sharpen(solution, base_precision);
  return Decision{Verdict::yes, std::move(solution)};
}

}  // namespace

std::optional<Decision> decide_if_rational(const Subproblem& subproblem, const BallRoot& root, int orientation) {
  const ChartPoint box = root.box();
  std::vector<Rational> x = mapped(box.z, [](const ComplexBall& z) { return simplest_in(Ball(acb_realref(z))); });
  Rational lambda = std::exchange(x[box.chart.unknown], 1);
  if (box.chart.inverted && lambda.is_zero()) return std::nullopt;
  if (box.chart.inverted) lambda = 1 / lambda;
  const auto vanishes = [&](const Row& row) { return value_at(row, lambda, x).is_zero(); };
  if (!std::ranges::all_of(subproblem.equations, vanishes)) return std::nullopt;
  return decide_at(subproblem, lambda, std::move(x), orientation);
}

std::optional<Solutions> solve_single(const Subproblem& subproblem) {
  if (subproblem.size() != 1 || !subproblem.free.empty() || degree_in_lambda(subproblem.equations[0]) != 1)
    return std::nullopt;
  const Row& row = subproblem.equations[0];
  Decision decision = decide_at(subproblem, row.size() == 1 ? 0 : -*row[0].exact / *row[1].exact, {1}, 1);
  return decision.solution ? Solutions{{std::move(*decision.solution)}} : Solutions();
}

}  // namespace paretoeig
