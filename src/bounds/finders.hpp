/// Proposals for the checker of certify/bounds/quotient.hpp, from plain matrices. None of them is trusted.
#pragma once

#include <optional>

#include "problem/data/support.hpp"
#include "semidefinite/splitting.hpp"

namespace paretoeig {

/// xᵀAx / xᵀBx, on the cone where x ≥ 0 but for the free unknowns.
struct PlainQuotient {
  Eigen::MatrixXd a;
  Eigen::MatrixXd b;
  Eigen::VectorXd is_signed;  ///< 1, or 0 for a free unknown.
  /// A μ a little below all eigenvalues of the pencil, where A - μB is positive definite, if there is one.
  std::optional<double> shift{};

  /// Infinite unless xᵀBx > 0.
  [[nodiscard]] double at(const Eigen::VectorXd& x) const;
};

/// Local minima. Each step is a convex quadratic programme, and Newton's method finishes on the support.
class Descent {
 public:
  /// The quotient must outlive it.
  explicit Descent(const PlainQuotient& quotient);

  /// The start need not be in the cone. It adds the nanoseconds that it is expected to have taken to `work`.
  [[nodiscard]] Eigen::VectorXd from(Eigen::VectorXd x, double& work) const;

 private:
  /// The x of the cone that makes xᵀKx/2 - xᵀ`pull` least, from the support of the given one.
  [[nodiscard]] Eigen::VectorXd convex_step(const Eigen::VectorXd& x, const Eigen::VectorXd& pull, double& work) const;
  [[nodiscard]] Eigen::VectorXd polished(const Eigen::VectorXd& x, double& work) const;

  const PlainQuotient& quotient_;
  Eigen::MatrixXd convex_;  // K, which is positive definite
};

/// The least ⟨A, X⟩ with ⟨B, X⟩ = 1, X positive semidefinite, and X_ij ≥ 0 between signed unknowns. Its dual gives N.
///
/// For an ill-conditioned pencil, X is held a second time, in a basis in which A - μB is the identity.
class DoublyNonnegative {
 public:
  /// From guesses at X, N and the bound. If X is zero, none of them is used.
  DoublyNonnegative(const PlainQuotient& quotient, const Eigen::MatrixXd& x, const Eigen::MatrixXd& n, double bound,
                    double penalty);
  DoublyNonnegative(DoublyNonnegative&&) = delete;  // its programme points at it

  void advance(int steps) { solver_.advance(steps); }
  /// Of one step, in about nanoseconds.
  [[nodiscard]] double step_work() const;
  [[nodiscard]] Eigen::MatrixXd x() const;
  [[nodiscard]] Eigen::MatrixXd n() const;
  [[nodiscard]] double penalty() const { return solver_.penalty(); }

 private:
  [[nodiscard]] Splitting start(const PlainQuotient& quotient, const Eigen::MatrixXd& x, const Eigen::MatrixXd& n,
                                double bound, double penalty);
  /// QᵀMQ, and Q M Qᵀ, for a symmetric M.
  [[nodiscard]] Eigen::MatrixXd rotated(const Eigen::MatrixXd& matrix, bool back = false) const;
  void project(Eigen::VectorXd& v) const;

  // The second copy Y gives X = units ∘ Q (weights ∘ Y) Qᵀ.
  Eigen::Index size_;
  Eigen::MatrixXd units_;
  Eigen::MatrixXd basis_;  // Q; empty for the identity
  Eigen::MatrixXd weights_;
  Eigen::MatrixXd b_;       // for Y, of unit norm
  Eigen::MatrixXd normal_;  // along which ⟨B, Y⟩ is mended
  double cost_unit_ = 1;
  Splitting solver_;
};

/// N, changed so that N x = (A - μB) x at a local minimum x, whose value is μ. That makes x an eigenvector of the
/// pencil (A - N, B), so a relaxation without a gap gives its exact bound long before it has converged.
[[nodiscard]] Eigen::MatrixXd fitted_to(const Eigen::VectorXd& x, const PlainQuotient& quotient, Eigen::MatrixXd n);

}  // namespace paretoeig
