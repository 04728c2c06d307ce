#pragma once

#include <optional>
#include <vector>

#include "problem/rows/system.hpp"

namespace paretoeig {

/// Powers of two for the rows, the unknowns and λ of a system that is linear in x.
struct Equilibration {
  std::vector<int> rows;
  std::vector<int> columns;
  int lambda = 0;

  /// The scaled coefficient is the term's mantissa times 2 to this power.
  [[nodiscard]] int exponent_of(const Term& term, int row) const {
    return term.exponent + term.shift + rows[row] + columns[*term.monomial.begin()] + term.power * lambda;
  }
};

/// Gives the rows and the columns Euclidean norms of about 1, and the highest and the lowest power of λ the same
/// weight, unless the shift of λ is given. Norms ignore tiny entries. Even data are left even.
[[nodiscard]] Equilibration equilibrate(const std::vector<Row>& system, std::optional<int> lambda_shift);

}  // namespace paretoeig
