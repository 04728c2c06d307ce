#include "certify/infinity/toric_infinity.hpp"

#include <algorithm>

#include "algebra/facets.hpp"
#include "certify/signs/root_separation.hpp"
#include "proposals/square_system.hpp"

namespace paretoeig {
namespace {

/// Rows with their Jacobian, on a box.
struct Linearised {
  Linearised(const std::vector<Row>& rows, const ChartPoint& box)
      : values(std::ssize(rows), 1), jacobian(std::ssize(rows), std::ssize(box.z)) {
    BallRows(rows, base_precision).evaluate(box, values, jacobian);
  }

  BallMatrix values;
  BallMatrix jacobian;
};

/// The least set of rows, with `member` and none of `others`, whose terms have fewer independent ratios than it has
/// rows. It is empty if there is none.
Support rigid_set(const std::vector<Row>& rows, int member, const Support& others) {
  const PointSets sets = exponents_of(rows);
  const int k = static_cast<int>(sets.size());
  Support best;
  for (Support chosen = 1; !chosen.contains(k); chosen.advance(0)) {
    if (!chosen.contains(member) || meet(chosen, others) || (!best.empty() && chosen.size() >= best.size())) continue;
    throw_if_stopped();
    RationalRows differences;
    chosen.for_each([&](int i) {
      for (const LatticePoint& point : sets[i])
        std::ranges::transform(point, sets[i][0], std::back_inserter(differences.emplace_back()), std::minus<>());
    });
    if (std::ssize(reduce_rows(differences)) < chosen.size()) best = chosen;
  }
  return best;
}

/// The lowest order past the initial one at which one of these rows has a term; 0 if there is none.
int next_order(const std::vector<Row>& equations, const ToricChart& chart, const Support& rows) {
  constexpr int highest_order = 64;
  for (int order = 1; order <= highest_order; ++order) {
    const std::vector<Row> next = chart.terms_of_order(equations, order);
    if (rows.any_of([&](int i) { return !next[i].empty(); })) return order;
  }
  return 0;
}

/// Whether (t, u) ↦ t^μ ρ(u) has full rank. The inverse of the square system's Jacobian gives each left-out row as a
/// combination of the others, and its columns for the pins are the directions in which q is free. Each row is divided
/// by its first initial monomial, which makes those combinations constant.
bool has_full_rank(const std::vector<Row>& initial, const std::vector<Row>& next, const SquareSystem& square,
                   const std::vector<Support>& sets, const ToricChart& chart, const ChartPoint& box) {
  const slong k = std::ssize(initial);
  const slong c = std::ssize(square.left_out);
  BallMatrix inverse(k, k);
  BallMatrix combinations(k, k);
  if (acb_mat_inv(inverse, Linearised(square.rows, box).jacobian, base_precision) == 0) return false;
  acb_mat_mul(combinations, Linearised(initial, box).jacobian, inverse, base_precision);
  Linearised later(next, box);
  ComplexBall term;
  for (slong i = 0; i < k; ++i) {
    const std::vector<int> powers = chart.exponents(initial[i][0]);
    for (slong j = 0; j < k; ++j) {
      acb_div(term, later.values(i), box.z[j], base_precision);
      acb_submul_si(later.jacobian(i, j), term, powers[j], base_precision);
    }
  }
  BallMatrix slopes(k, k);
  acb_mat_mul(slopes, later.jacobian, inverse, base_precision);
  BallMatrix map(c, c);
  for (slong r = 0; r < c; ++r) {
    const int own = square.left_out[r];
    for (slong column = 0; column < c; ++column) {
      const auto entry = [&](int i) { return column == 0 ? later.values(i) : slopes(i, square.left_out[column]); };
      acb_set(map(r, column), entry(own));
      (sets[r] - single(own)).for_each([&](int i) {
        acb_submul(map(r, column), combinations(own, i), entry(i), base_precision);
      });
    }
  }
  acb_mat_det(term, map, base_precision);
  return acb_contains_zero(term) == 0;
}

/// Whether the initial terms of these rows may have the same ratios on both boxes.
bool may_agree(const std::vector<Row>& initial, const Support& rows, const ChartPoint& a, const ChartPoint& b) {
  return !rows.any_of([&](int i) {
    return std::ranges::any_of(initial[i], [&](const Term& term) {
      Linearised on_a({{term}, {initial[i][0]}}, a);
      Linearised on_b({{term}, {initial[i][0]}}, b);
      ComplexBall cross;
      acb_mul(cross, on_a.values(0), on_b.values(1), base_precision);
      acb_submul(cross, on_a.values(1), on_b.values(0), base_precision);
      return acb_contains_zero(cross) == 0;
    });
  });
}

}  // namespace

void RootsAtInfinity::offer(const ToricEnd& end, Budget& budget) {
  const std::optional<ToricChart> chart = ToricChart::of(end.direction);
  if (!chart) return;
  const std::vector<Row> initial = chart->terms_of_order(equations_, 0);
  const SquareSystem square(initial, *chart, chart->point_of(end));
  const std::optional<BallRoot> root = refine(BallRows(square.rows, base_precision), chart->point_of(end));
  if (!root || square.left_out.empty()) return;
  Zero zero{root->box(), {}};
  if (std::ranges::any_of(zero.box.z, [](const ComplexBall& z) { return acb_contains_zero(z) != 0; })) return;

  std::vector<Support> sets;
  for (const int own : square.left_out) sets.push_back(rigid_set(initial, own, set_of(square.left_out) - single(own)));
  for (const Support& set : sets) zero.rigid |= sets.size() > 1 ? set : Support();
  std::vector<Zero>& known = zeros_[end.direction];
  const auto may_be_same = [&](const Zero& other) {
    if (!zero.rigid.empty() || !other.rigid.empty())
      return may_agree(initial, zero.rigid.empty() ? other.rigid : zero.rigid, zero.box, other.box);
    return std::ranges::equal(zero.box.z, other.box.z,
                              [](const ComplexBall& a, const ComplexBall& b) { return acb_overlaps(a, b) != 0; });
  };
  const int order = next_order(equations_, *chart, sets[0]);
  const auto has_that_order = [&](const Support& set) { return next_order(equations_, *chart, set) == order; };
  if (order == 0 || !std::ranges::all_of(sets, has_that_order) || std::ranges::any_of(known, may_be_same)) return;
  const auto vanishes = [&](int own) { return vanishes_at(initial[own], square.rows, *root, budget); };
  if (!has_full_rank(initial, chart->terms_of_order(equations_, order), square, sets, *chart, zero.box) ||
      !std::ranges::all_of(square.left_out, vanishes))
    return;
  known.push_back(std::move(zero));
  count_ += order;
  isolated_ = isolated_ && sets.size() == 1;
}

}  // namespace paretoeig
