#include "host/monitor.hpp"

#include <algorithm>

#include "host/environment.hpp"

namespace paretoeig {

bool Monitor::should_stop() {
  constexpr double report_period = 0.1;
  if (stopped_ || (!time_limit_ && !progress_)) return stopped_;
  const double now = seconds();
  if (time_limit_ && now >= *time_limit_) stopped_ = true;
  if (progress_ && now >= next_report_) {
    if (const std::unique_lock lock(reporting_, std::try_to_lock); lock) {
      next_report_ = now + report_period;
      try {
        Progress progress{std::min(1.0, fraction_ + skipped_), now};
        if (fraction_ > 0) progress.seconds_left = now * (1 - progress.fraction) / fraction_;
        if (!call_host(progress_, progress)) stopped_ = true;
      } catch (...) {  // an exception must not leave an OpenMP task
        fail();
      }
    }
  }
  return stopped_;
}

void Monitor::fail() {
  std::call_once(failing_, [&] { failure_ = std::current_exception(); });
  stopped_ = true;
}

void Monitor::rethrow() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace paretoeig
