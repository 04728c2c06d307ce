/// Bounds on the eigenvalues of a matrix pencil from the quotient xᵀAx / xᵀBx.
///
/// At an eigenpair xᵀw = 0, so xᵀ(A - μB)x = 0. Here μ is λ, or -λ if the largest is wanted. A and B are the symmetric
/// parts of the two terms, with the signs that make xᵀBx ≥ 0 on the cone. No Quotient is made unless that is proved.
///
/// **Lower bound.** Let N ≥ 0 entrywise, and zero in the rows and columns of free unknowns. If A - L B - N is positive
/// definite, then xᵀ(A - μB)x > 0 on the cone for each μ ≤ L. So all eigenvalues are above L.
///
/// The other two arguments need w = (A - μB)x exactly, and a lower bound. The quotient then has a minimum on the cone.
/// Its minimisers are eigenvectors, and are all those of the least eigenvalue.
///
/// **Upper bound.** The quotient at any point of the cone is at or above the least eigenvalue.
///
/// **Second order.** A minimiser may move freely within its support, so A - μB is positive semidefinite there.
#pragma once

#include <Eigen/Core>
#include <optional>

#include "problem/data/support.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

/// Matrices and vectors are indexed as the System's unknowns are. Nothing is assumed of any argument.
class Quotient {
 public:
  /// The cone is that of the first `size` unknowns. `sign` is μ/λ. Nothing unless the rows are a pencil.
  [[nodiscard]] static std::optional<Quotient> of(const System& system, int size, const Support& free, int sign);

  [[nodiscard]] int size() const { return static_cast<int>(a_.rows()); }
  [[nodiscard]] const Support& free() const { return free_; }
  /// Each entry is rounded once.
  [[nodiscard]] const Eigen::MatrixXd& a() const { return a_; }
  [[nodiscard]] const Eigen::MatrixXd& b() const { return b_; }
  /// Whether w = (A - μB)x.
  [[nodiscard]] bool is_stationary_at_eigenpairs() const { return is_stationary_; }

  /// True only if each eigenvector that is zero outside `indices` has a μ above `bound`. The lower half of N is read.
  [[nodiscard]] bool is_above(double bound, const std::vector<int>& indices, const Eigen::MatrixXd& n) const;
  /// At or above the quotient. It is infinite unless x is in the cone and xᵀBx > 0.
  [[nodiscard]] double upper_value(const Eigen::VectorXd& x) const;
  /// True only if zᵀ(A - μB)z < 0 for all μ from `low` to `high`. z is given on `indices`.
  [[nodiscard]] bool is_negative_at(const std::vector<int>& indices, const Eigen::VectorXd& z, double low,
                                    double high) const;

 private:
  Quotient() = default;
  [[nodiscard]] bool has_copositive_b(const std::vector<Rational>& exact) const;

  Eigen::MatrixXd a_;
  Eigen::MatrixXd b_;
  Support free_;
  bool is_stationary_ = true;
};

}  // namespace paretoeig
