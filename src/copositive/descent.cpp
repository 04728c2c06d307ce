/// Local minima on the simplex. They prove nothing, and are offered to the witness.
#include "copositive/quick.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arithmetic/random.hpp"

namespace paretoeig {
namespace {

/// A value this near to zero, with a unit diagonal, may be zero.
constexpr double near_zero = 1e-9;

/// Each step moves weight from the index whose row is largest to the one that gains most. Returns the value.
double settle(const Eigen::MatrixXd& a, Eigen::VectorXd& x, Budget& budget) {
  const Eigen::Index n = x.size();
  Eigen::VectorXd rows = a * x;
  for (Eigen::Index step = 0; step < 60 * n + 200; ++step) {
    if (step % 16 == 0) budget.spend(80.0 * n);
    Eigen::Index from = 0;
    (x.array() > 0).select(rows, -HUGE_VAL).maxCoeff(&from);
    Eigen::Index to = from;
    double gain = 1e-24;
    double amount = 0;
    for (Eigen::Index j = 0; j < n; ++j) {
      const double slope = rows[from] - rows[j];
      const double curvature = 2 - 2 * a(j, from);
      if (slope <= 0 && curvature >= 0) continue;
      const double length = slope < curvature * x[from] && curvature > 0 ? slope / curvature : x[from];
      if (const double own = length * (2 * slope - length * curvature); own > gain) gain = own, to = j, amount = length;
    }
    if (to == from) break;
    x[from] -= amount;
    x[to] += amount;
    rows += amount * (a.col(to) - a.col(from));
  }
  return x.dot(rows);
}

std::vector<int> by_falling_size(const Eigen::VectorXd& x) {
  std::vector<int> support;
  for (int i = 0; i < x.size(); ++i) {
    if (x[i] > 0) support.push_back(i);
  }
  std::ranges::stable_sort(support, [&](int i, int j) { return x[i] > x[j]; });
  return support;
}

}  // namespace

bool by_descent(Quadratic& form, Budget& budget) {
  constexpr double most_cosine = 1e6;
  constexpr int most_examined = 4;
  const int n = form.size();
  const Eigen::MatrixXd a = form.cosines().cwiseMin(most_cosine);
  Random random(0);
  double lowest = HUGE_VAL;
  int examined = 0;
  for (int start = 0; start <= 4 * n && !form.witness().is_negative(); ++start) {
    Eigen::VectorXd x = Eigen::VectorXd::Constant(n, start == 0 ? 1 : 0);
    if (start > 0) x[(start - 1) % n] = 1;
    for (int more = 0; start > n && more < 2 + start % 7; ++more) x[random.integer(0, n - 1)] = random.uniform();
    x /= x.sum();
    const double value = settle(a, x, budget);
    if (value < lowest) lowest = value, form.lowest_point = x;
    if (value < -1e-14) form.offer_rounded(x);
    const bool is_wanted = value < near_zero && !form.witness().is_found() && ++examined <= most_examined;
    if (const std::vector<int> support = by_falling_size(x);
        is_wanted && std::pow(support.size(), 5) * operation_work(form.exact()(0, 0)) < 1e13)
      form.examine(support);
  }
  return false;
}

}  // namespace paretoeig
