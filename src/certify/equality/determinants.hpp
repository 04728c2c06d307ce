/// Proof that eigenvalues of a matrix problem are equal, without computing them again.
///
/// Each is a root of its support's determinant, and all lie in one small interval. If every determinant is monotone on
/// that interval, and their greatest common divisor has a root there, then that root is each one's only root there.
#pragma once

#include <span>
#include <vector>

#include "arithmetic/ball.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

/// det M(λ) on the supports of a system that is linear in x, up to a constant factor.
class Determinants {
 public:
  /// The system must outlive it.
  explicit Determinants(const System& system);

  /// For each support, the place of its determinant among `polynomials`, to which it is added. Neighbours that have the
  /// same entries share one.
  [[nodiscard]] std::vector<std::size_t> add(std::span<const Support> supports,
                                             std::vector<Polynomial>& polynomials) const;

 private:
  [[nodiscard]] Polynomial characteristic(const std::vector<std::int32_t>& entries, int k) const;

  const System& system_;
  bool hessenberg_;  // then a short recurrence gives each determinant
  /// Where M(λ) is a diagonal matrix times λ - N / denominator, and N has small integers, and is not of that form: N.
  std::vector<std::int32_t> integers_;
  Integer denominator_;
};

/// Given that each polynomial has a root in the ball, true only if it is the same one.
[[nodiscard]] bool share_their_root(std::vector<const Polynomial*> polynomials, const Ball& ball);

/// Given that p has a root in the ball, and that it is not zero: narrows the ball to this relative accuracy, unless p
/// may have another root there.
void narrow_root(Ball& ball, const Polynomial& p, slong bits);

}  // namespace paretoeig
