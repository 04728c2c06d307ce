#include "certify/subdivision/bernstein.hpp"

#include "arithmetic/roundoff.hpp"
#include "proposals/factored.hpp"

namespace paretoeig {

bool has_farkas_certificate(const Eigen::MatrixXd& columns, int equations, double error) {
  std::vector<Eigen::Index> useful;
  for (Eigen::Index i = 0; i < columns.rows(); ++i) {
    const double least = columns.row(i).minCoeff();
    if (columns.row(i).maxCoeff() < -error || (i < equations && least > error)) return true;
    if (i < equations || least < 0) useful.push_back(i);
  }
  if (useful.empty()) return false;
  const Eigen::MatrixXd points = columns(useful, Eigen::indexing::all).transpose();
  Eigen::VectorXd y = separating_direction(points, equations, error);
  y.tail(y.size() - equations) = y.tail(y.size() - equations).cwiseMin(0);
  const double rounding = 2 * static_cast<double>(y.size() + 1) * unit_roundoff * points.cwiseAbs().maxCoeff();
  const double margin = 1.01 * (error + rounding) * y.lpNorm<1>();
  return margin > 1e-200 && (points.lazyProduct(y).array() > margin).all();
}

}  // namespace paretoeig
