#pragma once

#include <optional>
#include <vector>

#include "algebra/groebner.hpp"

namespace paretoeig {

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
