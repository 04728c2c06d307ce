/// Bounds on the quotient f/g of two forms of degree m, on the cone where x ≥ 0 but for the free unknowns.
///
/// **Sums of squares.** Let T be a set of signed unknowns, z a list of monomials of degree (m - |T|)/2, and R any
/// matrix. Then x^T ‖Rᵀz‖² is nowhere negative on the cone. For any number L and any such terms, let r be what is left
/// of
///
///     f - L·g = Σ_T x^T zᵀ R Rᵀ z + r.
///
/// **The remainder.** By the inequality of the weighted means, |x^α| ≤ Σ_i (α_i/m) |x_i|^m. So a term of r that may be
/// negative is charged to the pure powers in those shares, and r ≥ margin · Σ |x_i|^m for the least that is left of any
/// pure power. A term that cannot be negative on the cone costs nothing.
///
/// With a margin c > 0 for g itself, and a margin -κ ≤ 0 for f - L·g, it follows that f/g ≥ L - κ/c.
#pragma once

#include <Eigen/Core>
#include <optional>

#include "problem/data/homogeneous_form.hpp"
#include "problem/data/support.hpp"

namespace paretoeig {

/// Whether the monomial is nowhere negative on the cone, as each free unknown has an even exponent.
[[nodiscard]] bool is_nonnegative_on_cone(const Tensor::Index& monomial, const Support& free);

struct GramBlock {
  Tensor::Index factor;                  ///< x^T
  std::vector<Tensor::Index> monomials;  ///< z
};

/// Nothing is assumed of any argument, but that the two forms have one degree and one size.
class SumOfSquares {
 public:
  /// Nothing if a block is not as described above, or a coefficient is too large.
  [[nodiscard]] static std::optional<SumOfSquares> of(const HomogeneousForm& f, const HomogeneousForm& g,
                                                      const Support& free, const std::vector<GramBlock>& blocks = {});

  /// Those of f, of g and of the blocks, in the order in which the next three number them.
  [[nodiscard]] const std::vector<Tensor::Index>& monomials() const { return monomials_; }
  /// Each coefficient is rounded once.
  [[nodiscard]] const Eigen::VectorXd& f() const { return f_; }
  [[nodiscard]] const Eigen::VectorXd& g() const { return g_; }
  /// For each entry of each block, by columns, its monomial.
  [[nodiscard]] const std::vector<int>& places() const { return places_; }

  /// f - level·g ≥ margin · Σ |x_i|^m on the cone. `factors` has an R for each block. It may be -∞.
  [[nodiscard]] double margin(double level, const std::vector<Eigen::MatrixXd>& factors = {}) const;
  /// At or above f/g. It is infinite unless x is in the cone, no |x_i| is above 1, and g > 0 there.
  [[nodiscard]] double upper_value(const Eigen::VectorXd& x) const;

 private:
  SumOfSquares() = default;

  int degree_ = 0;
  int size_ = 0;
  Support free_;
  std::vector<Tensor::Index> monomials_;
  std::vector<bool> is_nonnegative_;
  Eigen::VectorXd f_;
  Eigen::VectorXd g_;
  std::vector<Eigen::Index> orders_;  // of the blocks
  std::vector<int> places_;
};

/// At or below level + min(margin, 0) / margin_of_g. It is -∞ unless the latter is positive.
[[nodiscard]] double lower_value(double level, double margin, double margin_of_g);

}  // namespace paretoeig
