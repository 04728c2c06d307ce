#include "proposals/factored.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <Eigen/LU>
#include <Eigen/SparseLU>
#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using SparseColumns = Eigen::SparseMatrix<double>;

/// Entries of one sparse factor.
constexpr double most_fill = 4e6;
/// Entries that conjugate gradients may go through for one step.
constexpr double most_gradient_work = 1.5e8;

/// Whatever rows the pivoting exchanges, neither factor has more entries than Cholesky's of AᵀA (George and Ng).
/// Those of its row j lie on the paths of the elimination tree from the first columns of the rows that column j
/// meets.
double fill_of(const SparseColumns& matrix) {
  std::vector<Index> first(matrix.rows(), -1);
  std::vector<Index> parent(matrix.cols(), -1);
  std::vector<Index> seen(matrix.cols(), -1);
  double fill = 0;
  for (Index j = 0; j < matrix.cols() && fill <= most_fill; ++j, ++fill) {
    seen[j] = j;
    for (SparseColumns::InnerIterator entry(matrix, j); entry; ++entry) {
      if (first[entry.row()] < 0) first[entry.row()] = j;
      for (Index k = first[entry.row()]; seen[k] != j; k = parent[k], ++fill) {
        seen[k] = j;
        if (parent[k] < 0) parent[k] = j;
      }
    }
  }
  return fill;
}

/// Without a preconditioner, the iterates grow towards the solution of the least norm.
DampedStep by_gradients(const SparseColumns& matrix, const VectorXd& values) {
  const auto entries = static_cast<double>(matrix.nonZeros());
  Eigen::LeastSquaresConjugateGradient<SparseColumns, Eigen::IdentityPreconditioner> solver(matrix);
  solver.setTolerance(1e-7).setMaxIterations(static_cast<Index>(most_gradient_work / (entries + 1e3)) + 10);
  VectorXd change = solver.solve(values);
  return {std::move(change), entries * static_cast<double>(solver.iterations()), solver.info() == Eigen::Success};
}

/// [D A; Aᵀ -μI], with zeros in place of one column of A.
Jacobian augmented(const SparseColumns& a, Index left_out, const VectorXd& d, double mu) {
  const Index size = a.rows() + a.cols();
  std::vector<Eigen::Triplet<double, Index>> entries;
  for (Index i = 0; i < size; ++i) entries.emplace_back(i, i, i < a.rows() ? d[i] : -mu);
  for (Index j = 0; j < a.cols(); ++j) {
    for (SparseColumns::InnerIterator entry(a, j); entry && j != left_out; ++entry) {
      entries.emplace_back(entry.row(), a.rows() + j, entry.value());
      entries.emplace_back(a.rows() + j, entry.row(), entry.value());
    }
  }
  return {size, size, entries};
}

}  // namespace

struct Factored::Factors {
  Eigen::SparseLU<SparseColumns> sparse;
  std::optional<Eigen::PartialPivLU<MatrixXd>> dense;
};

std::optional<Factored> Factored::of(Jacobian jacobian, const VectorXd& units) {
  Factored factored;
  factored.units_ = units;
  factored.row_factors_ = jacobian.equilibrate(units);
  const auto lu = factored.lu_ = std::make_shared<Factors>();
  const auto size = static_cast<double>(units.size());
  if (!jacobian.is_dense()) {
    lu->sparse.analyzePattern(jacobian.sparse);
    if (const double fill = fill_of(jacobian.sparse * lu->sparse.colsPermutation().inverse()); fill <= most_fill) {
      factored.work_ = fill * fill / size + 1e3 * size;
      factored.inverse_work_ = size * (2 * fill + 30 * size);
      run_abandonable(factored.work_, [lu, matrix = jacobian.sparse] { lu->sparse.factorize(matrix); });
      return factored;
    }
  }
  if (size > largest_dense_support) return std::nullopt;
  if (!jacobian.is_dense()) jacobian.dense = jacobian.sparse;
  factored.work_ = 0.1 * std::pow(size, 3);
  factored.inverse_work_ = 6 * factored.work_;
  run_abandonable(factored.work_, [lu, matrix = std::move(jacobian.dense)] { lu->dense.emplace(matrix); });
  return factored;
}

MatrixXd Factored::solve_scaled(const MatrixXd& sides, bool transposed) const {
  const auto by = [&](auto& lu) {
    return transposed ? MatrixXd(lu.transpose().solve(sides)) : MatrixXd(lu.solve(sides));
  };
  if (lu_->dense) return by(*lu_->dense);
  return lu_->sparse.info() == Eigen::Success ? by(lu_->sparse) : MatrixXd::Constant(sides.rows(), sides.cols(), NAN);
}

VectorXd Factored::solve(const VectorXd& values) const {
  return units_.cwiseProduct(solve_scaled(row_factors_.cwiseProduct(values), false).col(0));
}

MatrixXd Factored::inverse_rows(Index first, Index count) const {
  // In place of zeros. A row that decays would otherwise end in subnormal numbers, which are slow.
  constexpr double negligible = 1e-150;
  MatrixXd sides = MatrixXd::Constant(units_.size(), count, negligible);
  sides.middleRows(first, count).diagonal().setOnes();
  return row_factors_.asDiagonal() * solve_scaled(sides, true) * units_.segment(first, count).asDiagonal();
}

// The normal equations would square the condition number. The augmented system, scaled as Saunders does, does not. Its
// dense row and column are eliminated by hand.
DampedStep damped_step(Jacobian jacobian, Index dense_column, const VectorXd& values, const VectorXd& errors,
                       const VectorXd& offsets, const VectorXd& units) {
  const VectorXd row_factors = jacobian.equilibrate(units);
  const SparseColumns a = jacobian.is_dense() ? jacobian.dense.sparseView() : jacobian.sparse;
  const Eigen::ArrayXd slack = row_factors.cwiseProduct(errors).array().max(1e-17).min(1e17);
  const double mu = std::min(std::exp(slack.log().mean()), 1.0);
  const Index size = a.rows() + a.cols();
  const bool may_fit = size <= largest_dense_support || !jacobian.is_dense();
  const std::optional<Factored> factors =
      may_fit ? Factored::of(augmented(a, dense_column, slack.square() / mu, mu), VectorXd::Ones(size)) : std::nullopt;
  DampedStep step;
  if (factors) {
    VectorXd side(size);
    side << row_factors.cwiseProduct(values), -mu * offsets.cwiseQuotient(units);
    VectorXd border = VectorXd::Zero(size);
    border.head(a.rows()) = a.col(dense_column);
    const VectorXd first = factors->solve(side);
    const VectorXd second = factors->solve(border);
    const double own = (border.dot(first) - side[a.rows() + dense_column]) / (border.dot(second) + mu);
    step = {(first - own * second).tail(a.cols()), factors->work()};
    step.change[dense_column] = own;
  } else {
    step = by_gradients(a, row_factors.cwiseProduct(values));
  }
  step.change.array() *= units.array();
  return step;
}

}  // namespace paretoeig
