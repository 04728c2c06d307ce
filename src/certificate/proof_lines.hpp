/// The file of a certificate, line by line, and the spelling of its numbers.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zlib.h>

#include "certificate/exact_numbers.hpp"
#include "exact_values/extended_real.hpp"
#include "host/monitor.hpp"
#include "io/file.hpp"
#include "paretoeig/certificate.hpp"

namespace paretoeig {

[[nodiscard]] std::string spelled(const Rational& number);
[[nodiscard]] std::string spelled(const Polynomial& p);
[[nodiscard]] std::string spelled(const ExtendedReal& number);
template <class Item>
[[nodiscard]] std::string spelled(const std::vector<Item>& items) {
  return fmt::format("[{}]", fmt::join(mapped(items, [](const Item& item) { return spelled(item); }), ","));
}
/// They count from 1 in the file.
[[nodiscard]] std::string spelled_indices(const std::vector<int>& indices);

/// One line: the name of a rule, and its arguments.
[[nodiscard]] std::string rule_line(std::string_view name, const std::vector<std::string>& arguments = {});
/// Without the end of the line, so that it can also be a witness.
[[nodiscard]] std::string assumption(std::string_view reason);

/// Each node of a proof is worked out within `attempts`, and written only then. So after a stop, each node that is
/// still owed becomes one assumption, and the file stays well formed.
class ProofLines {
 public:
  ProofLines(const std::filesystem::path& file, const SolveOptions& options);
  ProofLines(ProofLines&&) = delete;
  ~ProofLines();

  /// Whole lines.
  void write(std::string_view lines);
  void assume(std::string_view reason);
  /// For an assumption that has no line of its own.
  void count_assumption() { ++summary_.assumed; }
  /// A share of the whole work is done.
  void advance(double share) { monitor_.advance(share); }

  /// Runs the action, unless the run is stopped before or during it.
  template <class Action>
  [[nodiscard]] bool attempts(Action action) {
    const CancellationScope cancellation(monitor_);
    summary_.stopped = summary_.stopped || monitor_.should_stop() || !unless_stopped(action);
    monitor_.rethrow();
    return !summary_.stopped;
  }
  /// The same for a node, which is then assumed.
  template <class Action>
  [[nodiscard]] bool works_out(Action action) {
    return attempts(action) || (assume(stopped_reason), false);
  }

  [[nodiscard]] CertificateSummary finish();

 private:
  void flush(int how);

  Monitor monitor_;
  Replacement file_;
  bool is_gzipped_;
  z_stream stream_{};
  std::string waiting_;
  CertificateSummary summary_;
};

}  // namespace paretoeig
