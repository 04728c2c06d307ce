/// The cells of a table: splitting a line, telling numbers from words, and the locales' ways to write a number.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "text/text.hpp"

namespace paretoeig {

/// Trimmed and unquoted, without a trailing comment or empty cells at the end.
[[nodiscard]] std::vector<std::string> split_cells(std::string_view line, char delimiter);

/// Whether it is meant as a number, in any locale. NaN and its like are, so that they are refused, not skipped.
[[nodiscard]] bool looks_numeric(std::string_view cell);

/// Finds a table's decimal mark from its cells, and rewrites them with a point and no grouping.
class DecimalMark {
 public:
  DecimalMark(std::optional<char> stated, char delimiter) : stated_(stated), delimiter_(delimiter) {}

  void observe(const std::string& cell);
  /// After all cells have been observed. Fails on a cell that is ambiguous or does not fit the others.
  void normalise(std::string& cell, const Line& line) const;

 private:
  std::optional<char> stated_;
  char delimiter_;
  bool sure_point_ = false;
  bool sure_comma_ = false;
  bool any_point_ = false;
  bool any_comma_ = false;
};

}  // namespace paretoeig
