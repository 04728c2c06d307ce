/// Exact linear algebra and linear programming on matrices whose entries are polynomials in one number θ.
/// All pivoting is fraction-free (Bareiss), so entries stay polynomials, and θ enters only through their signs.
/// One code thus serves a rational θ, an algebraic θ, and a whole range of θ on which the signs consulted do not
/// change.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "arithmetic/flint.hpp"
#include "host/budget.hpp"

namespace paretoeig {

using PolynomialRow = std::vector<Polynomial>;
using PolynomialMatrix = std::vector<PolynomialRow>;
/// The sign of a polynomial at θ.
using SignAt = std::function<int(const Polynomial&)>;
[[nodiscard]] inline int sign_of_constant(const Polynomial& p) { return p->length == 0 ? 0 : fmpz_sgn(p->coeffs); }

/// A positive multiple, with integer coefficients, of the row whose entry j is Σ_p coefficients[j][p] θ^p.
[[nodiscard]] PolynomialRow clear_denominators(const std::vector<std::vector<Rational>>& coefficients);

[[nodiscard]] Polynomial dot(const PolynomialRow& a, const PolynomialRow& b);

[[nodiscard]] PolynomialRow negated(PolynomialRow row);

[[nodiscard]] int rank(PolynomialMatrix matrix, const SignAt& sign);

/// Homogeneous linear conditions on x.
struct LinearConditions {
  PolynomialMatrix zero{};         ///< Rows with a·x = 0.
  PolynomialMatrix nonnegative{};  ///< Rows with a·x ≥ 0.
  PolynomialMatrix positive{};     ///< Rows with a·x > 0.
};

/// An x > 0 that meets the conditions at θ, by the simplex method with Bland's rule.
[[nodiscard]] std::optional<PolynomialRow> positive_solution(const LinearConditions& conditions, int unknowns,
                                                             const SignAt& sign, Budget& budget);

/// Likewise, but x may have any sign where `is_free`, so long as it is not zero altogether.
[[nodiscard]] std::optional<PolynomialRow> nonzero_solution(LinearConditions conditions,
                                                            const std::vector<bool>& is_free, const SignAt& sign,
                                                            Budget& budget);

/// One side of Farkas' alternative.
struct Alternative {
  bool is_feasible = false;
  PolynomialRow vector{};  ///< x or u.
};

/// Either an x with `zero`·x = 0 and `nonnegative`·x ≥ 0 at θ, whose signed components are ≥ 0 and not all zero. Or a u
/// for those rows, in that order and ≥ 0 for the second kind, which makes each signed column negative and each free one
/// zero.
[[nodiscard]] Alternative solution_or_refutation(const PolynomialMatrix& zero, const PolynomialMatrix& nonnegative,
                                                 const std::vector<bool>& is_free, const SignAt& sign, Budget& budget);

/// A basis of the kernel of a matrix at a root of the irreducible polynomial `minimal`, one vector a row. The entries
/// have lower degrees than that polynomial.
[[nodiscard]] PolynomialMatrix kernel_at(const PolynomialMatrix& matrix, const Polynomial& minimal, Budget& budget);

}  // namespace paretoeig
