/// A support's equations as polynomials on the torus where the last unknown is 1. Its coordinates are the other
/// unknowns and, in the last one's place, λ.
#pragma once

#include <complex>
#include <optional>

#include "algebra/mixed_cells.hpp"
#include "problem/layouts/ball_system.hpp"

namespace paretoeig {

/// One point for each term, in their order.
[[nodiscard]] PointSets exponents_of(const std::vector<Row>& equations);

/// Where a path ends, by the logarithms of its coordinates.
struct ToricEnd {
  std::vector<std::complex<double>> logs;
  /// It is empty unless the path leaves the torus as t^direction does for t → 0. The entries have no common divisor.
  LatticePoint direction{};

  /// Whether it stays in the torus, or only its λ tends to zero.
  [[nodiscard]] bool is_finite() const;
  /// In the coordinates of Points.
  [[nodiscard]] std::vector<Points::Coordinate> point() const;
};

/// Coordinates q·t^weights near toric infinity, in a chart in which one coordinate of q is 1 as well as one unknown.
struct ToricChart {
  int fixed = 0;             ///< The unknown that is 1, and whose place λ takes.
  int unit = 0;              ///< The coordinate of q that is 1. Its weight is ±1.
  std::vector<int> weights;  ///< The direction, in the chart's coordinates.

  /// The chart depends on the direction alone, so that its points can be compared.
  [[nodiscard]] static std::optional<ToricChart> of(const LatticePoint& direction);

  /// The q of a path's end.
  [[nodiscard]] ChartPoint point_of(const ToricEnd& end) const;
  /// The term's exponents in the chart's coordinates.
  [[nodiscard]] std::vector<int> exponents(const Term& term) const;
  /// Of each row, the terms whose power of t exceeds the lowest by `order`.
  [[nodiscard]] std::vector<Row> terms_of_order(const std::vector<Row>& equations, int order) const;
};

}  // namespace paretoeig
