#pragma once

#include <functional>

#include "cli/arguments.hpp"

namespace paretoeig::cli {

/// Runs the program, and returns its exit status. Whatever goes wrong, in a library too, is a message on standard error
/// and the status `bad_input`.
[[nodiscard]] ExitStatus run_guarded(const std::function<ExitStatus()>& program);

}  // namespace paretoeig::cli
