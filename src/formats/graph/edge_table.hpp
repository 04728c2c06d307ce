/// The cells of a list of edges, apart from what stands around them: comments, titles, headings and a line of sizes.
#pragma once

#include <array>
#include <deque>

#include "formats/table/table.hpp"

namespace paretoeig {

/// Whether the cells have a pair of headings such as source and target.
[[nodiscard]] bool names_ends(const std::vector<std::string_view>& cells);
/// Whether this is a heading such as year, under which numbers are seldom weights.
[[nodiscard]] bool names_no_weights(std::string_view heading);

/// It points into its text.
class EdgeTable {
 public:
  struct Row {
    Line line;
    std::vector<std::string_view> cells;
    std::string_view attributes{};  ///< NetworkX ends a line with them, as in {'weight': 2.5}.
    bool has_marker = false;        ///< Whether a comment may have been cut off.
  };

  /// In a hypergraph any cell may be a vertex, and in a graph the first two are unless headings name others.
  EdgeTable(std::string_view text, bool of_hypergraph, const ReadOptions& options);

  /// The column under this heading, which is in lower case.
  [[nodiscard]] std::optional<std::size_t> column_named(std::string_view name) const;
  /// The columns under headings such as source and target; with `or_letters`, also u and v and their like.
  [[nodiscard]] std::optional<std::array<std::size_t, 2>> vertex_columns(bool or_letters) const;

  char delimiter = ' ';
  std::vector<Row> rows;
  std::vector<std::string> headings;  ///< In lower case, one for each column; or none.
  std::size_t first_column = 0;       ///< The columns before it only number the rows.
  std::size_t stated_size = 0;        ///< The number of vertices, if a line gives it.

 private:
  [[nodiscard]] Row split(const Line& line, char by, bool comments);
  [[nodiscard]] char best_delimiter(const std::vector<Line>& lines);
  [[nodiscard]] std::size_t vertices_in(const Row& row) const { return of_hypergraph_ ? row.cells.size() : 2; }
  [[nodiscard]] bool is_numbered(const Row& row) const;
  /// Whether a later row has one of this row's first cells.
  [[nodiscard]] bool recurs(std::size_t row) const;
  [[nodiscard]] bool has_distinct_cells(std::size_t column) const;
  [[nodiscard]] bool starts_with_row_names(bool counts) const;
  void drop_margin();
  void drop_titles(std::size_t count);
  void take_headings();
  bool take_named_headings();
  void take_other_headings();
  bool take_size_line();
  void find_row_numbers();
  void settle_markers(const std::vector<Line>& commented);

  const ReadOptions& options_;
  bool of_hypergraph_;
  std::string_view text_;
  int heading_line_ = 0;
  std::deque<std::string> unquoted_;  // cells that had doubled quotes
};

}  // namespace paretoeig
