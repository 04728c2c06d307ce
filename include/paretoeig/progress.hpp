#pragma once

#include <functional>
#include <optional>
#include <utility>

namespace paretoeig {

struct Progress {
  double fraction = 0;  ///< Of the work, from 0 to 1.
  double seconds = 0;   ///< Since the start.
  std::optional<double> seconds_left{};
  std::optional<std::pair<double, double>> bracket{};  ///< As Spectrum::bracket, so far.
};

/// Called about ten times a second, from any worker thread but never from two at once. Return false to stop the run.
using ProgressCallback = std::function<bool(const Progress&)>;

}  // namespace paretoeig
