#pragma once

#include <Eigen/SparseCore>

#include "problem/layouts/plain_rows.hpp"

namespace paretoeig {

/// Some rows as equations, and the places of a point that they determine.
struct Equations {
  std::vector<int> rows;
  std::vector<int> columns;
};

/// Dense or sparse, as the rows are. The other of the two is empty.
struct Jacobian {
  Jacobian(const PlainRows& rows, const Equations& equations, const PlainPoint& point);
  Jacobian(Eigen::Index height, Eigen::Index width, const std::vector<Eigen::Triplet<double, Eigen::Index>>& entries);

  [[nodiscard]] bool is_dense() const { return dense.size() > 0; }
  /// Multiplies the columns by these, and then each row by what makes its largest entry 1. Returns those factors.
  Eigen::VectorXd equilibrate(const Eigen::VectorXd& units);

  Eigen::MatrixXd dense;
  Eigen::SparseMatrix<double> sparse;
};

}  // namespace paretoeig
