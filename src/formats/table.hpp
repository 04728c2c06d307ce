/// CSV and plain tables. The delimiter is the one that makes the most cells numbers.
#pragma once

#include <string>
#include <vector>

#include "formats/cells.hpp"
#include "paretoeig/read_options.hpp"
#include "text/text.hpp"

namespace paretoeig {

struct Table {
  struct Row {
    Line line;
    std::vector<std::string_view> cells;
  };

  char delimiter = ',';
  std::vector<std::string> headings;  ///< Of the columns that are left; empty if there are none.
  bool labelled_rows = false;         ///< Whether a first column of labels was removed.
  std::vector<Row> rows;
  DecimalMark mark;  ///< Reads the numbers in the cells.

  /// The number of cells in each row. Fails if they differ.
  [[nodiscard]] std::size_t width() const;
  /// Whether the first row, or the first column, is 0, 1, 2, ... or 1, 2, 3, ...
  [[nodiscard]] bool first_row_counts() const;
  [[nodiscard]] bool first_column_counts() const;
  void drop_first_row() { rows.erase(rows.begin()); }
  void drop_first_column();
  /// For tables whose shape cannot show it: drops a first row of column numbers if told to, and asks if not told.
  void settle_counting_row(const ReadOptions& options);
};

/// Leaves out comments, blank rows, titles, a heading row, a column of labels and closing remarks. The table points
/// into `text`. A `delimiter` of ' ' stands for any run of blanks.
[[nodiscard]] Table parse_table(std::string_view text, const ReadOptions& options, std::optional<char> delimiter = {});

}  // namespace paretoeig
