#include "problem/matrix_polynomial.hpp"

namespace paretoeig {

std::optional<MatrixPolynomial> make_matrix_polynomial(const System& system) {
  MatrixPolynomial matrix{.size = system.size()};
  for (const Row& row : system.rows()) {
    if (degree_in_x(row) != 1) return std::nullopt;
    matrix.degree = std::max(matrix.degree, degree_in_lambda(row));
  }
  if (matrix.degree == 0) return std::nullopt;
  const std::size_t n = system.size();
  matrix.entries.resize((matrix.degree + 1) * n * n);
  const Subproblem whole = balanced(restrict_to(system, first_indices(system.size())));
  for (std::size_t i = 0; i < n; ++i) {
    for (const Term& term : whole.equations[i])
      matrix.entries[(term.power * n + i) * n + *term.monomial.begin()] = term.rounded();
  }
  matrix.lambda_shift = whole.lambda_shift;
  matrix.unknown_shifts = whole.unknown_shifts;
  return matrix;
}

}  // namespace paretoeig
