/// As in krawczyk_doubles.cpp, no coordinate passes 1 + 1/(4D) for the total degree D. With S the largest sum of the
/// moduli of a row's coefficients, K = 1.3 D² S then bounds both the norm of J and its Lipschitz constant.

#include <algorithm>
#include <array>

#include "certify/existence/krawczyk_double_double.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

void add_gradient(const Term& term, std::span<const double> point, double* gradient) {
  std::array<int, limits::order + limits::degree> factors{};
  const auto end =
      std::fill_n(std::remove_copy(term.monomial.begin(), term.monomial.end(), factors.begin(), 0), term.power, 0);
  const double coefficient = term.rounded();
  for (auto spared = factors.begin(); spared != end; ++spared) {
    double product = coefficient;
    for (auto factor = factors.begin(); factor != end; ++factor) product *= factor == spared ? 1 : point[*factor];
    gradient[*spared] += product;
  }
}

}  // namespace

DoubleDouble double_double_value(const Row& row, std::span<const DoubleDouble> point) {
  DoubleDouble sum;
  for (const Term& term : row) {
    DoubleDouble product = DoubleDouble{term.mantissa, term.rest, DoubleDouble::roundoff}.times(
        std::ldexp(1.0, term.exponent + term.shift));
    for (int p = 0; p < term.power; ++p) product = product * point[0];
    for (const int j : term.monomial) product = j == 0 ? product : product * point[j];
    sum = sum + product;
  }
  return sum;
}

std::optional<std::vector<DoubleDouble>> double_double_point(const std::vector<Row>& equations,
                                                             std::span<const double> start) {
  const int k = static_cast<int>(start.size());
  if (!std::ranges::all_of(start, [](double z) { return std::abs(z) <= 1; })) return std::nullopt;
  thread_local DoubleDoubleNewton newton;
  newton.inverse.start(k);
  double degree = 1;
  double size = 0;
  double terms = 0;
  for (int i = 0; i < k; ++i) {
    double sum = 0;
    for (const Term& term : equations[i]) {
      add_gradient(term, start, newton.inverse.row(i));
      sum += std::abs(term.rounded());
      degree = std::max<double>(degree, term.monomial.degree() + term.power);
    }
    size = std::max(size, sum);
    terms = std::max(terms, static_cast<double>(equations[i].size()));
  }
  std::vector<DoubleDouble> point = mapped(start, [](double z) { return DoubleDouble{z}; });
  const std::optional<double> radius = newton.prove(
      k,
      {.reach = 0.24 / degree,
       .largest = 2,
       .growth = 1.3 * degree * degree * size,
       .roundings = 2 * (terms * degree + degree + k + 4) * unit_roundoff},
      [&](std::span<DoubleDouble> values) {
        if (terms > 1000) throw_if_stopped();
        for (int i = 0; i < k; ++i) values[i] = double_double_value(equations[i], point);
      },
      [&](int j, double change) { point[j] = (point[j] + DoubleDouble{change}).centre(); });
  if (!radius) return std::nullopt;
  for (DoubleDouble& z : point) z.radius = *radius;
  return point;
}

}  // namespace paretoeig
