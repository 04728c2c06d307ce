/// Phrases that messages and reports share.
#pragma once

#include <fmt/format.h>

#include <array>
#include <string>
#include <string_view>
#include "paretoeig/error.hpp"

namespace paretoeig {

/// "1 support", "2 supports".
template <class Count>
std::string counted(Count count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

inline std::string duration_in_words(double seconds) {
  constexpr std::array<std::pair<double, std::string_view>, 5> units{
      {{31'557'600, "years"}, {86'400, "days"}, {3600, "hours"}, {60, "minutes"}, {0.5, "s"}}};
  for (const auto& [length, name] : units) {
    if (seconds >= 2 * length) return fmt::format("{:.3g} {}", seconds / std::max(length, 1.0), name);
  }
  return fmt::format("{:.3g} ms", seconds * 1000);
}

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
