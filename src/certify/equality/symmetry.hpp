#pragma once

#include <span>

#include "problem/rows/system.hpp"

namespace paretoeig {

/// True only if some renumbering of the unknowns with changes of sign, and alike of the rows, turns the first equations
/// into the second, and the first point into the second. It gives up after a set number of trials.
[[nodiscard]] bool are_renumberings(const std::vector<Row>& first, std::span<const double> first_point,
                                    const std::vector<Row>& second, std::span<const double> second_point);

}  // namespace paretoeig
