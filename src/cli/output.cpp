#include "cli/output.hpp"

#include <fmt/core.h>

#include "host/descriptor.hpp"
#include "io/file.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig::cli {
namespace {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError("standard output cannot be written: " + last_system_error());
  }
}

}  // namespace

Format format_of(const OutputArguments& output) {
  if (output.json || (!output.csv && output.file.ends_with(".json"))) return Format::json;
  return output.csv || output.file.ends_with(".csv") ? Format::csv : Format::table;
}

void deliver(std::string_view text, const std::string& file) {
  if (is_standard_output(file)) return print(text);
  try {
    write_file(file, text);
  } catch (const InputError&) {
    print(text);
    throw;
  }
}

void deliver_plot(std::string_view svg, const std::string& file) { file == "-" ? print(svg) : write_file(file, svg); }

void warn(std::string_view message) { fmt::print(stderr, "paretoeig: warning: {}\n", message); }

}  // namespace paretoeig::cli
