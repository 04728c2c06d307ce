#pragma once

#include <map>
#include "formats/graph/edge_table.hpp"
#include "text/text.hpp"

namespace paretoeig {

/// Which columns of a table are the vertices and the weight, and the weight of each row.
class EdgeColumns {
 public:
  EdgeColumns(const EdgeTable& table, bool of_hypergraph, bool of_konect, const ReadOptions& options);

  [[nodiscard]] const std::vector<std::size_t>& ends() const { return ends_; }

  [[nodiscard]] Number weight_of(const EdgeTable::Row& row) const;

  /// Gephi gives each edge a type.
  [[nodiscard]] std::optional<bool> says_directed(const EdgeTable::Row& row) const;

 private:
  [[nodiscard]] std::string_view weight_cell(const EdgeTable::Row& row) const;
  [[nodiscard]] std::string shown(std::size_t column) const;
  void find_named_weight();
  void find_ends(bool of_hypergraph);
  void check_widths(bool of_hypergraph, bool of_konect) const;

  /// A third column is the weight if nothing speaks against that.
  void find_weight_by_place(bool of_konect);
  [[nodiscard]] std::vector<std::size_t> other_columns() const;
  void note_choices() const;

  const EdgeTable& table_;
  const ReadOptions& options_;
  DecimalMark mark_;
  std::size_t width_;
  std::vector<std::size_t> ends_;
  std::optional<std::size_t> weight_;
  std::string key_;  // of the weight among NetworkX's attributes, if it is there
  std::optional<std::size_t> type_ = table_.column_named("type");
};

/// The values of a Python dictionary, as NetworkX writes an edge's attributes, by their keys. They point into the text.
/// Fails if it is no dictionary with strings for keys.
[[nodiscard]] std::map<std::string_view, std::string_view> attributes_in(std::string_view text, const Line& line);

/// Such a value, which may be written as np.float64(2.0) or Fraction(1, 3). Fails if it is no number.
[[nodiscard]] Number attribute_number(std::string_view value, const Line& line);

}  // namespace paretoeig
