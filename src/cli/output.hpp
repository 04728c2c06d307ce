#pragma once

#include <string_view>

#include "cli/arguments.hpp"
#include "host/descriptor.hpp"
#include "paretoeig/report.hpp"

namespace paretoeig::cli {

enum class Format { table, json, csv };

[[nodiscard]] Format format_of(const OutputArguments& output);

[[nodiscard]] inline bool is_standard_output(const std::string& file) { return file.empty() || file == "-"; }

/// To standard output or the output file. If the file fails, the result is printed instead, so that it is not lost.
void deliver(std::string_view text, const std::string& file);
void deliver_plot(std::string_view svg, const std::string& file);

/// For results that come one by one. Each is written at once, so that a run that is killed keeps them.
class OutputStream {
 public:
  explicit OutputStream(std::string file);

  void write(std::string_view text) const;

 private:
  std::string file_;
  Descriptor descriptor_;
};

template <class Result>
void report(const Result& result, const OutputArguments& output) {
  const Format format = format_of(output);
  deliver(format == Format::json  ? to_json(result)
          : format == Format::csv ? to_csv(result)
                                  : to_table(result),
          output.file);
  if constexpr (requires { to_svg(result); }) {
    if (!output.plot.empty()) deliver_plot(to_svg(result), output.plot);
  }
}

void warn(std::string_view message);

}  // namespace paretoeig::cli
