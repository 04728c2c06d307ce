/// Linear solves with a large Jacobian, which stays sparse if it is.
#pragma once

#include <memory>

#include "problem/jacobian.hpp"

namespace paretoeig {

/// Up to this size, a Jacobian is factored even if its factors are dense.
inline constexpr int largest_dense_support = 3000;

class Factored {
 public:
  /// Of a square Jacobian, whose columns have these units. Null if its factors would be too large.
  [[nodiscard]] static std::unique_ptr<Factored> of(Jacobian jacobian, const Eigen::VectorXd& units);
  virtual ~Factored() = default;

  /// These are not finite if it is singular.
  [[nodiscard]] Eigen::VectorXd solve(const Eigen::VectorXd& values) const;
  /// These rows of the inverse, as columns.
  [[nodiscard]] Eigen::MatrixXd inverse_rows(Eigen::Index first, Eigen::Index count) const;
  /// What factoring took, and what all rows of the inverse take, in about nanoseconds.
  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] double inverse_work() const { return inverse_work_; }

 protected:
  [[nodiscard]] virtual Eigen::MatrixXd solve_scaled(const Eigen::MatrixXd& sides, bool transposed) const = 0;

  double work_ = 0;
  double inverse_work_ = 0;

 private:
  Eigen::VectorXd units_;
  Eigen::VectorXd row_factors_;
};

/// Levenberg and Marquardt's step for a Jacobian of any shape, rank and size. With a damping that follows the residual,
/// it leads to a near point of a continuum. A large one gets conjugate gradients, and then `is_accurate` may turn
/// false.
[[nodiscard]] Eigen::VectorXd damped_step(Jacobian jacobian, const Eigen::VectorXd& units, Eigen::VectorXd values,
                                          bool& is_accurate);

}  // namespace paretoeig
