#include "problem/layouts/dense_system.hpp"

#include <algorithm>
#include <cmath>

namespace paretoeig {
namespace {

/// Coefficients of one layout: 400 MB, far beyond any support whose paths could be tracked.
constexpr double largest_layout = 5e7;

/// Divides by the largest coordinate, and returns its place.
int normalise_part(std::span<Points::Coordinate> part) {
  const auto largest =
      std::max_element(part.begin(), part.end(), [](auto a, auto b) { return std::norm(a) < std::norm(b); });
  const Points::Coordinate inverse = std::conj(*largest) / std::norm(*largest);
  for (Points::Coordinate& z : part) z *= inverse;
  *largest = 1;
  return static_cast<int>(largest - part.begin());
}

}  // namespace

Chart normalise(std::span<Points::Coordinate> point) {
  return {.unknown = normalise_part(point.first(point.size() - 2)), .inverted = normalise_part(point.last(2)) == 1};
}

std::uint64_t DenseSystem::root_count() const {
  std::uint64_t count = !normalisation.empty() ? 1 : static_cast<std::uint64_t>(lambda_degree) * size;
  for (int j = 1; j < size; ++j) {
    if (__builtin_mul_overflow(count, x_degree, &count)) return UINT64_MAX;
    count += normalisation.empty() ? 0 : 1;
  }
  return count;
}

std::optional<DenseSystem> make_dense(const Subproblem& subproblem) {
  const int k = subproblem.size();
  const int e = degree_in_x(subproblem.equations[0]);
  const int d = degree_in_lambda(subproblem.equations[0]);
  if (e < 1 || d < 1 || k > DenseSystem::largest_size) return std::nullopt;
  std::vector<int> place_of_power(d + 1, -1);
  for (const Row& row : subproblem.equations) {
    if (degree_in_x(row) != e || degree_in_lambda(row) != d) return std::nullopt;
    for (const Term& term : row) place_of_power[term.power] = 0;
  }
  std::vector<int> powers;
  for (int p = 0; p <= d; ++p) {
    if (place_of_power[p] < 0) continue;
    place_of_power[p] = static_cast<int>(powers.size());
    powers.push_back(p);
  }
  if (count_monomials(k + 1, e - 1) * k * k * static_cast<double>(powers.size()) > largest_layout) return std::nullopt;

  DenseSystem dense{.size = k, .x_degree = e, .lambda_degree = d, .powers = powers, .monomials = {k, e - 1}};
  const std::size_t block = static_cast<std::size_t>(dense.monomial_count()) * k;
  dense.coefficients.resize(k * powers.size() * block);
  for (int i = 0; i < k; ++i) {
    double sum = 0;
    double squares = 0;
    for (const Term& term : subproblem.equations[i]) {
      const double coefficient = term.rounded();
      sum += std::abs(coefficient);
      squares += coefficient * coefficient / term.monomial.orderings();
      double* target = &dense.coefficients[(i * powers.size() + place_of_power[term.power]) * block];
      term.monomial.for_each_unknown([&](int j) {
        const int monomial = dense.monomials.number_of(term.monomial.over(j)) - dense.first_monomial();
        target[monomial * k + j] = coefficient * term.monomial.exponent(j) / e;
      });
    }
    dense.absolute_sums.push_back(sum);
    dense.row_factors.push_back(2 / std::sqrt(squares));
  }
  return dense;
}

}  // namespace paretoeig
