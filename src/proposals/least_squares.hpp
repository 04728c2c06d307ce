#pragma once

#include <Eigen/Core>

namespace paretoeig {

/// The u ≥ 0 that makes A u - b least, by Lawson and Hanson's active-set method. The columns of A, and b, should be
/// about 1 in size.
[[nodiscard]] Eigen::VectorXd nonnegative_solution(const Eigen::MatrixXd& a, const Eigen::VectorXd& b);

/// A guess at a y whose product with each row of `points` is positive, and whose entries past the first `free` are not.
/// Each entry of the points may be off by `noise`.
[[nodiscard]] Eigen::VectorXd separating_direction(Eigen::MatrixXd points, Eigen::Index free, double noise);

}  // namespace paretoeig
