#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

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

Terminal::Terminal() {
  handle_signals([](int) { interrupted = true; });
}

Terminal::~Terminal() {
  handle_signals(SIG_DFL);
  if (drawn_) static_cast<void>(std::fputs("\r\x1b[K", stderr));
}

ProgressCallback Terminal::callback() {
  return [this, visible = isatty(STDERR_FILENO) == 1](const Progress& progress) {
    if (visible && progress.seconds > 0.5) {
      draw(progress);
      drawn_ = true;
    }
    return !interrupted;
  };
}

}  // namespace paretoeig::cli
