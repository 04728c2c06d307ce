#pragma once

#include "cli/arguments.hpp"
#include "io/line_stream.hpp"
#include "io/sources.hpp"

namespace paretoeig::cli {

/// The problem that the arguments name: a file, a graph, a polynomial or an example, parts, or one of those completed
/// by parts. `note` gets that of a problem file.
[[nodiscard]] Problem load_problem(const ProblemArguments& arguments, const ReadOptions& options,
                                   std::string* note = nullptr);

/// For `copositive`: the tensor as the term in λ^0 of a problem, with its cone or its free variables.
[[nodiscard]] Problem load_form(const Arguments& arguments);

/// The problems of a batch: one for each line of a file, or for each row of a table of parameters. The files of other
/// parts are read once.
class BatchInput {
 public:
  /// The arguments must outlive it. Throws InputError if those parts cannot be read.
  BatchInput(const Arguments& arguments, std::function<bool()> should_stop);

  /// Nothing at the end, or after a stop. Throws InputError for a bad line, and can then go on.
  [[nodiscard]] std::optional<Problem> next();
  /// Of the last line, from 1.
  [[nodiscard]] std::size_t number() const {
    return lines_ ? lines_->number() : taken_ > 0 ? rows_[taken_ - 1].line : 0;
  }
  /// Whether nothing is known to be left.
  [[nodiscard]] bool is_through() const { return lines_ ? lines_->is_through() : taken_ == rows_.size(); }

 private:
  const Arguments& arguments_;
  Sources shared_;
  std::optional<LineStream> lines_;
  PolynomialText polynomial_;
  std::vector<ParameterRow> rows_;
  std::size_t taken_ = 0;
};

}  // namespace paretoeig::cli
