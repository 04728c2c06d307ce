#pragma once

#include <chrono>

#include "paretoeig/progress.hpp"

namespace paretoeig::cli {

/// The user's side of one command. From its making on, Ctrl-C and SIGTERM ask the command to stop, and another one, a
/// second or more later, ends the program. The time limit counts from its making, so it covers all phases together. If
/// standard error is a terminal, a command of more than half a second shows a progress bar there.
class Terminal {
 public:
  /// Throws InputError unless the limit is positive.
  explicit Terminal(std::optional<double> time_limit);
  Terminal(Terminal&&) = delete;
  ~Terminal();

  [[nodiscard]] bool should_stop() const;
  [[nodiscard]] double seconds() const;

  /// The options of the next phase, with the time that is left and the callback.
  template <class Options>
  [[nodiscard]] Options watching(Options options) {
    if (time_limit_) options.time_limit = std::max(*time_limit_ - seconds(), 1e-9);
    options.progress = [this](const Progress& progress) { return show(progress); };
    return options;
  }
  /// Before anything else is printed.
  void clear_bar();

  /// Runs `read`, which may block on a pipe or inside a library. If the command is stopped meanwhile, another thread
  /// calls `give_up` and ends the program with the status `incomplete`.
  void while_reading(const std::function<void()>& read, const std::function<void()>& give_up) const;

 private:
  bool show(const Progress& progress);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> time_limit_;
  bool visible_;
  bool drawn_ = false;
};

}  // namespace paretoeig::cli
