#pragma once

#include <string>

#include "paretoeig/problem.hpp"

namespace paretoeig {

/// Why the paper's optimisation model, and so its ADMM, does not fit the problem; empty if it does.
[[nodiscard]] std::string model_obstacle(const Problem& problem);

}  // namespace paretoeig
