/// The witness for a regular eigenpair of a tensor problem: a box for the checker's Krawczyk test.
#pragma once

#include <span>

#include "exact_values/rows_in_unknowns.hpp"

namespace paretoeig {

/// Its coordinates are the unknowns of the support, and then λ.
struct RootBox {
  /// About the root that Newton's method reaches from z. Nothing unless the test passes with room to spare, and all
  /// signs are clear.
  [[nodiscard]] static std::optional<RootBox> near(const RowsInUnknowns& rows, const Support& support,
                                                   const std::vector<double>& z);

  /// Whether a multiple of this x, which is given on the support, lies well inside. If so, the sign of that multiple.
  [[nodiscard]] int side_of(std::span<const double> x) const;
  [[nodiscard]] bool holds(std::size_t coordinate, double own) const;

  Support support;
  std::size_t chart = 0;
  std::vector<double> centre{};
  std::vector<double> radii{};
  Interval value{};  ///< It holds the root's λ.
  std::string witness{};
};

}  // namespace paretoeig
