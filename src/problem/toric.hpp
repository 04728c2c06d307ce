/// A support's equations as polynomials on the torus where the last unknown is 1. Its coordinates are the other
/// unknowns and, in the last one's place, λ.
#pragma once

#include <complex>

#include "algebra/mixed_cells.hpp"
#include "problem/system.hpp"

namespace paretoeig {

/// One point for each term, in their order.
[[nodiscard]] inline PointSets exponents_of(const std::vector<Row>& equations) {
  PointSets sets;
  for (const Row& row : equations) {
    std::vector<LatticePoint>& set = sets.emplace_back();
    for (const Term& term : row) {
      LatticePoint& point = set.emplace_back(equations.size());
      for (const int unknown : term.monomial) ++point[unknown];
      point.back() = term.power;
    }
  }
  return sets;
}

/// Where a path ends, by the logarithms of its coordinates.
struct ToricEnd {
  std::vector<std::complex<double>> logs;
  /// Empty, unless it leaves the torus as the coordinates t^direction do for t → 0. The entries have no common divisor.
  LatticePoint direction{};
};

}  // namespace paretoeig
