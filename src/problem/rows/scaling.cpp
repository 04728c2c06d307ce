/// Scaling by powers of two, which is exact. The shifts minimise the sum of the squared binary exponents of the
/// equations' coefficients, a linear least-squares problem, so a change of units in the input is simply undone.
/// Coefficients at the level of their row's rounding are left out of that sum: in computed data they stand for zero.
#include <Eigen/Cholesky>
#include <algorithm>
#include <climits>
#include <cmath>

#include "host/stop.hpp"
#include "problem/rows/equilibration.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {
namespace {

/// Picks the least shifts where the coefficients leave them free; too small to bias the others.
constexpr double ridge = 1e-7;

/// A coefficient this many binary digits below the largest of its row is taken for noise.
constexpr int noise_bits = 40;

int exponent_of(const Term& term, const std::vector<int>& shifts) {
  int size = term.exponent + term.shift + term.power * shifts.back();
  for (const int unknown : term.monomial) size += shifts[unknown];
  return size;
}

/// The rows without their noise, as it appears with these shifts; nothing if there is none. A small coefficient may
/// also be a matter of units. So the largest with each unknown stays, and the largest with λ and without.
std::optional<std::vector<Row>> without_noise(const std::vector<Row>& rows, const std::vector<int>& shifts) {
  const std::size_t k = rows.size();
  std::vector<int> tops(k, INT_MIN);
  std::vector<int> bests(k + 2, INT_MIN);
  const auto with_lambda = [&](const Term& term) -> int& { return bests[term.power > 0 ? k : k + 1]; };
  bool noisy = false;
  for (std::size_t i = 0; i < k; ++i) {
    for (const Term& term : rows[i]) tops[i] = std::max(tops[i], exponent_of(term, shifts));
    for (const Term& term : rows[i]) {
      const int level = exponent_of(term, shifts) - tops[i];
      noisy = noisy || level <= -noise_bits;
      with_lambda(term) = std::max(with_lambda(term), level);
      for (const int unknown : term.monomial) bests[unknown] = std::max(bests[unknown], level);
    }
  }
  if (!noisy) return std::nullopt;
  std::vector<Row> kept(k);
  for (std::size_t i = 0; i < k; ++i) {
    std::copy_if(rows[i].begin(), rows[i].end(), std::back_inserter(kept[i]), [&](const Term& term) {
      const int level = exponent_of(term, shifts) - tops[i];
      return level > -noise_bits || level == with_lambda(term) ||
             std::any_of(term.monomial.begin(), term.monomial.end(), [&](int j) { return level == bests[j]; });
    });
  }
  return kept;
}

/// The shifts of the unknowns, then that of λ. Each row's own shift is eliminated by centring its terms.
std::vector<int> least_squares_shifts(const std::vector<Row>& equations) {
  const int k = static_cast<int>(equations.size());
  Eigen::MatrixXd normal = ridge * Eigen::MatrixXd::Identity(k + 1, k + 1);
  Eigen::VectorXd right = Eigen::VectorXd::Zero(k + 1);
  Eigen::VectorXd sum(k + 1);
  for (const Row& row : equations) {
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
  const Eigen::VectorXd best = normal.ldlt().solve(right);
  std::vector<int> shifts(k + 1);
  std::transform(best.begin(), best.end(), shifts.begin(), [](double s) { return static_cast<int>(std::lround(s)); });
  return shifts;
}

/// The least squares take k³ operations, which for a large matrix is as much as solving it.
std::vector<int> shifts_of(const Subproblem& subproblem) {
  constexpr int largest_fitted = 128;
  const auto is_linear = [](const Row& row) { return row.empty() || degree_in_x(row) == 1; };
  std::vector<int> shifts(subproblem.size() + 1);
  if (subproblem.size() > largest_fitted &&
      std::all_of(subproblem.equations.begin(), subproblem.equations.end(), is_linear)) {
    const Equilibration even = equilibrate(subproblem.equations, {});
    shifts = even.columns;
    shifts.push_back(even.lambda);
    return shifts;
  }
  // Each fit may show that some of what was taken for noise is not.
  constexpr int most_fits = 4;
  for (int fit = 0; fit < most_fits; ++fit) {
    const std::optional<std::vector<Row>> quiet = without_noise(subproblem.equations, shifts);
    const std::vector<int> last = std::exchange(shifts, least_squares_shifts(quiet ? *quiet : subproblem.equations));
    if (!quiet || shifts == last) break;
  }
  return shifts;
}

}  // namespace

Subproblem with_unit_rows(Subproblem subproblem) {
  const std::vector<int> none(subproblem.size() + 1);
  return rescaled(std::move(subproblem), none);
}

Subproblem balanced(Subproblem subproblem) {
  const std::vector<int> shifts = shifts_of(subproblem);
  return rescaled(std::move(subproblem), shifts);
}

Subproblem rescaled(Subproblem subproblem, const std::vector<int>& shifts) {
  for (std::vector<Row>* rows : {&subproblem.equations, &subproblem.inequalities}) {
    for (Row& row : *rows) {
      int largest = INT_MIN;
      for (Term& term : row) {
        term.shift = exponent_of(term, shifts) - term.exponent;
        largest = std::max(largest, term.exponent + term.shift);
      }
      for (Term& term : row) term.shift -= largest;
    }
  }
  for (int j = 0; j < subproblem.size(); ++j) subproblem.unknown_shifts[j] += shifts[j];
  subproblem.lambda_shift += shifts.back();
  return subproblem;
}

}  // namespace paretoeig
