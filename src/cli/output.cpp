#include "cli/output.hpp"

#include <fmt/core.h>
#include <unistd.h>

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

void check_writable(const std::string& file) {
  if (file.empty()) return;
  const std::filesystem::path path = std::filesystem::absolute(file);
  if (is_directory(path)) throw InputError(file + ": cannot be written: it is a folder");
  if (access((exists(path) ? path : path.parent_path()).c_str(), W_OK) != 0) {
    throw InputError(file + ": cannot be written: " + last_system_error());
  }
}

void deliver(std::string_view text, const OutputArguments& output) {
  if (output.file.empty()) return print(text);
  try {
    write_file(output.file, text);
  } catch (const InputError&) {
    print(text);
    throw;
  }
}

void warn(std::string_view message) { fmt::print(stderr, "paretoeig: warning: {}\n", message); }

}  // namespace paretoeig::cli
