#pragma once

#include "host/stop.hpp"

namespace paretoeig {

/// The work that one stage may do. It is counted, not timed, so that results do not depend on the machine or its load.
/// A unit is meant to be about a nanosecond. Once the budget is exhausted, whatever the stage returns is void.
class Budget {
 public:
  explicit Budget(double work) : left_(work) {}

  /// False once the work is used up. Throws Stopped if the run is stopped.
  bool spend(double work) {
    throw_if_stopped();
    left_ -= work;
    return !exhausted();
  }
  void exhaust() { left_ = -1; }
  [[nodiscard]] bool exhausted() const { return left_ < 0; }

 private:
  double left_;
};

}  // namespace paretoeig
