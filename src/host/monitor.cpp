#include "host/monitor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

constexpr double report_period = 0.1;
/// What a stopped run may still spend on making the most of what it has found.
constexpr double grace_seconds = 0.4;

}  // namespace

void check_time_limit(std::optional<double> seconds) {
  if (seconds && !(*seconds > 0)) throw InputError(fmt::format("the time limit is {}, but must be positive", *seconds));
}

Monitor::Monitor(std::optional<double> time_limit, ProgressCallback progress)
    : time_limit_(time_limit), progress_(std::move(progress)), outer_(CancellationScope::monitor()) {
  check_time_limit(time_limit);
}

void Monitor::set_bracket(double low, double high) {
  const std::scoped_lock lock(bracket_mutex_);
  bracket_.emplace(low, high);
}

std::optional<std::pair<double, double>> Monitor::bracket() const {
  const std::scoped_lock lock(bracket_mutex_);
  return bracket_;
}

bool Monitor::should_stop() {
  if (was_stopped()) return true;
  if (outer_ != nullptr && outer_->should_stop()) stop();
  if (time_limit_ || progress_) {
    const double now = seconds();
    if (time_limit_ && now >= *time_limit_) stop();
    if (progress_ && now >= next_report_ && !reporting_.exchange(true)) report(now);
  }
  return was_stopped();
}

bool Monitor::is_past_grace() { return should_stop() && seconds() > stopped_at_ + grace_seconds; }

void Monitor::stop() {
  double never = -1;
  stopped_at_.compare_exchange_strong(never, seconds());
}

void Monitor::report(double now) {
  next_report_ = now + report_period;
  try {
    Progress progress{std::min(1.0, fraction_ + skipped_), now, {}, bracket()};
    if (fraction_ > 0) progress.seconds_left = now * (1 - progress.fraction) / fraction_;
    if (!call_host(progress_, progress)) stop();
  } catch (...) {  // an exception must not leave an OpenMP region
    fail();
  }
  reporting_ = false;
}

void Monitor::fail() {
  std::call_once(failing_, [&] { failure_ = std::current_exception(); });
  stop();
}

void Monitor::rethrow() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace paretoeig
