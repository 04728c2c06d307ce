#pragma once

#include <string_view>

#include "cli/arguments.hpp"
#include "io/file.hpp"
#include "paretoeig/report.hpp"
#include "report/outlet.hpp"

namespace paretoeig::cli {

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
bool deliver_report(const std::function<void(Outlet&)>& write_report, const std::function<std::string()>& svg,
                    const OutputArguments& output, const std::function<bool()>& is_stopped);

template <class Result>
bool report(const Result& result, const OutputArguments& output, const std::function<bool()>& is_stopped = {}) {
  const auto svg = [&]() -> std::string {
    if constexpr (requires { result.with_supports(); }) return to_svg(result.with_supports());
    if constexpr (requires { to_svg(result); }) return to_svg(result);
    return "";
  };
  return deliver_report([&](Outlet& outlet) { write(result, format_of(output), outlet); }, svg, output, is_stopped);
}

void warn(std::string_view message);

}  // namespace paretoeig::cli
