/// A method that runs out of budget is left by an exception, as one that is stopped is, and `within_budget` turns that
/// into no value. So work that was cut short never returns something that could be taken for a result.
#pragma once

#include <optional>

#include "host/stop.hpp"

namespace paretoeig {

struct OutOfBudget : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "a method ran out of budget"; }
};

/// The work that a method may do. It is counted, not timed, so that results do not depend on the machine or its load.
/// A unit is meant to be about a nanosecond.
class Budget {
 public:
  explicit Budget(double work) : left_(work) {}

  /// Throws OutOfBudget once the work is used up, and Stopped if the run is stopped.
  void spend(double work) {
    throw_if_stopped();
    if ((left_ -= work) < 0) throw OutOfBudget();
  }

 private:
  double left_;
};

/// What `method(budget)` returns, or nothing if it needs more than this much work.
template <class Method>
[[nodiscard]] std::optional<std::invoke_result_t<Method, Budget&>> within_budget(double work, Method method) {
  try {
    Budget budget(work);
    return method(budget);
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
}

}  // namespace paretoeig
