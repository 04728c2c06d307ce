#pragma once

#include "paretoeig/solve.hpp"

namespace paretoeig::cli {

/// While it lives, Ctrl-C and SIGTERM ask the run to stop, and a second one ends the program. If standard error is a
/// terminal, a run of more than half a second shows a progress bar there.
class Terminal {
 public:
  Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  [[nodiscard]] ProgressCallback callback();

 private:
  bool drawn_ = false;
};

}  // namespace paretoeig::cli
