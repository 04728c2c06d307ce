#pragma once

#include <memory>
#include <vector>
#include "paretoeig/rational.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

/// How a support becomes an eigenproblem. On the orthant the basis is the support, and the rest is empty.
struct FaceBasis {
  Support basis;       ///< The unknowns, and the rows that must vanish.
  Support free{};      ///< Those unknowns that may have any sign. The others must be positive.
  Support untested{};  ///< Rows outside the basis whose signs do not matter.
  /// Linear forms in the unknowns, numbered from 0, that must be positive. It may be null.
  std::shared_ptr<const System> facet_inequalities{};
};

/// What one support asks for: a real λ and x > 0 at which the equations vanish and the inequalities are non-negative.
/// The unknowns are numbered from 0 within the support. If some are free, x need only be positive on the others, and
/// not zero.
struct Subproblem {
  std::vector<Row> equations;     ///< The rows of the support.
  std::vector<Row> inequalities;  ///< The other rows, but for those that vanish identically.
  std::vector<int> outside;       ///< The System's number of each inequality, or `facet` for one that must be positive.
  static constexpr int facet = -1;
  Support free;
  std::vector<std::shared_ptr<const System>> owned;  ///< The coefficients of rows that are not the problem's.
  /// Scaling: the problem's λ is 2^lambda_shift times this one's, and its x_j is 2^unknown_shifts[j] times x_j here.
  int lambda_shift = 0;
  std::vector<int> unknown_shifts;

  [[nodiscard]] int size() const { return static_cast<int>(unknown_shifts.size()); }
};

/// `ignored` names rows outside the support that are known to vanish wherever its equations do.
[[nodiscard]] Subproblem restrict_to(const System& system, const Support& support, const Support& ignored = {});

[[nodiscard]] Subproblem restrict_to(const System& system, const FaceBasis& face_basis);

/// With each row divided by the monomial that all its terms share. For x > 0 that changes no root and no sign. Nothing
/// is done with free unknowns, or to a matrix, which would become singular.
[[nodiscard]] Subproblem without_monomial_factors(Subproblem subproblem);

/// With rows, unknowns and λ scaled by powers of two so that the equations' coefficients are as even as they can be,
/// and the largest coefficient of each row is between 1/2 and 1.
[[nodiscard]] Subproblem balanced(Subproblem subproblem);

/// With the unknowns and then λ in units that are larger by these powers of two, and the rows scaled as by `balanced`.
[[nodiscard]] Subproblem rescaled(Subproblem subproblem, const std::vector<int>& shifts);

/// With the rows scaled as by `balanced`, and the unknowns and λ left alone.
[[nodiscard]] Subproblem with_unit_rows(Subproblem subproblem);

/// The values λ = sign · (t - shift) with t > 0, on which each equation of a support, taken times its sign, has no
/// negative term but multiples of the power of its own unknown. With a shift, only such a term holds λ, and linearly.
struct HalfLine {
  int sign = 1;
  Rational shift = 0;
  std::vector<int> row_signs{};
};

}  // namespace paretoeig
