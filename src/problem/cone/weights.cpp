#include "problem/cone/weights.hpp"

#include <algorithm>

#include "problem/cone/cone.hpp"

namespace paretoeig {
namespace {

/// a over b, if they are parallel. a is not zero.
std::optional<Rational> ratio_of(const Generator& a, const Generator& b) {
  const auto first = std::find_if(a.begin(), a.end(), [](const Rational& c) { return !c.is_zero(); }) - a.begin();
  if (b[first].is_zero()) return std::nullopt;
  const Rational ratio = a[first] / b[first];
  const auto fits = [&](const Rational& c, const Rational& d) { return c == ratio * d; };
  return std::equal(a.begin(), a.end(), b.begin(), fits) ? std::optional(ratio) : std::nullopt;
}

void exchange(RationalRows& rows, std::size_t row, std::size_t column) {
  const Rational pivot = rows[row][column];
  for (Rational& entry : rows[row]) entry /= pivot;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Rational factor = rows[i][column];
    if (i == row || factor.is_zero()) continue;
    for (std::size_t j = 0; j < rows[i].size(); ++j) fmpq_submul(raw(rows[i][j]), raw(factor), raw(rows[row][j]));
  }
}

/// Terlaky's criss-cross method, which starts from any basis: mend the least variable that has a negative value or a
/// negative cost. The last row holds the costs, and the last column the values.
void minimise(RationalRows& rows, std::vector<int>& basis) {
  const int width = static_cast<int>(rows[0].size()) - 1;
  const auto least_column = [&](const std::vector<Rational>& row) {
    return static_cast<int>(std::find_if(row.begin(), row.end() - 1, [](const Rational& e) { return e.sign() < 0; }) -
                            row.begin());
  };
  const auto least_row = [&](int column, int sign) {
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < basis.size(); ++i) {
      if (rows[i][column].sign() == sign && (!best || basis[i] < basis[*best])) best = i;
    }
    return best;
  };
  for (std::size_t i = 0; i < basis.size(); ++i) exchange(rows, i, basis[i]);
  while (true) {
    throw_if_stopped();
    int column = least_column(rows.back());
    std::optional<std::size_t> row = least_row(width, -1);
    if (row && basis[*row] < column) {
      column = least_column(rows[*row]);
    } else if (column < width) {
      row = least_row(column, 1);
    }
    if (!row || column == width) return;
    exchange(rows, *row, column);
    basis[*row] = column;
  }
}

}  // namespace

Weigher::Weigher(const std::vector<Generator>& generators, const Faces& faces) {
  Support kept = set_of(faces.origins());
  bool paired = true;
  (faces.lines() - faces.negatives()).for_each([&](int unknown) {
    const int j = faces.origins()[unknown];
    for (int k = 0; k < std::ssize(generators); ++k) {
      const std::optional<Rational> ratio = ratio_of(generators[j], generators[k]);
      if (!ratio || ratio->sign() > 0) continue;
      opposites_.emplace(j, std::pair(k, *ratio));
      return kept.insert(k);
    }
    paired = false;
  });
  kept_ = members(paired ? kept : Triangulation(generators).kept());
  simplices_are_kept_ = paired && (faces.lines().empty() || faces.is_simplicial());
}

std::vector<Ball> Weigher::weights(const std::vector<Generator>& generators, std::vector<Ball> multiples,
                                   bool in_simplex, slong bits) const {
  if (!in_simplex || !simplices_are_kept_) return lowest_weights(generators, multiples, bits);
  for (const auto& [j, opposite] : opposites_) {
    if (arb_is_positive(multiples[j]) != 0) continue;
    if (arb_is_negative(multiples[j]) != 0)
      arb_mul(multiples[opposite.first], multiples[j], to_ball(opposite.second, bits), bits);
    arb_zero(multiples[j]);
  }
  return multiples;
}

std::vector<Ball> Weigher::lowest_weights(const std::vector<Generator>& generators, const std::vector<Ball>& multiples,
                                          slong bits) const {
  RationalRows columns;
  std::vector<Rational> costs;
  for (const int j : kept_) {
    columns.push_back(generators[j]);
    costs.push_back(height_of(generators[j], j));
  }
  std::vector<int> given;
  std::vector<Rational> point(generators[0].size());
  for (int j = 0; j < std::ssize(multiples); ++j) {
    if (arb_is_zero(multiples[j]) != 0) continue;
    Rational middle;
    arf_get_fmpq(raw(middle), arb_midref(multiples[j]));
    for (std::size_t i = 0; i < point.size(); ++i) point[i] += middle * generators[j][i];
    given.push_back(j);
  }
  columns.push_back(std::move(point));
  RationalRows rows = transposed(columns);
  std::vector<int> basis = reduce_rows(rows);
  costs.emplace_back();
  rows.push_back(std::move(costs));
  minimise(rows, basis);

  // In that basis each weight is a linear form in the multiples, so it gets a radius, and may be told from zero.
  columns.clear();
  for (const int place : basis) columns.push_back(generators[kept_[place]]);
  for (const int j : given) columns.push_back(generators[j]);
  rows = transposed(columns);
  reduce_rows(rows);
  std::vector<Ball> weights(generators.size());
  for (std::size_t i = 0; i < basis.size(); ++i) {
    Ball& weight = weights[kept_[basis[i]]];
    for (std::size_t e = 0; e < given.size(); ++e)
      arb_addmul(weight, multiples[given[e]], to_ball(rows[i][basis.size() + e], bits), bits);
    if (arb_is_positive(weight) == 0) arb_zero(weight);
  }
  return weights;
}

}  // namespace paretoeig
