#pragma once

#include "problem/layouts/toric.hpp"

namespace paretoeig {

/// Initial rows, and in place of those that seem dependent at a point, equations that each hold one coordinate near its
/// value there. It is a guess that this has a regular root near the point.
struct SquareSystem {
  SquareSystem(const std::vector<Row>& initial, const ToricChart& chart, const ChartPoint& point);

  std::vector<Row> rows;
  std::vector<int> left_out;  ///< The first gives way to the equation that the chart's unit coordinate is 1.
  std::optional<System> pins;
};

}  // namespace paretoeig
