#pragma once

#include <string_view>

#include "cli/arguments.hpp"
#include "io/file.hpp"
#include "paretoeig/report.hpp"
#include "report/outlet.hpp"

namespace paretoeig::cli {

void warn(std::string_view message);

enum class Format { table, json, csv };

[[nodiscard]] Format format_of(const OutputArguments& output);

[[nodiscard]] inline bool is_standard_output(const std::string& file) { return file.empty() || file == "-"; }

/// Writes a text a piece at a time. It may be called twice.
using Producer = std::function<void(const Outlet::Write&)>;

/// To standard output or the output file. If the file fails, the result is printed instead, so that it is not lost.
void deliver(const Producer& produce, const std::string& file);
void deliver(std::string_view text, const std::string& file);

/// For results that come one by one. Each is written at once, so that a run that is killed keeps them. An old file
/// stays until the first of them is on the disk.
class OutputStream {
 public:
  OutputStream(const std::string& file, std::string heading);

  /// If the file fails, this result is printed instead.
  void add(const Producer& produce);
  void finish();

 private:
  std::optional<Replacement> file_;
  std::string heading_;
  bool has_begun_ = false;
};

template <class Result>
void write(const Result& result, Format format, Outlet& outlet) {
  outlet.text() += format == Format::json ? to_json(result) : format == Format::csv ? to_csv(result) : to_table(result);
}
void write(const SparseSpectrum& spectrum, Format format, Outlet& outlet);

/// Delivers the report and any plot. Returns false if a stop cut the report short.
template <class Result>
bool report(const Result& result, const OutputArguments& output, const std::function<bool()>& is_stopped = {}) {
  bool was_cut = false;
  const Producer produce = [&](const Outlet::Write& write_text) {
    Outlet outlet(write_text, is_stopped);
    write(result, format_of(output), outlet);
    outlet.flush();
    was_cut = outlet.was_cut();
  };
  deliver(produce, output.file);
  if (was_cut) warn(cut_reason);
  if (output.plot.empty()) return !was_cut;
  std::string svg;
  if constexpr (requires { result.with_supports(); }) svg = to_svg(result.with_supports());
  if constexpr (requires { to_svg(result); }) svg = to_svg(result);
  output.plot == "-" ? deliver(svg, "-") : write_file(output.plot, svg);
  return !was_cut;
}

}  // namespace paretoeig::cli
