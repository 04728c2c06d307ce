/// The search for y is heuristic; only `proves` needs to be right. The rows are made orthonormal, so that a thin cloud
/// of columns becomes round, and the shortest y with y·column ≥ 1 comes from non-negative least squares, by Lawson and
/// Hanson's active-set method.
#include "certify/separation.hpp"

#include <Eigen/Cholesky>
#include <vector>

#include "certify/enclosure.hpp"

namespace paretoeig {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// `points` has one column of the problem in each row.
bool proves(const VectorXd& y, const MatrixXd& points, double error) {
  const double rounding = 2 * static_cast<double>(y.size() + 1) * unit_roundoff * points.cwiseAbs().maxCoeff();
  const double margin = 1.01 * (error + rounding) * y.lpNorm<1>();
  return margin > 1e-200 && (points.lazyProduct(y).array() > margin).all();
}

/// Gram-Schmidt. Returns the T for which the new `points` are the old times T.
MatrixXd orthonormalise(MatrixXd& points, double noise) {
  MatrixXd transform = MatrixXd::Identity(points.cols(), points.cols());
  for (Index j = 0; j < points.cols(); ++j) {
    for (Index i = 0; i < j; ++i) {
      const double overlap = points.col(i).dot(points.col(j));
      points.col(j) -= overlap * points.col(i);
      transform.col(j) -= overlap * transform.col(i);
    }
    const double length = points.col(j).norm() + noise;
    points.col(j) /= length;
    transform.col(j) /= length;
  }
  return transform;
}

/// The residual A u - e at the u ≥ 0 that makes it least, where e is the last unit vector.
VectorXd nonnegative_least_squares(const MatrixXd& a) {
  constexpr double flat = 1e-12;
  const Index last = a.rows() - 1;
  std::vector<Index> active;
  std::vector<double> u;
  VectorXd residual = -VectorXd::Unit(a.rows(), last);
  for (Index round = 0; round < 4 * a.rows() && std::ssize(active) <= last; ++round) {
    Index steepest = 0;
    if (!(a.transpose().lazyProduct(residual).minCoeff(&steepest) < -flat)) break;
    active.push_back(steepest);
    u.push_back(0);
    while (!active.empty()) {
      const MatrixXd chosen = a(Eigen::all, active);
      const VectorXd free = MatrixXd(chosen.transpose().lazyProduct(chosen)).ldlt().solve(chosen.row(last).transpose());
      double share = 1;
      Index blocking = -1;
      for (Index i = 0; i < free.size(); ++i) {
        if (free(i) > 0 || u[i] > share * (u[i] - free(i))) continue;
        share = u[i] > 0 ? u[i] / (u[i] - free(i)) : 0;
        blocking = i;
      }
      for (Index i = 0; i < free.size(); ++i) u[i] += share * (free(i) - u[i]);
      if (blocking < 0) {
        residual = chosen.lazyProduct(free) - VectorXd::Unit(a.rows(), last);
        break;
      }
      active.erase(active.begin() + blocking);
      u.erase(u.begin() + blocking);
    }
  }
  return residual;
}

}  // namespace

bool is_separated(const MatrixXd& columns, int equations, double error) {
  std::vector<Index> useful;
  for (Index i = 0; i < columns.rows(); ++i) {
    const double least = columns.row(i).minCoeff();
    if (columns.row(i).maxCoeff() < -error || (i < equations && least > error)) return true;
    if (i < equations || least < 0) useful.push_back(i);
  }
  const MatrixXd points = columns(useful, Eigen::all).transpose();
  const Index size = points.cols();
  const Index signs = size - equations;
  MatrixXd round = points;
  const MatrixXd transform = orthonormalise(round, error * std::sqrt(static_cast<double>(points.rows())));

  // One condition a column: y·point ≥ 1, and -y_j ≥ 0 for each inequality.
  MatrixXd conditions = MatrixXd::Zero(size + 1, points.rows() + signs);
  conditions.topLeftCorner(size, points.rows()) = round.transpose();
  conditions.topRightCorner(size, signs) = -transform.bottomRows(signs).transpose();
  for (Index j = 0; j < conditions.cols(); ++j) conditions.col(j).normalize();
  conditions.row(size).head(points.rows()).setOnes();
  VectorXd y = transform.lazyProduct(nonnegative_least_squares(conditions).head(size));
  y.tail(signs) = y.tail(signs).cwiseMin(0);
  return proves(y, points, error);
}

}  // namespace paretoeig
