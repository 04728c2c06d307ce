#pragma once

#include <string>

#include "paretoeig/error.hpp"

namespace paretoeig {

/// Runs `action`, and puts `place` before the message of any InputError.
template <class Action>
auto at_place(const std::string& place, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  }
}

}  // namespace paretoeig
