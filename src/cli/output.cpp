#include "cli/output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

#include "report/spectrum_report.hpp"
#include "text/text.hpp"

namespace paretoeig::cli {
namespace {

void print(const Producer& produce) {
  static const Descriptor* const output = new Descriptor(STDOUT_FILENO);  // it is never closed
  const auto require = [](bool succeeded) {
    if (!succeeded) throw InputError("standard output cannot be written: " + last_system_error());
  };
  produce([&](std::string_view text) { require(output->write_all(text)); });
  require(output->flush());
}

/// If `action` fails, prints what it was to write.
void or_print(const Producer& produce, const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    try {
      print(produce);
    } catch (const InputError& second) {
      reject("{}; and {}", error.what(), second.what());
    }
    throw;
  }
}

}  // namespace

Format format_of(const OutputArguments& output) {
  if (output.json || (!output.csv && output.file.ends_with(".json"))) return Format::json;
  return output.csv || output.file.ends_with(".csv") ? Format::csv : Format::table;
}

void deliver(const Producer& produce, const std::string& file) {
  if (is_standard_output(file)) return print(produce);
  or_print(produce, [&] {
    Replacement replacement(file);
    produce([&](std::string_view text) { replacement.write(text); });
    replacement.commit();
  });
}

void deliver(std::string_view text, const std::string& file) {
  deliver([&](const Outlet::Write& write_text) { write_text(text); }, file);
}

OutputStream::OutputStream(const std::string& file, std::string heading) : heading_(std::move(heading)) {
  if (!is_standard_output(file)) file_.emplace(file);
}

void OutputStream::add(const Producer& produce) {
  const bool is_first = !std::exchange(has_begun_, true);
  const Producer with_heading = [&](const Outlet::Write& write_text) {
    if (is_first) write_text(heading_);
    produce(write_text);
  };
  if (!file_) return print(with_heading);
  or_print(with_heading, [&] {
    with_heading([&](std::string_view text) { file_->write(text); });
    if (is_first) file_->commit();
  });
}

void OutputStream::finish() {
  if (!has_begun_) add([](const Outlet::Write& /*write_text*/) {});
  if (file_) file_->commit();
}

void write(const SparseSpectrum& spectrum, Format format, Outlet& outlet) {
  if (format == Format::json) return write_json(spectrum, outlet);
  format == Format::csv ? write_csv(spectrum, outlet) : write_table(spectrum, outlet);
}

// A stream does not throw, so a message that cannot be written costs no result.
void warn(std::string_view message) { std::cerr << fmt::format("paretoeig: warning: {}\n", message); }

}  // namespace paretoeig::cli
