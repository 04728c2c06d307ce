/// A first-order solver for semidefinite programmes: Douglas-Rachford splitting, which is the ADMM on the dual.
/// It proves nothing, and knows nothing of eigenvalue problems.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <vector>

namespace paretoeig {

/// The least cost·v over the v of an affine space, or of half of one, that lie in a cone. v holds symmetric blocks,
/// whole and by columns, which must be positive semidefinite, and then single entries.
struct ConicProgramme {
  std::vector<int> blocks;  ///< Their orders.
  Eigen::VectorXd floors;   ///< Of the single entries: 0, or -∞ for a free one.
  Eigen::VectorXd cost;
  std::function<void(Eigen::VectorXd&)> project;  ///< Orthogonally, onto the affine space.
};

class Splitting {
 public:
  /// From guesses at v and at the dual slack.
  Splitting(ConicProgramme programme, const Eigen::VectorXd& primal, const Eigen::VectorXd& slack, double penalty);

  /// Takes some steps, and then balances the two residuals.
  void advance(int steps);

  /// In the cone, and near the affine space.
  [[nodiscard]] const Eigen::VectorXd& primal() const { return in_cone_; }
  /// In the dual cone, and nearly the cost less a normal of the affine space.
  [[nodiscard]] Eigen::VectorXd slack() const { return penalty_ * (in_cone_ - point_); }
  [[nodiscard]] double penalty() const { return penalty_; }

 private:
  void find_step();

  ConicProgramme programme_;
  double penalty_;
  Eigen::VectorXd point_;
  Eigen::VectorXd in_cone_;
  Eigen::VectorXd step_;
};

/// The nearest positive semidefinite matrix. It is quick where few eigenvalues are positive, or few are negative.
[[nodiscard]] Eigen::MatrixXd positive_part(const Eigen::MatrixXd& symmetric);

}  // namespace paretoeig
