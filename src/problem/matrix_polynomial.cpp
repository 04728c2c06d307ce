#include "problem/matrix_polynomial.hpp"

#include <cmath>

#include "algebra/flint.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr int least_exponent = -500;

double rest_of(const Term& term) {
  constexpr slong exact_bits = 53;
  if (term.exact->is_integer() && term.exponent <= exact_bits) return 0;
  Scoped<arf_struct> exact(arf_init, arf_clear);
  Scoped<arf_struct> rounded(arf_init, arf_clear);
  arf_set_fmpq(exact, raw(*term.exact), 128, ARF_RND_NEAR);
  arf_mul_2exp_si(exact, exact, term.shift);
  arf_set_d(rounded, term.rounded());
  arf_sub(exact, exact, rounded, exact_bits, ARF_RND_NEAR);
  return arf_get_d(exact, ARF_RND_NEAR);
}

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
      matrix.rests[place] = rest_of(term);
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
