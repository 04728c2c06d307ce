/// The mixed volume of k sets of lattice points in k dimensions, exactly, as the sum over the mixed cells of a lifting.
///
/// Each set is joined by the corners of a simplex about it, whose heights rise from far below to far above, and the
/// cells are followed meanwhile (Jensen's tropical homotopy). That only proposes cells. Each is checked in integers,
/// and all of them, with those that use a corner, must add up to the mixed volume of the simplices, which is Bézout's
/// number. So none is lost.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "host/budget.hpp"

namespace paretoeig {

using LatticePoint = std::vector<int>;
using PointSets = std::vector<std::vector<LatticePoint>>;

struct MixedCells {
  using Cell = std::vector<std::array<int, 2>>;  ///< Two points of each set.

  std::vector<std::vector<std::int64_t>> heights;  ///< Of the points, from 0 to `largest_height`.
  std::vector<Cell> cells{};
  std::uint64_t volume = 0;

  static constexpr int largest_height = 1 << 24;
};

/// No set is empty, and no coordinate negative. Nothing if the numbers could overflow.
[[nodiscard]] std::optional<MixedCells> mixed_cells(const PointSets& sets, Budget& budget);

}  // namespace paretoeig
