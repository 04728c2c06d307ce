#pragma once

#include <string_view>

#include "cli/arguments.hpp"
#include "paretoeig/report.hpp"

namespace paretoeig::cli {

enum class Format { table, json, csv };

[[nodiscard]] Format format_of(const OutputArguments& output);

/// Fails at once if a result could not be written there, rather than after a long run.
void check_writable(const std::string& file);

/// To standard output or the output file. If the file fails, the result is printed instead, so that it is not lost.
void deliver(std::string_view text, const OutputArguments& output);

template <class Result>
void report(const Result& result, const OutputArguments& output) {
  const Format format = format_of(output);
  deliver(format == Format::json ? to_json(result) : format == Format::csv ? to_csv(result) : to_table(result), output);
  if constexpr (requires { to_svg(result); }) {
    if (!output.plot.empty()) write_file(output.plot, to_svg(result));
  }
}

void warn(std::string_view message);

}  // namespace paretoeig::cli
