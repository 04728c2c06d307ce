#include "proposals/factored.hpp"

#include <Eigen/Cholesky>
#include <vector>

#include "host/stop.hpp"

namespace paretoeig {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd nonnegative_solution(const MatrixXd& a, const VectorXd& b) {
  constexpr double flat = 1e-12;
  std::vector<Index> active;
  std::vector<double> u;
  VectorXd residual = -b;
  for (Index round = 0; round < 4 * a.rows() && std::ssize(active) < a.rows(); ++round) {
    if (a.size() > 10000) throw_if_stopped();
    Index steepest = 0;
    if (!(a.transpose().lazyProduct(residual).minCoeff(&steepest) < -flat)) break;
    active.push_back(steepest);
    u.push_back(0);
    while (!active.empty()) {
      const MatrixXd chosen = a(Eigen::indexing::all, active);
      const VectorXd free =
          MatrixXd(chosen.transpose().lazyProduct(chosen)).ldlt().solve(VectorXd(chosen.transpose().lazyProduct(b)));
      double share = 1;
      Index blocking = -1;
      for (Index i = 0; i < free.size(); ++i) {
        if (free(i) > 0 || u[i] > share * (u[i] - free(i))) continue;
        share = u[i] > 0 ? u[i] / (u[i] - free(i)) : 0;
        blocking = i;
      }
      for (Index i = 0; i < free.size(); ++i) u[i] += share * (free(i) - u[i]);
      if (blocking < 0) {
        residual = chosen.lazyProduct(free) - b;
        break;
      }
      active.erase(active.begin() + blocking);
      u.erase(u.begin() + blocking);
    }
  }
  VectorXd solution = VectorXd::Zero(a.cols());
  for (std::size_t i = 0; i < u.size(); ++i) solution(active[i]) += u[i];
  return solution;
}

// Gram and Schmidt's method makes the columns orthonormal, so that a thin cloud of points becomes round. The shortest y
// with y·point ≥ 1 is then the residual of a non-negative least-squares problem.
VectorXd separating_direction(MatrixXd points, Index free, double noise) {
  const Index size = points.cols();
  MatrixXd transform = MatrixXd::Identity(size, size);
  for (Index j = 0; j < size; ++j) {
    for (Index i = 0; i < j; ++i) {
      const double overlap = points.col(i).dot(points.col(j));
      points.col(j) -= overlap * points.col(i);
      transform.col(j) -= overlap * transform.col(i);
    }
    const double length = points.col(j).norm() + noise * std::sqrt(static_cast<double>(points.rows()));
    points.col(j) /= length;
    transform.col(j) /= length;
  }
  MatrixXd conditions = MatrixXd::Zero(size + 1, points.rows() + size - free);
  conditions.topLeftCorner(size, points.rows()) = points.transpose();
  conditions.topRightCorner(size, size - free) = -transform.bottomRows(size - free).transpose();
  for (Index j = 0; j < conditions.cols(); ++j) conditions.col(j).normalize();
  conditions.row(size).head(points.rows()).setOnes();
  const VectorXd weights = nonnegative_solution(conditions, VectorXd::Unit(size + 1, size));
  return transform.lazyProduct(VectorXd(conditions.lazyProduct(weights)).head(size));
}

}  // namespace paretoeig
