#pragma once

#include <Eigen/Core>

namespace paretoeig {

/// The residual A u - b at the u ≥ 0 that makes it least, by Lawson and Hanson's active-set method. The columns of A,
/// and b, should be about 1 in size.
[[nodiscard]] Eigen::VectorXd nonnegative_least_squares(const Eigen::MatrixXd& a, const Eigen::VectorXd& b);

/// That u.
[[nodiscard]] Eigen::VectorXd nonnegative_solution(const Eigen::MatrixXd& a, const Eigen::VectorXd& b);

}  // namespace paretoeig
