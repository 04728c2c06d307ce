#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <iostream>
#include <mutex>
#include <thread>

#include "cli/arguments.hpp"
#include "host/monitor.hpp"
#include "host/words.hpp"

namespace paretoeig::cli {
namespace {

std::atomic<bool> interrupted = false;

void handle_signals(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

void draw(const Progress& progress) {
  constexpr int width = 30;
  const auto filled = static_cast<int>(progress.fraction * width);
  const std::string left =
      progress.seconds_left ? fmt::format("about {} left", duration_in_words(*progress.seconds_left)) : "starting";
  fmt::print(stderr, "\r[{}{}] {:3.0f}%  {}\x1b[K", std::string(filled, '#'), std::string(width - filled, '.'),
             100 * progress.fraction, left);
}

}  // namespace

Terminal::Terminal(std::optional<double> time_limit) : time_limit_(time_limit), visible_(isatty(STDERR_FILENO) == 1) {
  check_time_limit(time_limit);
  handle_signals([](int) { interrupted = true; });
}

Terminal::~Terminal() {
  handle_signals(SIG_DFL);
  clear_bar();
}

bool Terminal::should_stop() const { return interrupted || (time_limit_ && seconds() >= *time_limit_); }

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
  return !interrupted;
}

void Terminal::while_reading(const std::function<void()>& read, const std::function<void()>& give_up) const {
  // Long enough for a small file, so that even the shortest limit gives a report that names its problem.
  constexpr std::chrono::milliseconds patience{250};
  std::mutex mutex;
  std::condition_variable changed;
  bool finished = false;
  const auto watch = [&] {
    std::unique_lock lock(mutex);
    while (!changed.wait_for(lock, patience, [&] { return finished; })) {
      if (!should_stop()) continue;
      try {
        give_up();
      } catch (const std::exception& error) {
        std::cerr << "paretoeig: " << error.what() << '\n';
      }
      std::_Exit(incomplete);
    }
  };
  std::thread watchdog;
  try {
    watchdog = std::thread(watch);
  } catch (const std::system_error&) {  // no thread can be started
    return read();
  }
  std::exception_ptr failure;
  try {
    read();
  } catch (...) {
    failure = std::current_exception();
  }
  std::unique_lock lock(mutex);
  finished = true;
  lock.unlock();
  changed.notify_one();
  watchdog.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace paretoeig::cli
