#include "formats/graph_lookalikes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "formats/graph.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

template <class Words>
bool is_among(const Words& words, std::string_view word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

}  // namespace

void refuse_graph_file(std::string_view extension, std::string_view text, const ReadOptions& options) {
  const bool marked = text.starts_with(">>graph6<<") || text.starts_with(">>digraph6<<") ||
                      text.starts_with(">>sparse6<<") || is_dimacs(text);
  if (marked || is_among(std::array{".g6", ".d6", ".s6", ".graph6"}, extension))
    throw InputError("is a graph, which is for --graph, and not an array");
  if (is_among(std::array{".edges", ".edge", ".edgelist", ".el"}, extension) && !options.header && !options.coordinates)
    throw InputError(fmt::format("by its name it lists edges. {}", edges_advice));
}

bool starts_with_indices(const Table& table) {
  return (table.width() == 2 || table.width() == 3) && std::ranges::all_of(table.rows, [](const Table::Row& row) {
           return is_plain_count(row.cells[0]) && is_plain_count(row.cells[1]);
         });
}

bool has_edge_headings(const Table& table) {
  if (table.headings.size() != 2 && table.headings.size() != 3) return false;
  constexpr std::array pairs{"source target", "from to", "src dst", "node1 node2", "tail head",
                             "u v",           "i j",     "row col", "row column"};
  return is_among(pairs, lowercase(table.headings[0] + " " + table.headings[1])) && starts_with_indices(table);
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
