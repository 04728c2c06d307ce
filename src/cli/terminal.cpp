#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <future>
#include <iostream>
#include <utility>

#include "cli/arguments.hpp"
#include "host/monitor.hpp"
#include "host/words.hpp"

namespace paretoeig::cli {
namespace {

/// The steady clock's count at the first signal, or 0 before it.
std::atomic<std::chrono::steady_clock::rep> first_signal = 0;

bool is_interrupted() { return first_signal != 0; }

/// `timeout` signals the program and then its group, so a signal that follows at once is the same request.
void on_signal(int number) {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  std::chrono::steady_clock::rep first = 0;
  if (first_signal.compare_exchange_strong(first, now.count())) return;
  if (now - std::chrono::steady_clock::duration(first) < std::chrono::seconds(1)) return;
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

void draw(const Progress& progress) {
  constexpr int width = 30;
  const auto filled = static_cast<int>(progress.fraction * width);
  const std::string left =
      progress.bracket        ? fmt::format("in [{:.9g}, {:.9g}]", progress.bracket->first, progress.bracket->second)
      : progress.seconds_left ? fmt::format("about {} left", duration_in_words(*progress.seconds_left))
                              : "starting";
  std::cerr << fmt::format("\r[{}{}] {:3.0f}%  {}\x1b[K", std::string(filled, '#'), std::string(width - filled, '.'),
                           100 * progress.fraction, left);
}

}  // namespace

Terminal::Terminal(std::optional<double> time_limit) : time_limit_(time_limit), visible_(isatty(STDERR_FILENO) == 1) {
  check_time_limit(time_limit);
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

Terminal::~Terminal() { clear_bar(); }

bool Terminal::should_stop() const { return is_interrupted() || (time_limit_ && seconds() >= *time_limit_); }

double Terminal::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Terminal::clear_bar() {
  if (std::exchange(drawn_, false)) static_cast<void>(std::fputs("\r\x1b[K", stderr));
}

bool Terminal::show(const Progress& progress) {
  if (visible_ && progress.seconds > 0.5) {
    draw(progress);
    drawn_ = true;
  }
  return !is_interrupted();
}

void Terminal::while_reading(const std::function<void()>& read, const std::function<void()>& give_up) const {
  // Long enough for a small file, so that even the shortest limit gives a report that names its problem.
  constexpr std::chrono::milliseconds patience{250};
  const auto watch = [&](const std::future<void>& end_of_reading) {
    while (end_of_reading.wait_for(patience) == std::future_status::timeout) {
      if (!should_stop()) continue;
      try {
        give_up();
      } catch (const std::exception& error) {
        std::cerr << "paretoeig: " << error.what() << '\n';
      }
      std::_Exit(incomplete);
    }
  };
  // However this function is left, the promise is dropped first, which ends the watchdog; and that is then waited for.
  std::future<void> watchdog;
  std::promise<void> reading;
  try {
    watchdog = std::async(std::launch::async, watch, reading.get_future());
  } catch (const std::system_error&) {  // no thread can be started
    return read();
  }
  read();
}

}  // namespace paretoeig::cli
