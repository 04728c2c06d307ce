#pragma once

#include "cli/arguments.hpp"

namespace paretoeig::cli {

/// The problem that the arguments name: a file or an example, parts, or a file completed by parts.
/// `list` is the text of --free.
[[nodiscard]] Problem with_free(const Problem& problem, const std::string& list);

[[nodiscard]] Problem load_problem(const ProblemArguments& arguments, const ReadOptions& options);

}  // namespace paretoeig::cli
