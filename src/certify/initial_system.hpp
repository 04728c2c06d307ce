/// The equations of a support, seen in one direction of escape (escapes.hpp).
#pragma once

#include <optional>

#include "problem/ball_system.hpp"
#include "problem/toric.hpp"

namespace paretoeig {

/// A chart in which one more coordinate is kept at 1.
struct Slice {
  int fixed = 0;             ///< The unknown that is 1, and whose place λ takes.
  int gauge = 0;             ///< A coordinate whose weight is ±1.
  std::vector<int> weights;  ///< The direction, in the chart's coordinates.

  /// It depends on the direction alone, so that zeros can be compared.
  [[nodiscard]] static std::optional<Slice> of(const LatticePoint& direction);

  /// The q of a path's end.
  [[nodiscard]] ChartPoint point_of(const ToricEnd& end) const;
  /// Of each row, the terms whose power of t exceeds the lowest by `order`.
  [[nodiscard]] std::vector<Row> terms_of_order(const std::vector<Row>& equations, int order) const;
  /// In the chart's coordinates.
  [[nodiscard]] std::vector<int> exponents(const Term& term) const;
};

/// A guess at a square system that has a regular root near the point: initial rows, and in place of the dependent ones,
/// pins that hold the gauge and other coordinates.
struct SquareSystem {
  SquareSystem(const std::vector<Row>& initial, const Slice& slice, const ChartPoint& point);

  std::vector<Row> rows;
  std::vector<int> left_out;  ///< The first has the gauge's pin in its place.
  std::optional<System> pins;
};

/// The least set of rows, with `member` and none of `others`, whose terms depend on fewer monomials than it has rows,
/// each row's own factor apart. It may be empty.
[[nodiscard]] Support overdetermined_rows(const std::vector<Row>& rows, int member, const Support& others);

}  // namespace paretoeig
