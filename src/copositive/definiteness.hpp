#pragma once

#include <optional>

#include "paretoeig/problem.hpp"

namespace paretoeig {

/// Proved either way, or nothing if that would take longer than `seconds`.
[[nodiscard]] std::optional<bool> is_strictly_copositive(const Tensor& tensor, double seconds);

}  // namespace paretoeig
