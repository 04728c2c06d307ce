#pragma once

#include "cli/arguments.hpp"

namespace paretoeig::cli {

/// The problem that the arguments name: a file, an example, or parts.
[[nodiscard]] Problem load_problem(const ProblemArguments& arguments);

}  // namespace paretoeig::cli
