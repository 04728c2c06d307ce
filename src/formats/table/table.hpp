/// CSV and plain tables. The delimiter is the one that makes the most cells numbers.
#pragma once

#include <string>
#include <vector>

#include "formats/table/cells.hpp"
#include "paretoeig/read_options.hpp"
#include "text/text.hpp"

namespace paretoeig {

struct Table {
  struct Row {
    Line line;
    std::vector<std::string_view> cells;
  };

  char delimiter = ',';
  std::vector<std::string> headings;     ///< Of the columns that are left; empty if there are none.
  bool labelled_rows = false;            ///< Whether a first column of labels was removed.
  std::vector<std::string_view> labels;  ///< Its cells.
  std::vector<Row> rows;
  DecimalMark mark;  ///< Reads the numbers in the cells.

  /// The number of cells in each row. Fails if they differ.
  [[nodiscard]] std::size_t width() const;
  /// Whether the first row, or the first column, is 0, 1, 2, ... or 1, 2, 3, ...
  [[nodiscard]] bool first_row_counts() const { return !rows.empty() && counts_up(rows[0].cells); }
  [[nodiscard]] bool first_column_counts() const;
  void drop_first_row() { rows.erase(rows.begin()); }
  void drop_first_columns(std::size_t count);
  void drop_first_column() { drop_first_columns(1); }
  /// Tells what was left out as headings and labels, and of decimal commas.
  void note_choices(const ReadOptions& options) const;
  /// For tables whose shape cannot show it: drops a first row of column numbers if told to, and asks if not told.
  void settle_counting_row(const ReadOptions& options);
};

/// Whether this is what programs write above the numbers of the rows.
[[nodiscard]] bool is_index_heading(std::string_view heading);

/// Leaves out comments, blank rows, titles, a heading row, a column of labels and closing remarks. The table points
/// into `text`. A `delimiter` of ' ' stands for any run of blanks.
[[nodiscard]] Table parse_table(std::string_view text, const ReadOptions& options, std::optional<char> delimiter = {});

}  // namespace paretoeig
