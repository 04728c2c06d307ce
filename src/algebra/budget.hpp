#pragma once

#include <functional>

namespace paretoeig {

/// Asked now and then by long loops: true means stop.
using Interrupt = std::function<bool()>;

/// The work that one stage may do. It is counted, not timed, so that results do not depend on the machine or its load.
/// A unit is meant to be about a nanosecond. Once the budget is exhausted, whatever the stage returns is void.
class Budget {
 public:
  explicit Budget(double work, Interrupt interrupt = {}) : left_(work), interrupt_(std::move(interrupt)) {}

  /// False once the work is used up or the run is interrupted.
  bool spend(double work) {
    left_ -= work;
    if (interrupt_ && interrupt_()) exhaust();
    return !exhausted();
  }
  void exhaust() { left_ = -1; }
  [[nodiscard]] bool exhausted() const { return left_ < 0; }

 private:
  double left_;
  Interrupt interrupt_;
};

}  // namespace paretoeig
