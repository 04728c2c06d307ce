#include "proposals/square_system.hpp"

#include <Eigen/Core>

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
RowSum pin_at(const ToricChart& chart, int coordinate, std::complex<double> value) {
  const double step = std::ldexp(1.0, std::ilogb(std::abs(value)) - 4);
  const Rational re = std::round(value.real() / step) * step;
  const Rational im = std::round(value.imag() / step) * step;
  const std::vector<Rational> coefficients =
      im.is_zero() ? std::vector<Rational>{-re, 1} : std::vector<Rational>{re * re + im * im, -2 * re, 1};
  RowSum pin;
  for (int power = 0; power < std::ssize(coefficients); ++power) {
    Monomial monomial;
    for (int place = 1; place < std::ssize(coefficients); ++place)
      monomial = monomial.times(place <= power ? coordinate : chart.fixed);
    pin[{monomial, coordinate == chart.fixed ? power : 0}] = coefficients[power];
  }
  return pin;
}

}  // namespace

SquareSystem::SquareSystem(const std::vector<Row>& initial, const ToricChart& chart, const ChartPoint& point)
    : rows(initial) {
  const int k = static_cast<int>(initial.size());
  std::vector<Eigen::VectorXcd> basis{Eigen::VectorXcd::Unit(k, chart.unit)};
  for (int i = 0; i < k; ++i) {
    Eigen::VectorXcd gradient = Eigen::VectorXcd::Zero(k);  // by the logarithms
    double size = 0;
    for (const Term& term : initial[i]) {
      const std::vector<int> powers = chart.exponents(term);
      std::complex<double> value = term.rounded();
      for (int j = 0; j < k; ++j) value *= std::pow(to_complex(point.z[j]), powers[j]);
      for (int j = 0; j < k; ++j) gradient(j) += value * static_cast<double>(powers[j]);
      size += std::abs(value);
    }
    if (!joins(gradient / size, basis)) left_out.push_back(i);
  }
  std::vector<RowSum> sums{pin_at(chart, chart.unit, 1)};
  for (int j = 0; j < k; ++j) {
    const std::complex<double> value = to_complex(point.z[j]);
    if (std::isnormal(std::abs(value)) && joins(Eigen::VectorXcd::Unit(k, j), basis))
      sums.push_back(pin_at(chart, j, value));
  }
  pins.emplace(sums);
  for (std::size_t place = 0; place < left_out.size(); ++place)
    rows[left_out[place]] = place < sums.size() ? pins->rows()[place] : Row();
}

}  // namespace paretoeig
