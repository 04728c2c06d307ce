#include "certify/signs/sign_test.hpp"

#include <algorithm>
#include <cmath>

#include "certify/signs/root_separation.hpp"

namespace paretoeig {
namespace {

/// Coordinates are at most 1 + 1/(4D) for the equations' degree D; `growth` allows for a row of a higher degree.
bool is_negative(const Row& row, std::span<const Points::Coordinate> centre, const Disc& disc) {
  const int d = degree_in_lambda(row);
  const double s = centre[centre.size() - (disc.chart.inverted ? 2 : 1)].real();
  double value = 0;
  double sum = 0;
  for (const Term& term : row) {
    double product = term.rounded();
    sum += std::abs(product);
    for (const int unknown : term.monomial) product *= centre[unknown].real();
    for (int p = disc.chart.inverted ? d - term.power : term.power; p > 0; --p) product *= s;
    value += product;
  }
  if (disc.chart.inverted && d % 2 == 1) {  // the value is the row's times (1/λ)^d
    if (std::abs(s) <= disc.radius) return false;
    if (s < 0) value = -value;
  }
  const int degree = d + degree_in_x(row);
  const double growth = std::pow(1.125, degree);
  const double roundings = degree + 1 + static_cast<double>(row.size());
  return value < -2 * growth * sum * (degree * disc.radius + roundings * unit_roundoff);
}

/// Whether the root has a coordinate that must be positive, and is exactly zero because of the pattern of the terms.
///
/// Let the coordinates Z of the centre be within the radius of 0, and let |Z| equations vanish wherever x_Z = 0. From
/// the centre with x_Z set to 0, Newton's method with the Jacobian of that point stays in that subspace. It also
/// converges to the root, as the exclusion radius is 8 times the radius. So the root lies in the subspace.
bool lies_on_boundary(const Subproblem& subproblem, const BallRoot& root) {
  constexpr std::uint64_t most_subsets = 1024;
  std::vector<int> small;
  Magnitude size;
  for (int j = 0; j < subproblem.size(); ++j) {
    acb_get_mag(size, root.centre.z[j]);
    if (j != root.centre.chart.unknown && mag_cmp(size, root.radius) <= 0) small.push_back(j);
  }
  // The bits of `kept` name the small coordinates that are not taken for zero.
  for (std::uint64_t kept = 0; kept < most_subsets; ++kept) {
    Support zeros;
    for (int place = 0; place < std::ssize(small); ++place) {
      if (!Support(kept).contains(place)) zeros.insert(small[place]);
    }
    if (zeros.empty()) break;
    if (is_subset(zeros, subproblem.free)) continue;
    const auto vanishes = [&](const Row& row) {
      return std::all_of(row.begin(), row.end(), [&](const Term& term) { return term.monomial.meets(zeros); });
    };
    if (std::count_if(subproblem.equations.begin(), subproblem.equations.end(), vanishes) >= zeros.size()) return true;
  }
  return false;
}

}  // namespace

bool fails_sign_test(const Subproblem& subproblem, std::span<const Points::Coordinate> centre, const Disc& disc) {
  if (!subproblem.free.empty()) return false;
  const auto x = centre.first(subproblem.size());
  return std::any_of(x.begin(), x.end(), [&](auto z) { return z.real() < -disc.radius; }) ||
         std::any_of(subproblem.inequalities.begin(), subproblem.inequalities.end(),
                     [&](const Row& row) { return is_negative(row, centre, disc); });
}

Decision decide_on_box(const Subproblem& subproblem, const ChartPoint& box, slong bits, int orientation,
                       std::optional<double> gap) {
  const auto [fixed, inverted] = box.chart;
  Solution solution{.lambda = Ball(acb_realref(box.z[fixed]))};
  const std::optional<int> lambda_sign = proved_sign(solution.lambda);
  if (inverted && lambda_sign == 0) return {Verdict::no};
  bool on_edge = inverted && !lambda_sign;
  bool proved = is_reportable(solution.lambda);
  bool blurred = false;
  for (int j = 0; j < subproblem.size(); ++j) {
    Ball& x = solution.x.emplace_back(acb_realref(box.z[j]));
    if (j == fixed) arb_one(x);
    if (orientation < 0) arb_neg(x, x);
    arb_mul_2exp_si(x, x, subproblem.unknown_shifts[j]);
    if (subproblem.free.contains(j)) {
      blurred = blurred || !is_reportable(x);
      continue;
    }
    if (arb_is_nonpositive(x) != 0) return {Verdict::no};
    on_edge = on_edge || arb_is_positive(x) == 0;
    proved = proved && is_reportable(x);
  }
  const BallRows inequalities(subproblem.inequalities, bits);
  BallMatrix values(inequalities.size(), 1);
  inequalities.evaluate(box, values);
  for (slong i = 0; i < inequalities.size(); ++i) {
    arb_struct* value = acb_realref(values(i));
    if (gap && is_below_gap(values(i), *gap)) arb_zero(value);
    if (inverted && inequalities.lambda_degree(i) % 2 == 1) arb_mul(value, value, solution.lambda, bits);
    if (orientation < 0 && degree_in_x(subproblem.inequalities[i]) % 2 == 1) arb_neg(value, value);
    if (arb_is_negative(value) != 0) return {Verdict::no};
    if (subproblem.outside[i] == Subproblem::facet) {
      if (arb_is_zero(value) != 0) return {Verdict::no};
      on_edge = on_edge || arb_is_positive(value) == 0;
      continue;
    }
    if (arb_is_positive(value) != 0) solution.strict.insert(subproblem.outside[i]);
    proved = proved && is_reportable(value);
  }
  if (on_edge) return {Verdict::unproved};
  if (!lambda_sign) arb_zero(solution.lambda);
  if (inverted) arb_inv(solution.lambda, solution.lambda, bits);
  arb_mul_2exp_si(solution.lambda, solution.lambda, subproblem.lambda_shift);
  solution.proved = proved;
  return {proved ? Verdict::yes : Verdict::unproved, std::move(solution), blurred};
}

std::optional<Decision> decide_by_gap(const Subproblem& subproblem, const BallRoot& root, int orientation,
                                      Budget& budget) {
  const double gap = gap_bits(subproblem.equations, subproblem.inequalities);
  const std::optional<BallRoot> fine = refine_past_gap(subproblem.equations, root, gap, budget);
  if (!fine) return std::nullopt;
  ChartPoint box = fine->box();
  for (ComplexBall& z : box.z) {
    if (is_below_gap(z, gap)) acb_zero(z);
  }
  Decision decision = decide_on_box(subproblem, box, precision_for_gap(gap), orientation, gap);
  if (!decision.solution) return decision;
  Ball& lambda = decision.solution->lambda;
  if (arb_is_zero(lambda) != 0) decision.solution->exact = RealAlgebraic(0);
  arb_set_round(lambda, lambda, 8 * base_precision);
  for (Ball& component : decision.solution->x) arb_set_round(component, component, 8 * base_precision);
  return decision;
}

Decision decide(const Subproblem& subproblem, BallRoot root, slong least_bits, slong most_bits, int orientation) {
  for (slong bits = base_precision;; bits *= 2) {
    Decision decision = decide_on_box(subproblem, root.box(), bits, orientation);
    if (decision.verdict == Verdict::no) return decision;
    if (decision.verdict == Verdict::unproved && lies_on_boundary(subproblem, root)) return {Verdict::no};
    if (bits >= (decision.verdict == Verdict::yes && !decision.blurred ? least_bits : most_bits)) return decision;
    std::optional<BallRoot> finer = refine(BallRows(subproblem.equations, 2 * bits), root.centre);
    // An ill-conditioned root may need still more bits to be proved again.
    if (finer && finer->is_within(root.centre, root.exclusion)) root = std::move(*finer);
  }
}

}  // namespace paretoeig
