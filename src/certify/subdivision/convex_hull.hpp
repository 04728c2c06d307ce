#pragma once

#include <Eigen/Core>

namespace paretoeig {

/// True only if no convex combination of the columns has its first `equations` entries zero and the others
/// non-negative, even when each entry is off by `error`. The proof is a y, with no positive weight on an inequality,
/// whose product with every column is positive.
[[nodiscard]] bool has_farkas_certificate(const Eigen::MatrixXd& columns, int equations, double error);

}  // namespace paretoeig
