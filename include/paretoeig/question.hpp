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
  /// With one value at one end: a bracket will do, once high - low ≤ gap · max(|low|, |high|), or high - low ≤ abs_gap.
  std::optional<double> gap{};
  std::optional<double> abs_gap{};

  [[nodiscard]] bool takes_one_end() const { return smallest.value_or(largest.value_or(0)) == 1; }
  [[nodiscard]] bool allows_gap() const { return gap || abs_gap; }
  /// Whether the answer has every eigenvalue.
  [[nodiscard]] bool takes_all_values() const { return !between && !smallest && !largest; }
  [[nodiscard]] bool is_whole() const { return takes_all_values() && !values_only; }
  bool operator==(const Question&) const = default;
};

}  // namespace paretoeig
