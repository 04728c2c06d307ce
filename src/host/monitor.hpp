#pragma once

#include <atomic>
#include <chrono>
#include <mutex>

#include "paretoeig/progress.hpp"

namespace paretoeig {

/// Keeps a run's time and progress, reports them, and says when to stop. Any thread may call it.
class Monitor {
 public:
  Monitor(std::optional<double> time_limit, ProgressCallback progress)
      : time_limit_(time_limit), progress_(std::move(progress)) {}

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  void advance(double share) { fraction_ += share; }
  /// For work that took no time, and so says nothing of the pace.
  void skip(double share) { skipped_ += share; }
  /// Once true, always true.
  bool should_stop();
  /// Stops the run because of the exception in flight.
  void fail();
  /// Throws what was caught first, if anything.
  void rethrow() const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> time_limit_;
  ProgressCallback progress_;
  std::atomic<double> fraction_ = 0;
  std::atomic<double> skipped_ = 0;
  std::atomic<double> next_report_ = 0;
  std::atomic<bool> stopped_ = false;
  std::mutex reporting_;
  std::once_flag failing_;
  std::exception_ptr failure_;
};

}  // namespace paretoeig
