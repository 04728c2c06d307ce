#pragma once

#include <Eigen/Core>

namespace paretoeig {

/// True only if every symmetric matrix is positive definite whose entries are within 16 roundings of these. Its
/// diagonal is at most 1.
[[nodiscard]] bool is_surely_definite(Eigen::MatrixXd matrix);

}  // namespace paretoeig
