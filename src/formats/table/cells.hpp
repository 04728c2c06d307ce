/// The cells of a table: splitting a line, telling numbers from words, and the locales' ways to write a number.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "text/text.hpp"

namespace paretoeig {

/// Trimmed, but still in their quotes. With `comments`, a word that starts with #, % or // ends the line.
[[nodiscard]] std::vector<std::string_view> split_fields(std::string_view line, char delimiter, bool comments);
/// Trimmed and unquoted, without a trailing comment or empty cells at the end.
[[nodiscard]] std::vector<std::string_view> split_cells(std::string_view line, char delimiter);

/// A trimmed line of `text`, with the tabs before it, each of which ends an empty cell.
[[nodiscard]] std::string_view with_leading_tabs(std::string_view line, std::string_view text);

/// Whether the cells of the items are `first`, `first` + 1, and so on.
template <class Items, class Cell = std::identity>
[[nodiscard]] bool counts_from(std::size_t first, const Items& items, Cell cell = {}) {
  return std::ranges::all_of(items, [&](const auto& item) { return cell(item) == std::to_string(first++); });
}
/// Whether they are 0, 1, 2, ... or 1, 2, 3, ...
template <class Items, class Cell = std::identity>
[[nodiscard]] bool counts_up(const Items& items, Cell cell = {}) {
  return !items.empty() && (counts_from(0, items, cell) || counts_from(1, items, cell));
}

/// Whether it is meant as a number, in any locale. NaN and its like are, so that they are refused, not skipped.
[[nodiscard]] bool looks_numeric(std::string_view cell);

/// Finds a table's decimal mark from its cells, and rewrites them with a point and no grouping.
class DecimalMark {
 public:
  explicit DecimalMark(std::optional<char> stated = {}, char delimiter = ',')
      : stated_(stated), delimiter_(delimiter) {}

  void observe(std::string_view cell);
  /// Whether no further cell can change the mark.
  [[nodiscard]] bool is_settled() const { return stated_ || sure_point_; }
  /// Whether the cells that were observed have commas as decimal marks.
  [[nodiscard]] bool is_comma() const {
    return stated_ ? stated_ == ',' : !sure_point_ && (sure_comma_ || (any_comma_ && !any_point_));
  }
  /// After all cells have been observed. Fails on a cell that is ambiguous or does not fit the others; one that is not
  /// meant as a number stays as it is.
  [[nodiscard]] std::string plain(std::string_view written, const Line& line) const;
  [[nodiscard]] Number value(std::string_view cell, const Line& line) const;

 private:
  std::optional<char> stated_;
  char delimiter_;
  bool sure_point_ = false;
  bool sure_comma_ = false;
  bool any_point_ = false;
  bool any_comma_ = false;
};

}  // namespace paretoeig
