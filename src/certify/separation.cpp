/// The search for y is heuristic; only `proves` needs to be right. The rows are made orthonormal, so that a thin cloud
/// of columns becomes round, and the shortest y with y·column ≥ 1 comes from non-negative least squares.
#include "certify/separation.hpp"

#include <vector>

#include "algebra/least_squares.hpp"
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

}  // namespace

bool is_separated(const MatrixXd& columns, int equations, double error) {
  std::vector<Index> useful;
  for (Index i = 0; i < columns.rows(); ++i) {
    const double least = columns.row(i).minCoeff();
    if (columns.row(i).maxCoeff() < -error || (i < equations && least > error)) return true;
    if (i < equations || least < 0) useful.push_back(i);
  }
  if (useful.empty()) return false;
  const MatrixXd points = columns(useful, Eigen::indexing::all).transpose();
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
  VectorXd y = transform.lazyProduct(nonnegative_least_squares(conditions, VectorXd::Unit(size + 1, size)).head(size));
  y.tail(signs) = y.tail(signs).cwiseMin(0);
  return proves(y, points, error);
}

}  // namespace paretoeig
