#include "certify/signs/root_separation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace paretoeig {
namespace {

struct Heights {
  double of_integers = 0;  // log H, with the allowance for moved coordinates
  double of_scale = 0;     // the logarithm of the factor that makes the coefficients integers, if that is positive
};

Heights heights_of(const Row& row) {
  Rational content;
  Rational sum;
  Rational coefficient;
  for (const Term& term : row) {
    fmpq_abs(raw(coefficient), raw(*term.exact));
    (term.shift >= 0 ? fmpq_mul_2exp : fmpq_div_2exp)(raw(coefficient), raw(coefficient), std::abs(term.shift));
    fmpq_gcd(raw(content), raw(content), raw(coefficient));
    sum += coefficient;
  }
  if (row.empty()) return {};
  return {static_cast<double>(fmpz_bits(fmpq_numref(raw(sum / content))) + degree_in_x(row) + degree_in_lambda(row)),
          static_cast<double>(fmpz_bits(fmpq_denref(raw(content))))};
}

}  // namespace

// With degrees e_i in x and d_i in λ, the mixed volume is at most Σ_i d_i Π_(j ≠ i) e_j. The tested polynomial takes
// the place of one equation, so at most one d is its own.
double gap_bits(const std::vector<Row>& equations, std::span<const Row> tested) {
  std::array<int, 2> own_degrees{1, 1};
  Heights own{2, 0};
  for (const Row& row : tested) {
    const Heights heights = heights_of(row);
    own = {std::max(own.of_integers, heights.of_integers), std::max(own.of_scale, heights.of_scale)};
    own_degrees = {std::max(own_degrees[0], degree_in_x(row)), std::max(own_degrees[1], degree_in_lambda(row))};
  }
  double height = own.of_integers;
  double lambda_degrees = own_degrees[1];
  std::vector<int> x_degrees{own_degrees[0]};
  for (const Row& row : equations) {
    height += heights_of(row).of_integers;
    lambda_degrees += degree_in_lambda(row);
    x_degrees.push_back(degree_in_x(row));
  }
  std::sort(x_degrees.begin(), x_degrees.end());
  double volume = lambda_degrees;
  for (std::size_t i = 2; i < x_degrees.size(); ++i) volume *= std::max(x_degrees[i], 1);
  return volume * height + own.of_scale + 1;
}

std::optional<BallRoot> refine_past_gap(const std::vector<Row>& equations, BallRoot root, double gap, Budget& budget) {
  double operations = 4 * std::pow(equations.size(), 3);
  for (const Row& row : equations) operations += 8 * static_cast<double>(row.size());
  budget.spend(operations * 40 * std::pow(gap / 32, 1.4));
  const slong last = precision_for_gap(gap);
  for (int halvings = std::max(0, static_cast<int>(std::log2(last)) - 8); halvings >= 0; --halvings) {
    std::optional<BallRoot> finer = refine(BallRows(equations, last >> halvings), root.centre);
    const bool is_same = finer && finer->is_within(root.centre, root.exclusion);
    if (is_same) root = std::move(*finer);
    if (!is_same && halvings == 0) return std::nullopt;
  }
  return root;
}

bool vanishes_at(const Row& row, const std::vector<Row>& equations, const BallRoot& root, Budget& budget) {
  BallMatrix value(1, 1);
  BallRows({row}, base_precision).evaluate(root.box(), value);
  if (acb_contains_zero(value(0)) == 0) return false;
  const double gap = gap_bits(equations, std::span(&row, 1));
  const std::optional<BallRoot> fine = refine_past_gap(equations, root, gap, budget);
  if (fine) BallRows({row}, precision_for_gap(gap)).evaluate(fine->box(), value);
  return fine && is_below_gap(value(0), gap);
}

bool is_below_gap(const acb_struct* value, double gap) {
  Magnitude size;
  acb_get_mag(size, value);
  return mag_cmp_2exp_si(size, -static_cast<slong>(gap) - 1) < 0;
}

}  // namespace paretoeig
