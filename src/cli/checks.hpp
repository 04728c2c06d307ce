/// What is looked at before a command starts, so that a long run cannot end in a loss.
#pragma once

#include "cli/arguments.hpp"

namespace paretoeig::cli {

/// The files that name the problem, without :VARIABLE. Names such as I are among them.
[[nodiscard]] std::vector<std::string> problem_files(const Arguments& arguments);

/// Throws InputError if a result could not be written, or would replace an input or another result.
void check_outputs(const Arguments& arguments);

/// Warns of each of these options that was typed, with `why` it has no effect.
void warn_unused(const Arguments& arguments, std::initializer_list<const char*> options, std::string_view why);

}  // namespace paretoeig::cli
