/// Static condensation of a matrix problem. If the rows F of some free variables have no λ, and their block A_FF is
/// invertible, those rows say x_F = S x_J, with S = -A_FF^-1 A_FJ and J the other variables. What is left is a problem
/// in x_J alone, with the same eigenvalues and the same w.
#pragma once

#include "algebra/facets.hpp"
#include "arithmetic/ball.hpp"
#include "paretoeig/problem.hpp"

namespace paretoeig {

struct Condensation {
  /// Nothing if there is no such variable, or if the exact elimination would take too long.
  [[nodiscard]] static std::optional<Condensation> of(const Problem& problem);

  [[nodiscard]] int whole_dimension() const { return static_cast<int>(kept.size() + eliminated.size()); }
  /// All of x from x_J.
  [[nodiscard]] std::vector<Ball> expanded(const std::vector<Ball>& x, slong bits) const;

  Problem problem;
  std::vector<int> kept;        ///< J
  std::vector<int> eliminated;  ///< F
  RationalRows slopes;          ///< S
};

}  // namespace paretoeig
