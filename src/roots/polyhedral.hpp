#pragma once

#include "arithmetic/random.hpp"
#include "problem/layouts/toric.hpp"

namespace paretoeig {

/// The ends of one path for each unit of the mixed volume, but for those that are lost. `care` from 0 on shortens the
/// steps.
[[nodiscard]] std::vector<ToricEnd> polyhedral_ends(const std::vector<Row>& equations, const MixedCells& cells,
                                                    Random& random, int care);

}  // namespace paretoeig
