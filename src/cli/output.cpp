#include "cli/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>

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

OutputStream::OutputStream(std::string file)
    : file_(std::move(file)),
      descriptor_(is_standard_output(file_) ? -1
                                            : open(file_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
  write("");
}

void OutputStream::write(std::string_view text) const {
  if (is_standard_output(file_)) return print(text);
  if (descriptor_.is_open() && descriptor_.write_all(text)) return;
  const std::string cause = last_system_error();
  print(text);
  throw InputError(file_ + ": cannot be written: " + cause);
}

void warn(std::string_view message) { fmt::print(stderr, "paretoeig: warning: {}\n", message); }

}  // namespace paretoeig::cli
