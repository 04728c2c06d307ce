#include "certify/bounds/definite.hpp"

#include <Eigen/Cholesky>

#include "arithmetic/roundoff.hpp"

namespace paretoeig {

// As in certify/exclusion/farkas.cpp, by Demmel's bound. If it runs to its end, no entry was much above 1 in size.
bool is_surely_definite(Eigen::MatrixXd matrix) {
  const auto n = static_cast<double>(matrix.rows());
  if (!(matrix.cwiseAbs().array() <= 1).all()) return false;
  matrix.diagonal().array() -= 4 * n * (n + 20) * unit_roundoff;
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factor(matrix);
  return factor.info() == Eigen::Success && (matrix.diagonal().array() > 0).all();
}

}  // namespace paretoeig
