#pragma once

#include "algebra/mixed_cells.hpp"
#include "arithmetic/random.hpp"
#include "problem/layouts/dense_system.hpp"

namespace paretoeig {

/// One point for each term, in their order. The last unknown is 1, and the power of λ takes its place.
[[nodiscard]] PointSets exponents_of(const std::vector<Row>& equations);

/// The ends of one path for each unit of the mixed volume, but for those that are lost. `care` from 0 on shortens the
/// steps. Nothing if a path leaves for a zero of x, or for infinity.
[[nodiscard]] std::optional<Points> polyhedral_ends(const std::vector<Row>& equations, const MixedCells& cells,
                                                    Random& random, int care);

}  // namespace paretoeig
