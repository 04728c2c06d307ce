/// The real zeros of a zero-dimensional ideal, exactly, by a rational univariate representation.
///
/// For a linear form u, the normal forms of 1, u, u², ... give its minimal polynomial μ. On the simple factors of μ
/// each variable is a rational function of u, unless u fails to separate the zeros; then another u is taken. A multiple
/// factor is added to the ideal, which lowers the multiplicity, and the work starts again.
#pragma once

#include <optional>
#include <vector>

#include "algebra/groebner.hpp"
#include "algebra/linear.hpp"
#include "algebra/real_algebraic.hpp"

namespace paretoeig {

/// The point whose coordinates are g_i(θ) / h(θ).
struct AlgebraicPoint {
  RealAlgebraic theta;
  PolynomialRow fractions;  ///< The g_i, and then h.
  RealAlgebraic last;       ///< The last coordinate.

  [[nodiscard]] int sign_of(const MultiPolynomial& p) const;
  /// A positive multiple of the gradient, as polynomials in θ.
  [[nodiscard]] PolynomialRow gradient_of(const MultiPolynomial& p) const;
  [[nodiscard]] Ball coordinate(int variable, slong bits) const;
};

/// The zeros at which every variable but the last is positive, each once.
[[nodiscard]] std::vector<AlgebraicPoint> positive_zeros(const Basis& basis, Budget& budget);

/// The normal forms of 1, u, u², ... modulo a zero-dimensional ideal, as far as they are independent.
class PowerBasis {
 public:
  PowerBasis(const Basis& basis, const MultiPolynomial& u, Budget& budget);

  /// The least polynomial μ with μ(u) in the ideal.
  [[nodiscard]] const Polynomial& minimal_polynomial() const { return minimal_; }
  /// Of p(u), for p of lower degree than μ.
  [[nodiscard]] MultiPolynomial normal_form_of(const Polynomial& p) const;
  /// Polynomials g_0, ..., g_(n-1) and then a multiple h of `denominator`, with x_i h(u) = g_i(u) modulo the ideal.
  [[nodiscard]] std::optional<std::vector<Polynomial>> variables_over(const Polynomial& denominator,
                                                                      Budget& budget) const;

 private:
  const Basis& basis_;
  std::vector<MultiPolynomial> powers_;
  Polynomial minimal_;
};

}  // namespace paretoeig
