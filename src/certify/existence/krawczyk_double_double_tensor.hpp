/// The proof of krawczyk_double_double.hpp for equations of any degree. A point has λ in the place of x_0, which is 1.
#pragma once

#include <optional>
#include <span>

#include "arithmetic/double_double.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

/// The enclosure of a regular root near the start, if one is proved. The rows are scaled as by `with_unit_rows`.
[[nodiscard]] std::optional<std::vector<DoubleDouble>> double_double_point(const std::vector<Row>& equations,
                                                                           std::span<const double> start);

/// Of a row that is scaled likewise, at a point with no coordinate much above 1.
[[nodiscard]] DoubleDouble double_double_value(const Row& row, std::span<const DoubleDouble> point);

}  // namespace paretoeig
