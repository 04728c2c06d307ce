#pragma once

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"

namespace paretoeig::cli {

/// `solve --batch` and `copositive --batch`.
[[nodiscard]] ExitStatus run_batch(const Arguments& arguments, Terminal& terminal);

}  // namespace paretoeig::cli
