/// The iteration of Ng, Qi and Zhou, x_i ← (a_i(x) + σ x_i^e)^(1/e). The least and the greatest of a_i(x) / x_i^e
/// enclose λ, which gives the stopping rule. The shift σ makes the diagonal positive, without which it could cycle.
#include "roots/power_iteration.hpp"

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr int most_iterations = 2000;
constexpr double wanted_spread = 1e-13;

/// a_i(x) / x_i^e.
double ratio(const Row& row, const std::vector<double>& x) {
  std::array<double, 2> by_power{0, 0};
  for (const Term& term : row) {
    double product = term.rounded();
    for (const int unknown : term.monomial) product *= x[unknown];
    by_power[term.power] += product;
  }
  return -by_power[0] / by_power[1];
}

}  // namespace

Points perron_root(const Subproblem& subproblem) {
  const int k = subproblem.size();
  const double exponent = 1.0 / degree_in_x(subproblem.equations[0]);
  std::vector<double> x(k, 1.0);
  std::vector<double> diagonal(k);
  std::vector<double> ratios(k);
  std::vector<double> unit(k, 0.0);
  for (int i = 0; i < k; ++i) {
    unit[i] = 1;
    diagonal[i] = ratio(subproblem.equations[i], unit);
    unit[i] = 0;
  }
  const double sign = ratio(subproblem.equations[0], x) > diagonal[0] ? 1 : -1;
  for (double& entry : diagonal) entry *= sign;
  const double floor = *std::min_element(diagonal.begin(), diagonal.end());
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    throw_if_stopped();
    for (int i = 0; i < k; ++i) ratios[i] = sign * ratio(subproblem.equations[i], x) - floor;
    const auto [least, greatest] = std::minmax_element(ratios.begin(), ratios.end());
    if (!(*greatest - *least > wanted_spread * *greatest)) break;
    for (int i = 0; i < k; ++i) x[i] *= std::pow(ratios[i] + *least / 2, exponent);
    const double largest = *std::max_element(x.begin(), x.end());
    for (double& component : x) component /= largest;
  }
  Points root(k, 1);
  std::copy(x.begin(), x.end(), root[0].begin());
  root[0][k] = 1;
  root[0][k + 1] = ratio(subproblem.equations[0], x);
  return root;
}

}  // namespace paretoeig
