#include "problem/layouts/toric.hpp"

#include <algorithm>
#include <numeric>

namespace paretoeig {

PointSets exponents_of(const std::vector<Row>& equations) {
  PointSets sets;
  for (const Row& row : equations) {
    std::vector<LatticePoint>& set = sets.emplace_back();
    for (const Term& term : row) {
      LatticePoint& point = set.emplace_back(equations.size());
      for (const int unknown : term.monomial) ++point[unknown];
      point.back() = term.power;
    }
  }
  return sets;
}

bool ToricEnd::is_finite() const {
  return direction.empty() || (direction.back() == 1 && std::ranges::count(direction, 0) + 1 == std::ssize(direction));
}

std::vector<Points::Coordinate> ToricEnd::point() const {
  std::vector<Points::Coordinate> point(logs.size() + 2, 1);
  for (std::size_t j = 0; j < logs.size(); ++j) point[j + 1 < logs.size() ? j : j + 2] = std::exp(logs[j]);
  return point;
}

std::optional<ToricChart> ToricChart::of(const LatticePoint& direction) {
  const int k = static_cast<int>(direction.size());
  const auto of_unknown = [&](int j) { return j + 1 < k ? direction[j] : 0; };
  for (int fixed = 0; fixed < k; ++fixed) {
    ToricChart chart{fixed, 0, {}};
    for (int j = 0; j < k; ++j)
      chart.weights.push_back(j == fixed ? direction.back() : of_unknown(j) - of_unknown(fixed));
    chart.unit = static_cast<int>(std::ranges::find_if(chart.weights, [](int w) { return std::abs(w) == 1; }) -
                                  chart.weights.begin());
    if (chart.unit < k) return chart;
  }
  return std::nullopt;
}

ChartPoint ToricChart::point_of(const ToricEnd& end) const {
  const int k = static_cast<int>(end.logs.size());
  const auto of_unknown = [&](int j) { return j + 1 < k ? end.logs[j] : 0; };
  const auto log_of = [&](int j) { return j == fixed ? end.logs.back() : of_unknown(j) - of_unknown(fixed); };
  ChartPoint point{{fixed, false}, std::vector<ComplexBall>(k)};
  for (int j = 0; j < k; ++j) {
    const std::complex<double> z = std::exp(log_of(j) - log_of(unit) * static_cast<double>(weights[j] * weights[unit]));
    acb_set_d_d(point.z[j], z.real(), z.imag());
  }
  return point;
}

std::vector<int> ToricChart::exponents(const Term& term) const {
  std::vector<int> powers(weights.size());
  for (const int j : term.monomial) ++powers[j];
  powers[fixed] = term.power;
  return powers;
}

std::vector<Row> ToricChart::terms_of_order(const std::vector<Row>& equations, int order) const {
  const auto weight_of = [&](const Term& term) {
    return std::inner_product(weights.begin(), weights.end(), exponents(term).begin(), 0);
  };
  std::vector<Row> rows;
  for (const Row& row : equations) {
    const int lowest = weight_of(*std::ranges::min_element(row, {}, weight_of));
    std::ranges::copy_if(row, std::back_inserter(rows.emplace_back()),
                         [&](const Term& term) { return weight_of(term) == lowest + order; });
  }
  return rows;
}

}  // namespace paretoeig
