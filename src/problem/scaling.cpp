/// Scaling by powers of two, which is exact. The shifts minimise the sum of the squared binary exponents of the
/// equations' coefficients, a linear least-squares problem, so a change of units in the input is simply undone.
#include <Eigen/Cholesky>
#include <algorithm>
#include <climits>
#include <cmath>

#include "host/stop.hpp"
#include "problem/equilibration.hpp"
#include "problem/subproblem.hpp"

namespace paretoeig {
namespace {

/// Picks the least shifts where the coefficients leave them free; too small to bias the others.
constexpr double ridge = 1e-7;

/// The shifts of the unknowns, then that of λ. Each row's own shift is eliminated by centring its terms.
Eigen::VectorXd least_squares_shifts(const Subproblem& subproblem) {
  const int k = subproblem.size();
  Eigen::MatrixXd normal = ridge * Eigen::MatrixXd::Identity(k + 1, k + 1);
  Eigen::VectorXd right = Eigen::VectorXd::Zero(k + 1);
  Eigen::VectorXd sum(k + 1);
  for (const Row& row : subproblem.equations) {
    if (row.empty()) continue;
    if (row.size() > 1000 || k > 100) throw_if_stopped();
    sum.setZero();
    double total_size = 0;
    for (const Term& term : row) {
      const double size = term.exponent + term.shift - std::log2(term.monomial.orderings()) / 2;
      total_size += size;
      for (const int i : term.monomial) {
        for (const int j : term.monomial) normal(i, j) += 1;
        normal(i, k) += term.power;
        normal(k, i) += term.power;
        right(i) -= size;
        sum(i) += 1;
      }
      normal(k, k) += term.power * term.power;
      right(k) -= term.power * size;
      sum(k) += term.power;
    }
    const auto count = static_cast<double>(row.size());
    normal.noalias() -= (sum / count).lazyProduct(sum.transpose());
    right += sum * (total_size / count);
  }
  return normal.ldlt().solve(right);
}

/// The least squares take k³ operations, which for a large matrix is as much as solving it.
std::vector<int> shifts_of(const Subproblem& subproblem) {
  constexpr int largest_fitted = 128;
  const auto is_linear = [](const Row& row) { return row.empty() || degree_in_x(row) == 1; };
  std::vector<int> shifts;
  if (subproblem.size() > largest_fitted &&
      std::all_of(subproblem.equations.begin(), subproblem.equations.end(), is_linear)) {
    const Equilibration even = equilibrate(subproblem.equations, {});
    shifts = even.columns;
    shifts.push_back(even.lambda);
    return shifts;
  }
  for (const double shift : least_squares_shifts(subproblem)) shifts.push_back(static_cast<int>(std::lround(shift)));
  return shifts;
}

void shift_terms(std::vector<Row>& rows, const std::vector<int>& shifts) {
  for (Row& row : rows) {
    for (Term& term : row) {
      term.shift += term.power * shifts.back();
      for (const int unknown : term.monomial) term.shift += shifts[unknown];
    }
  }
}

void normalise(std::vector<Row>& rows) {
  for (Row& row : rows) {
    int largest = INT_MIN;
    for (const Term& term : row) largest = std::max(largest, term.exponent + term.shift);
    for (Term& term : row) term.shift -= largest;
  }
}

}  // namespace

Subproblem with_unit_rows(Subproblem subproblem) {
  normalise(subproblem.equations);
  normalise(subproblem.inequalities);
  return subproblem;
}

Subproblem balanced(Subproblem subproblem) {
  const std::vector<int> shifts = shifts_of(subproblem);
  shift_terms(subproblem.equations, shifts);
  shift_terms(subproblem.inequalities, shifts);
  for (int j = 0; j < subproblem.size(); ++j) subproblem.unknown_shifts[j] += shifts[j];
  subproblem.lambda_shift += shifts.back();
  return with_unit_rows(std::move(subproblem));
}

}  // namespace paretoeig
