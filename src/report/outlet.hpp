#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "problem/data/sparse_spectrum.hpp"

namespace paretoeig {

/// Where a long report goes, a piece at a time.
///
/// JSON and CSV spell out the zeros that a spectrum does not store, and those may run to gigabytes. So once a run is
/// stopped, a report writes only so many more of them, and then leaves out its last eigenvalues and says so. A report
/// of what is stored is never cut.
class Outlet {
 public:
  using Write = std::function<void(std::string_view)>;

  explicit Outlet(Write write, std::function<bool()> is_stopped = {})
      : write_(std::move(write)), is_stopped_(std::move(is_stopped)) {}

  /// What has not been passed on yet; a report appends to it. It is passed on first if it is long.
  [[nodiscard]] std::string& text();
  /// At the end of a report.
  void flush();

  /// Whether a stop could cut a report of it.
  [[nodiscard]] static bool may_cut(const SparseSpectrum& spectrum);
  /// Whether a report that spells out zeros may go on to this eigenvector. Once false, always false.
  [[nodiscard]] bool admits(const SparseEigenvector& vector);
  [[nodiscard]] bool was_cut() const { return was_cut_; }

 private:
  Write write_;
  std::function<bool()> is_stopped_;
  std::string text_;
  std::size_t zeros_after_stop_ = 0;
  bool was_cut_ = false;
};

/// The reason that a report gives for being cut.
inline constexpr std::string_view cut_reason =
    "the run was stopped while its result was written, so the last eigenpairs are left out; a table has them all";

/// All that `report` writes to its outlet.
[[nodiscard]] std::string text_of(const std::function<void(Outlet&)>& report);

}  // namespace paretoeig
