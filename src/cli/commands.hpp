#pragma once

#include "cli/arguments.hpp"

namespace paretoeig::cli {

/// Throws InputError for bad input.
[[nodiscard]] ExitStatus run_command(Arguments arguments);

}  // namespace paretoeig::cli
