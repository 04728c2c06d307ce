#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <vector>

#include "paretoeig/progress.hpp"

namespace paretoeig {

/// What a running call and the Python thread that waits for it share. The library's threads never call into Python: one
/// that asked for the GIL while the interpreter exits would be ended on the spot.
class Watch {
 public:
  void stop() { stopped_ = true; }

  [[nodiscard]] std::pair<double, std::optional<double>> latest() {
    const std::lock_guard lock(mutex_);
    return {latest_.fraction, latest_.seconds_left};
  }

  [[nodiscard]] std::vector<std::string> warnings() {
    const std::lock_guard lock(mutex_);
    return warnings_;
  }

  [[nodiscard]] ProgressCallback progress() {
    return [this](const Progress& progress) {
      const std::lock_guard lock(mutex_);
      latest_ = progress;
      return !stopped_;
    };
  }

  [[nodiscard]] std::function<void(const std::string&)> warn() {
    return [this](const std::string& message) {
      const std::lock_guard lock(mutex_);
      warnings_.push_back(message);
    };
  }

 private:
  std::atomic<bool> stopped_ = false;
  std::mutex mutex_;
  Progress latest_;
  std::vector<std::string> warnings_;
};

}  // namespace paretoeig
