/// Seeded matrix problems of the kinds on which a search could go wrong.
#pragma once

#include <array>
#include <cmath>

#include "arithmetic/random.hpp"
#include "paretoeig/problem.hpp"

namespace paretoeig::test {

enum class MatrixKind { dense, sparse, integer, low_rank, singular, badly_scaled, definite, cone };
inline constexpr int matrix_kinds = 8;

/// Entries by power, last index fastest.
using Coefficients = std::vector<std::vector<Rational>>;

inline Problem problem_of(const Coefficients& coefficients, int n) {
  std::map<int, Tensor> terms;
  for (const std::vector<Rational>& entries : coefficients) terms.emplace(terms.size(), Tensor::dense(2, n, entries));
  return Problem::polynomial(terms);
}

inline Coefficients random_coefficients(MatrixKind kind, int n, int degree, Random& random) {
  Coefficients coefficients(degree + 1, std::vector<Rational>(static_cast<std::size_t>(n) * n));
  for (std::vector<Rational>& entries : coefficients) {
    std::vector<int> factors(4 * static_cast<std::size_t>(n));
    for (int& factor : factors) factor = random.integer(-3, 3);
    for (int place = 0; place < n * n; ++place) {
      const int i = place / n;
      const int j = place % n;
      const Rational digits = Rational(random.integer(-9999, 9999)) / 10000;
      const int small = random.integer(-2, 2);
      entries[place] = kind == MatrixKind::sparse ? (random.integer(0, 2) == 0 ? digits : 0)
                       : kind == MatrixKind::integer || kind == MatrixKind::singular ? small
                       : kind == MatrixKind::low_rank
                           ? factors[i] * factors[n + j] + factors[2 * n + i] * factors[3 * n + j]
                           : digits;
    }
  }
  const bool monic = kind == MatrixKind::definite || (kind != MatrixKind::singular && random.integer(0, 1) == 0);
  for (int place = 0; monic && place < n * n; ++place) coefficients.back()[place] = place % (n + 1) == 0 ? 1 : 0;
  return coefficients;
}

inline Problem random_matrix_problem(MatrixKind kind, int n, Random& random) {
  Coefficients coefficients = random_coefficients(kind, n, random.integer(1, n > 5 ? 2 : 3), random);
  if (kind == MatrixKind::singular) {  // a row is zero or repeats another, in the leading matrix or in all
    const int factor = random.integer(-1, 1);
    for (std::size_t p = random.integer(0, 1) * (coefficients.size() - 1); p < coefficients.size(); ++p) {
      for (int j = 0; j < n; ++j) coefficients[p][j] = coefficients[p][n + j] * factor;
    }
  }
  if (kind == MatrixKind::badly_scaled) {  // by units, or entry by entry
    const bool by_units = random.integer(0, 1) == 0;
    std::vector<int> shifts(2 * n + 1);
    for (int& shift : shifts) shift = random.integer(-60, 60);
    for (int p = 0; p < std::ssize(coefficients); ++p) {
      for (int place = 0; place < n * n; ++place) {
        coefficients[p][place] *= std::ldexp(
            1.0, by_units ? shifts[place / n] + shifts[n + place % n] + p * shifts.back() : random.integer(-30, 30));
      }
    }
  }
  Problem problem = problem_of(coefficients, n);
  if (kind != MatrixKind::cone) return problem;
  std::vector<Generator> generators(random.integer(2, n + 1), Generator(n));
  for (Generator& generator : generators) {
    for (Rational& component : generator) component = random.integer(-1, 3);
  }
  generators[0][0] = 1;
  return problem.with_cone(generators);
}

}  // namespace paretoeig::test
