#pragma once

#include "cli/arguments.hpp"
#include "io/sources.hpp"

namespace paretoeig::cli {

/// The problem that the arguments name: a file, a graph or an example, parts, or a file completed by parts. `note`
/// gets that of a problem file.
[[nodiscard]] Problem load_problem(const ProblemArguments& arguments, const ReadOptions& options,
                                   std::string* note = nullptr);

/// For `copositive`: the tensor as the one term of a problem, with its cone or its free variables.
[[nodiscard]] Problem load_form(const Arguments& arguments);

/// Makes problems of the lines of a batch. The files of other parts are read once.
class LineReader {
 public:
  /// The arguments must outlive it. Throws InputError if those parts cannot be read.
  explicit LineReader(const Arguments& arguments);

  [[nodiscard]] Problem read(const std::string& line, std::size_t number) const;

 private:
  const Arguments& arguments_;
  Sources shared_;
};

}  // namespace paretoeig::cli
