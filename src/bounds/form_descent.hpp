#pragma once

#include "certify/bounds/squares.hpp"

namespace paretoeig {

/// Local minima of f/g on the cone, by a projected Newton method with damping. They prove nothing.
class FormDescent {
 public:
  /// The forms must outlive it.
  FormDescent(const SumOfSquares& forms, int size, const Support& free);

  /// It is infinite unless g > 0.
  [[nodiscard]] double value_at(const Eigen::VectorXd& x) const;
  /// The gradient of f - value·g.
  [[nodiscard]] Eigen::VectorXd slopes_at(const Eigen::VectorXd& x, double value) const;
  /// Returns a unit vector. The start need not be in the cone. It adds the nanoseconds that it is expected to have
  /// taken to `work`.
  [[nodiscard]] Eigen::VectorXd from(Eigen::VectorXd x, double& work) const;

 private:
  /// Of f - value·g. The Hessian is left out if it has no entries.
  void differentiate(const Eigen::VectorXd& x, double value, Eigen::VectorXd& slopes, Eigen::MatrixXd& hessian) const;
  [[nodiscard]] Eigen::VectorXd in_cone(const Eigen::VectorXd& x) const;
  /// Near a minimum, rounding hides the gain of the last steps. This is how much a value may then seem to rise.
  [[nodiscard]] double noise_at(double value) const { return 1e-15 * (scale_ + std::abs(value)); }

  const SumOfSquares& forms_;
  Eigen::ArrayXd is_signed_;  // 1, or 0 for a free unknown
  double scale_;              // of the values
};

}  // namespace paretoeig
