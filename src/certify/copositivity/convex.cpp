/// A matrix is copositive if it is positive semidefinite, or the sum of one that is and a non-negative one.
#include <Eigen/Eigenvalues>

#include "algebra/linear.hpp"
#include "certify/copositivity/quadratic.hpp"

namespace paretoeig {
namespace {

/// A matrix that needs more than this on its diagonal is not worth an exact test.
constexpr double semidefinite_slack = 1e-9;
constexpr int most_splitting_steps = 400;

/// Then no x ≥ 0 but 0 is in the kernel.
bool has_positive_image(const Quadratic& form, const std::vector<double>& u) {
  if (!std::ranges::all_of(u, [](double component) { return std::isfinite(component); })) return false;
  for (int i = 0; i < form.size(); ++i) {
    Rational sum;
    Rational entry;
    for (int j = 0; j < form.size(); ++j) {
      fmpz_set(fmpq_numref(raw(entry)), form.exact()(i, j));
      sum += entry * u[j];
    }
    if (sum.sign() <= 0) return false;
  }
  return true;
}

/// Offers an x ≥ 0 on which these rows vanish. False if there is one, and the witness has not taken it.
bool offer_from_kernel(Quadratic& form, const std::vector<int>& rows, Budget& budget) {
  const int n = form.size();
  LinearConditions conditions;
  for (const int i : rows) {
    PolynomialRow& row = conditions.zero.emplace_back(n);
    for (int j = 0; j < n; ++j) fmpz_poly_set_fmpz(row[j], form.exact()(i, j));
  }
  for (int j = 0; j < n; ++j) fmpz_poly_one(conditions.nonnegative.emplace_back(n)[j]);
  for (Polynomial& one : conditions.positive.emplace_back(n)) fmpz_poly_one(one);
  const std::optional<PolynomialRow> x =
      nonzero_solution(std::move(conditions), std::vector(n, true), sign_of_constant, budget);
  std::vector<std::pair<int, Integer>> components;
  for (int j = 0; x && j < n; ++j) fmpz_poly_get_coeff_fmpz(components.emplace_back(j, Integer()).second, (*x)[j], 0);
  form.offer(components);
  return !x || form.witness().is_found();
}

}  // namespace

bool by_definiteness(Quadratic& form, Budget& /*budget*/) {
  return is_surely_definite(form.cosines()) ||
         is_surely_definite(form.cosines().cwiseMin(0) + Eigen::MatrixXd::Identity(form.size(), form.size()));
}

bool by_semidefiniteness(Quadratic& form, Budget& budget) {
  const int n = form.size();
  if (!is_surely_definite((form.cosines() + n * semidefinite_slack * Eigen::MatrixXd::Identity(n, n)) / 2))
    return false;
  const std::optional<std::vector<int>> pivots = definite_part(form.exact(), budget);
  if (!pivots) return false;
  if (form.witness().is_found() || std::ssize(*pivots) == n) return true;
  if (form.lowest_point.size() == n && has_positive_image(form, form.unscaled(form.lowest_point))) return true;
  return offer_from_kernel(form, *pivots, budget);
}

// Douglas and Rachford's method looks for a matrix that is definite, and nowhere above this one.
bool by_splitting(Quadratic& form, Budget& budget) {
  const int n = form.size();
  Eigen::MatrixXd most = form.cosines().cwiseMin(1);
  Eigen::MatrixXd z = most;
  for (int step = 0; step < most_splitting_steps; ++step) {
    budget.spend(1e4 + 3.0 * n * n * (n + 30));
    const Eigen::MatrixXd below = z.cwiseMin(most);
    if (is_surely_definite(below)) return true;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(2 * below - z);
    const double least = std::ldexp(0.02, -step / 25);
    z += solver.eigenvectors() * solver.eigenvalues().cwiseMax(least).asDiagonal() * solver.eigenvectors().transpose() -
         below;
    z = z.selfadjointView<Eigen::Lower>();
  }
  return false;
}

}  // namespace paretoeig
