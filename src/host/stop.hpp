/// How a stop reaches the long loops. Each calls `throw_if_stopped`, and whoever can say what is known so far catches
/// that with `unless_stopped`. So work that was cut short never returns a value that could be taken for a result.
#pragma once

#include <exception>
#include <functional>
#include <string_view>

namespace paretoeig {

class Monitor;

/// The reason given for whatever a time limit or the caller cut short.
inline constexpr std::string_view stopped_reason = "the run was stopped";

struct Stopped : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return stopped_reason.data(); }
};

/// While it lives, this thread obeys the monitor.
class CancellationScope {
 public:
  enum class When {
    at_once,
    after_grace,  ///< For the work that turns what was found into a result.
  };

  explicit CancellationScope(Monitor& monitor, When when = When::at_once);
  CancellationScope(CancellationScope&&) = delete;
  ~CancellationScope();

  /// The one that this thread obeys, or null.
  [[nodiscard]] static Monitor* monitor();
  [[nodiscard]] static bool must_stop();

 private:
  Monitor& monitor_;
  When when_;
  const CancellationScope* outer_;
};

/// It reads the clock, so a tight loop should not ask at every turn.
inline void throw_if_stopped() {
  if (CancellationScope::must_stop()) throw Stopped();
}

/// For a call into a library that cannot be asked to stop, and is expected to take this many nanoseconds. If that is
/// long, it runs on a thread of its own, which a stop leaves to finish unheeded. So `action` must own all that it uses.
void run_abandonable(double work, std::function<void()> action);
[[nodiscard]] inline bool is_worth_a_thread(double work) { return work >= 2e7; }

/// Whether `action` ran to its end.
template <class Action>
bool unless_stopped(Action action) {
  try {
    action();
    return true;
  } catch (const Stopped&) {
    return false;
  }
}

}  // namespace paretoeig
