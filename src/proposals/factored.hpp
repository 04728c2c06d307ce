/// Linear solves with a large Jacobian, which stays sparse if it is.
#pragma once

#include <Eigen/Core>
#include <memory>
#include <optional>

#include "problem/layouts/jacobian.hpp"

namespace paretoeig {

/// Up to this size, a Jacobian is factored even if its factors are dense.
inline constexpr int largest_dense_support = 3000;

class Factored {
 public:
  /// Of a square Jacobian, whose columns have these units. Nothing if its factors would be too large.
  [[nodiscard]] static std::optional<Factored> of(Jacobian jacobian, const Eigen::VectorXd& units);

  /// These are not finite if it is singular.
  [[nodiscard]] Eigen::VectorXd solve(const Eigen::VectorXd& values) const;
  /// These rows of the inverse, as columns.
  [[nodiscard]] Eigen::MatrixXd inverse_rows(Eigen::Index first, Eigen::Index count) const;
  /// What factoring took, and what all rows of the inverse take, in about nanoseconds.
  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] double inverse_work() const { return inverse_work_; }

 private:
  struct Factors;

  [[nodiscard]] Eigen::MatrixXd solve_scaled(const Eigen::MatrixXd& sides, bool transposed) const;

  std::shared_ptr<Factors> lu_;
  double work_ = 0;
  double inverse_work_ = 0;
  Eigen::VectorXd units_;
  Eigen::VectorXd row_factors_;
};

struct DampedStep {
  Eigen::VectorXd change;
  double work = 0;  ///< In about nanoseconds.
  bool is_accurate = true;
};

/// The d that makes ‖(J d - values) / errors‖² + ‖(d - offsets) / units‖² least, for a Jacobian of any shape, rank and
/// size. Only its column `dense_column` may be full if it is sparse. One that is too large to be factored gets
/// conjugate gradients for the first norm alone, which may not be accurate.
[[nodiscard]] DampedStep damped_step(Jacobian jacobian, Eigen::Index dense_column, const Eigen::VectorXd& values,
                                     const Eigen::VectorXd& errors, const Eigen::VectorXd& offsets,
                                     const Eigen::VectorXd& units);

/// The u ≥ 0 that makes A u - b least, by Lawson and Hanson's active-set method. The columns of A, and b, should be
/// about 1 in size.
[[nodiscard]] Eigen::VectorXd nonnegative_solution(const Eigen::MatrixXd& a, const Eigen::VectorXd& b);

/// A guess at a y whose product with each row of `points` is positive, and whose entries past the first `free` are not.
/// Each entry of the points may be off by `noise`.
[[nodiscard]] Eigen::VectorXd separating_direction(Eigen::MatrixXd points, Eigen::Index free, double noise);

}  // namespace paretoeig
