#pragma once

#include "formats/graph/graph.hpp"

namespace paretoeig {

/// Nothing unless the cell is a whole number from 0, however it is written.
[[nodiscard]] std::optional<int> vertex_number(std::string_view cell);

/// Gives the vertices of a list their places. Numbers are places, unless they are too large for that. Names take theirs
/// as they first appear, and the Unicode spellings of one name are one vertex.
class VertexNumbering {
 public:
  /// Fails unless the cell is a name or a whole number. The text must outlive this.
  void add(std::string_view cell, const Line& line);
  /// After all have been added.
  [[nodiscard]] Vertices settle(std::size_t least_size, const ReadOptions& options);
  /// After that.
  [[nodiscard]] int place(std::string_view cell) const { return places_.at(cell); }

 private:
  [[nodiscard]] Vertices by_names(const ReadOptions& options);

  std::vector<std::string_view> cells_;  // the distinct ones, in order
  std::map<std::string_view, int> places_;
};

}  // namespace paretoeig
