#include "problem/layouts/matrix_polynomial.hpp"

#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr int least_exponent = -500;

}  // namespace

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
  matrix.rests.resize(matrix.entries.size());
  bool underflows = false;
  for (std::size_t i = 0; i < n; ++i) {
    if (n > 100) throw_if_stopped();
    for (const Term& term : whole.equations[i]) {
      const std::size_t place = (term.power * n + i) * n + *term.monomial.begin();
      matrix.entries[place] = term.rounded();
      matrix.rests[place] = std::ldexp(term.rest, term.exponent + term.shift);
      underflows = underflows || term.exponent + term.shift < least_exponent;
    }
    const Term& first = whole.equations[i][0];
    matrix.row_shifts.push_back(first.shift - first.power * whole.lambda_shift -
                                whole.unknown_shifts[*first.monomial.begin()]);
  }
  if (underflows) matrix.rests = {};
  matrix.lambda_shift = whole.lambda_shift;
  matrix.unknown_shifts = whole.unknown_shifts;
  return matrix;
}

}  // namespace paretoeig
