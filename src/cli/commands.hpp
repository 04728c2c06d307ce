#pragma once

#include "cli/arguments.hpp"
#include "mpi/ranks.hpp"

namespace paretoeig::cli {

/// Throws InputError for bad input.
[[nodiscard]] ExitStatus run_command(Arguments arguments, Ranks& ranks);

}  // namespace paretoeig::cli
