#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>

#include "paretoeig/progress.hpp"

namespace paretoeig {

/// Throws InputError unless the limit, if there is one, is positive.
void check_time_limit(std::optional<double> seconds);

/// Keeps a run's time and progress, reports them, and says when to stop. Any thread may call it. A monitor that is made
/// while its thread obeys another also stops when that one does, so a run within a run needs no further care.
class Monitor {
 public:
  Monitor(std::optional<double> time_limit, ProgressCallback progress);

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  void advance(double share) { fraction_ += share; }
  /// For work that took no time, and so says nothing of the pace.
  void skip(double share) { skipped_ += share; }

  void set_bracket(double low, double high);
  [[nodiscard]] std::optional<std::pair<double, double>> bracket() const;

  /// Once true, always true.
  bool should_stop();
  /// Whether the run was stopped so long ago that even the work of summing up must end.
  bool is_past_grace();
  /// Whether `should_stop` has been true, so that some work may have been cut short.
  [[nodiscard]] bool was_stopped() const { return stopped_at_ >= 0; }
  void stop();

  /// For a team that could not have as many threads as it wanted.
  void note_fewer_threads(int count) { fewer_threads_ = count; }
  [[nodiscard]] int threads_had(int wanted) const { return fewer_threads_ > 0 ? fewer_threads_.load() : wanted; }

  /// Stops the run because of the exception in flight.
  void fail();
  /// Throws what was caught first, if anything.
  void rethrow() const;

 private:
  void report(double now);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> time_limit_;
  ProgressCallback progress_;
  Monitor* outer_;
  std::atomic<double> fraction_ = 0;
  std::atomic<double> skipped_ = 0;
  std::atomic<double> next_report_ = 0;
  std::atomic<double> stopped_at_ = -1;
  std::atomic<bool> reporting_ = false;
  std::atomic<int> fewer_threads_ = 0;
  mutable std::mutex bracket_mutex_;
  std::optional<std::pair<double, double>> bracket_;
  std::once_flag failing_;
  std::exception_ptr failure_;
};

}  // namespace paretoeig
