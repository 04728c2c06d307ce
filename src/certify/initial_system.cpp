#include "certify/initial_system.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <numeric>

#include "algebra/facets.hpp"

namespace paretoeig {
namespace {

/// A path's end has about this many digits to spare.
constexpr double dependence = 1e-3;

std::complex<double> to_complex(const acb_struct* z) { return {midpoint(acb_realref(z)), midpoint(acb_imagref(z))}; }

/// Whether the vector is independent of the orthonormal ones, which it then joins.
bool joins(Eigen::VectorXcd vector, std::vector<Eigen::VectorXcd>& basis) {
  for (const Eigen::VectorXcd& other : basis) vector -= other.dot(vector) * other;
  if (!(vector.norm() > dependence)) return false;
  basis.push_back(vector.normalized());
  return true;
}

/// A real polynomial with short coefficients, one of whose roots in that coordinate is near the value.
RowSum pin_at(const Slice& slice, int coordinate, std::complex<double> value) {
  const double unit = std::ldexp(1.0, std::ilogb(std::abs(value)) - 4);
  const Rational re = std::round(value.real() / unit) * unit;
  const Rational im = std::round(value.imag() / unit) * unit;
  const std::vector<Rational> coefficients =
      im.is_zero() ? std::vector<Rational>{-re, 1} : std::vector<Rational>{re * re + im * im, -2 * re, 1};
  RowSum pin;
  for (int power = 0; power < std::ssize(coefficients); ++power) {
    Monomial monomial;
    for (int place = 1; place < std::ssize(coefficients); ++place)
      monomial = monomial.times(place <= power ? coordinate : slice.fixed);
    pin[{monomial, coordinate == slice.fixed ? power : 0}] = coefficients[power];
  }
  return pin;
}

}  // namespace

std::optional<Slice> Slice::of(const LatticePoint& direction) {
  const int k = static_cast<int>(direction.size());
  const auto of_unknown = [&](int j) { return j + 1 < k ? direction[j] : 0; };
  for (int fixed = 0; fixed < k; ++fixed) {
    Slice slice{fixed, 0, {}};
    for (int j = 0; j < k; ++j)
      slice.weights.push_back(j == fixed ? direction.back() : of_unknown(j) - of_unknown(fixed));
    slice.gauge = static_cast<int>(std::ranges::find_if(slice.weights, [](int w) { return std::abs(w) == 1; }) -
                                   slice.weights.begin());
    if (slice.gauge < k) return slice;
  }
  return std::nullopt;
}

ChartPoint Slice::point_of(const ToricEnd& end) const {
  const int k = static_cast<int>(end.logs.size());
  const auto of_unknown = [&](int j) { return j + 1 < k ? end.logs[j] : 0; };
  const auto log_of = [&](int j) { return j == fixed ? end.logs.back() : of_unknown(j) - of_unknown(fixed); };
  ChartPoint point{{fixed, false}, std::vector<ComplexBall>(k)};
  for (int j = 0; j < k; ++j) {
    const std::complex<double> z =
        std::exp(log_of(j) - log_of(gauge) * static_cast<double>(weights[j] * weights[gauge]));
    acb_set_d_d(point.z[j], z.real(), z.imag());
  }
  return point;
}

std::vector<int> Slice::exponents(const Term& term) const {
  std::vector<int> powers(weights.size());
  for (const int j : term.monomial) ++powers[j];
  powers[fixed] = term.power;
  return powers;
}

std::vector<Row> Slice::terms_of_order(const std::vector<Row>& equations, int order) const {
  const auto weight_of = [&](const Term& term) {
    return std::inner_product(weights.begin(), weights.end(), exponents(term).begin(), 0);
  };
  std::vector<Row> rows;
  for (const Row& row : equations) {
    const int lowest = weight_of(*std::ranges::min_element(row, {}, weight_of));
    std::ranges::copy_if(row, std::back_inserter(rows.emplace_back()),
                         [&](const Term& term) { return weight_of(term) == lowest + order; });
  }
  return rows;
}

SquareSystem::SquareSystem(const std::vector<Row>& initial, const Slice& slice, const ChartPoint& point)
    : rows(initial) {
  const int k = static_cast<int>(initial.size());
  std::vector<Eigen::VectorXcd> basis{Eigen::VectorXcd::Unit(k, slice.gauge)};
  for (int i = 0; i < k; ++i) {
    Eigen::VectorXcd gradient = Eigen::VectorXcd::Zero(k);  // by the logarithms
    double size = 0;
    for (const Term& term : initial[i]) {
      const std::vector<int> powers = slice.exponents(term);
      std::complex<double> value = term.rounded();
      for (int j = 0; j < k; ++j) value *= std::pow(to_complex(point.z[j]), powers[j]);
      for (int j = 0; j < k; ++j) gradient(j) += value * static_cast<double>(powers[j]);
      size += std::abs(value);
    }
    if (!joins(gradient / size, basis)) left_out.push_back(i);
  }
  std::vector<RowSum> sums{pin_at(slice, slice.gauge, 1)};
  for (int j = 0; j < k; ++j) {
    const std::complex<double> value = to_complex(point.z[j]);
    if (std::isnormal(std::abs(value)) && joins(Eigen::VectorXcd::Unit(k, j), basis))
      sums.push_back(pin_at(slice, j, value));
  }
  pins.emplace(sums);
  for (std::size_t place = 0; place < left_out.size(); ++place)
    rows[left_out[place]] = place < sums.size() ? pins->rows()[place] : Row();
}

Support overdetermined_rows(const std::vector<Row>& rows, int member, const Support& others) {
  const PointSets sets = exponents_of(rows);
  const int k = static_cast<int>(sets.size());
  Support best;
  for (Support chosen = 1; !chosen.contains(k); chosen.advance(0)) {
    if (!chosen.contains(member) || meet(chosen, others) || (!best.empty() && chosen.size() >= best.size())) continue;
    throw_if_stopped();
    RationalRows differences;
    chosen.for_each([&](int i) {
      for (const LatticePoint& point : sets[i])
        std::ranges::transform(point, sets[i][0], std::back_inserter(differences.emplace_back()), std::minus<>());
    });
    if (std::ssize(reduce_rows(differences)) < chosen.size()) best = chosen;
  }
  return best;
}

}  // namespace paretoeig
