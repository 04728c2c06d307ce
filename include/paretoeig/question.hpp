/// Questions that are narrower than the whole spectrum, and cheaper.
#pragma once

#include <optional>
#include <string_view>

#include "paretoeig/rational.hpp"

namespace paretoeig {

/// A closed interval with exact ends. An end that is missing is infinite.
struct Window {
  std::optional<Rational> low{};
  std::optional<Rational> high{};
  bool operator==(const Window&) const = default;
};

/// From "LOW,HIGH", such as "-inf,0" or "1/3,0.5". Throws InputError otherwise.
[[nodiscard]] Window parse_window(std::string_view text);

struct Question {
  std::optional<Window> between{};  ///< Ranges of eigenvalues are cut to it.
  /// So many at that end of what `between` leaves. A range counts as one. They do not go together.
  std::optional<int> smallest{};
  std::optional<int> largest{};
  bool values_only = false;  ///< One eigenvector for each value.

  /// Whether the answer has every eigenvalue.
  [[nodiscard]] bool takes_all_values() const { return !between && !smallest && !largest; }
  [[nodiscard]] bool is_whole() const { return takes_all_values() && !values_only; }
  bool operator==(const Question&) const = default;
};

}  // namespace paretoeig
