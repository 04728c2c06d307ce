#include "formats/table/readers.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace paretoeig {

bool starts_with_indices(const Table& table) {
  return (table.width() == 2 || table.width() == 3) && std::ranges::all_of(table.rows, [](const Table::Row& row) {
           return is_plain_count(row.cells[0]) && is_plain_count(row.cells[1]);
         });
}

bool has_edge_headings(const Table& table) {
  if (table.headings.size() != 2 && table.headings.size() != 3) return false;
  constexpr std::array pairs{"source target", "from to", "src dst", "node1 node2", "tail head",
                             "u v",           "i j",     "row col", "row column"};
  return std::ranges::count(pairs, lowercase(table.headings[0] + " " + table.headings[1])) > 0 &&
         starts_with_indices(table);
}

bool may_list_edges(const Table& table) {
  if (!starts_with_indices(table)) return false;
  std::set<std::pair<std::string_view, std::string_view>> edges;
  for (const auto& [line, cells] : table.rows) {
    if (cells[0] != cells[1]) edges.insert(std::minmax(cells[0], cells[1]));
  }
  if (table.delimiter == ' ' || table.delimiter == '\t') return true;
  std::set<std::string_view> reached{table.rows[0].cells[0]};
  for (std::size_t before = 0; before < reached.size();) {
    before = reached.size();
    for (const auto& [one, other] : edges) {
      if (reached.contains(one) || reached.contains(other)) reached.insert({one, other});
    }
  }
  return edges.size() == table.rows.size() &&
         std::all_of(edges.begin(), edges.end(), [&](const auto& edge) { return reached.contains(edge.first); });
}

bool lists_each_pair_once(const Array& array) {
  return array.shape.size() == 2 && array.entries->all_of([&](std::uint64_t position, const Number& /*value*/) {
    const std::uint64_t row = position / array.shape[1];
    const std::uint64_t column = position % array.shape[1];
    return column >= array.shape[0] || row >= array.shape[1] ||
           array.entries->at(column * array.shape[1] + row).sign() == 0;
  });
}

}  // namespace paretoeig
