/// Z-eigenvectors, without the norm. They solve A x^e = ν G x with e = m - 1, where G is the Gram matrix of the
/// unknowns, and λ = ν / ‖x‖^(e-1). With a linear form ℓ that is positive on the orthant, write ν = μ ℓ(x)^(e-1). That
/// is a pencil in μ.
///
/// In the unknowns (x, ν^(1/(e-1))) there are k equations of degree e in P^k. Bézout's number e^k is made up of x = 0,
/// which is regular, and e - 1 for each regular root of the pencil that has a finite μ. So (e^k - 1)/(e - 1) of those
/// leave room for no other eigenvector, isolated or not; also none on ℓ = 0.
#pragma once

#include "arithmetic/ball.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

class ZNormalisation {
 public:
  /// `rows` are those of the problem's tensors in the unknowns, and `gram` is of order 2.
  ZNormalisation(std::vector<RowSum> rows, const Tensor& gram, int order, int z_sign);

  /// The rows of the pencil in μ. At an eigenpair they have the values of the problem's own.
  [[nodiscard]] const System& system() const { return system_; }
  /// ℓ on a basis whose unknowns are scaled by these shifts, to unit length.
  [[nodiscard]] std::vector<double> unit_form(const Support& basis, const std::vector<int>& shifts) const;
  /// Turns μ into λ, and at an odd order adds the norm to x, which is on the basis.
  void restore(const Support& basis, Ball& lambda, std::vector<Ball>& x) const;

 private:
  Tensor gram_;
  int order_;
  std::vector<double> form_;
  System system_;
};

/// Adds `factor` times (G x)_i to each row i, which has no such terms yet.
void add_gram_term(std::vector<RowSum>& rows, const RowSum& factor, const Tensor& gram);

[[nodiscard]] RowSum product_of(const RowSum& a, const RowSum& b);

}  // namespace paretoeig
