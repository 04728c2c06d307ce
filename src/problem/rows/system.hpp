/// A problem as polynomials: the tensors folded into one exact coefficient for each monomial.
#pragma once

#include <cmath>
#include <deque>
#include <map>
#include <utility>
#include <vector>

#include "paretoeig/problem.hpp"
#include "problem/rows/monomial.hpp"

namespace paretoeig {

/// coefficient · λ^power · monomial, where the coefficient is exactly *exact · 2^shift.
struct Term {
  Monomial monomial;
  int power = 0;
  int shift = 0;
  const Rational* exact = nullptr;  ///< Never zero. The System owns it.
  double mantissa = 0;              ///< *exact is mantissa · 2^exponent but for one rounding; 1/2 ≤ |mantissa| < 1.
  int exponent = 0;
  double rest = 0;  ///< What that rounding took from the mantissa, itself rounded.

  /// The coefficient, rounded once (and again if it underflows).
  [[nodiscard]] double rounded() const { return std::ldexp(mantissa, exponent + shift); }
  /// Its sign where its unknowns are positive, and λ has this sign.
  [[nodiscard]] int sign_for(int lambda_sign) const {
    return (mantissa > 0) != (lambda_sign < 0 && power % 2 == 1) ? 1 : -1;
  }
};

/// A polynomial that is homogeneous in x. Its terms ascend by monomial, then by power.
using Row = std::vector<Term>;
/// A row under construction: coefficients by monomial and power.
using RowSum = std::map<std::pair<Monomial, int>, Rational>;

/// Whether the row has this term, with that monomial in place of its own, and times the sign.
[[nodiscard]] bool has_image(const Row& row, const Term& term, const Monomial& image, int sign = 1);
/// The term in λ of row i, if it has just one, and that is a multiple of λ times a power of x_i. Otherwise null.
[[nodiscard]] const Term* diagonal_lead(const Row& row, int i);
[[nodiscard]] int degree_in_lambda(const Row& row);
[[nodiscard]] inline int degree_in_x(const Row& row) { return row.empty() ? 0 : row.front().monomial.degree(); }

/// The rows w_i of a complementarity problem. Row i is complementary to unknown i.
class System {
 public:
  explicit System(const std::vector<RowSum>& rows);
  System(const System&) = delete;  // terms point into coefficients_
  System(System&&) = default;

  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

 private:
  std::deque<Rational> coefficients_;
  std::vector<Row> rows_;
};

/// The rows of (Σ λ^p T_p) x^(m-1).
[[nodiscard]] std::vector<RowSum> fold(const Problem& problem);

}  // namespace paretoeig
