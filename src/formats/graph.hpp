/// Graphs as adjacency matrices, with one reader a format. All throw InputError, with the place, on bad input.
#pragma once

#include <map>
#include <set>

#include "formats/array.hpp"
#include "text/text.hpp"

namespace paretoeig {

struct Graph {
  Array adjacency;
  std::vector<std::string> names;       ///< Empty if the vertices are 1, 2, 3, ...
  std::set<std::string_view> heeded{};  ///< The options for ambiguous files that bear on it.
};

/// Edges between vertices that count from 0. One that is given twice counts once, and a loop is a diagonal entry.
class EdgeSet {
 public:
  explicit EdgeSet(bool directed) : directed_(directed) {}

  /// Fails if the edge has another weight already.
  void add(int from, int to, const Number& weight, const Line& line);
  /// With isolated vertices up to `dimension`. They are named by their numbers, which start at `base`.
  [[nodiscard]] Graph graph(std::size_t size, std::optional<int> dimension, std::vector<std::string> names = {},
                            int base = 1) const;

 private:
  bool directed_;
  std::map<std::pair<int, int>, std::pair<Number, int>> edges_;  // each with its weight and its line
};

/// Knows the format by the content.
[[nodiscard]] Graph parse_any_graph(std::string_view text, const ReadOptions& options);

/// Whether it has only the characters of graph6, digraph6 or sparse6.
[[nodiscard]] bool is_graph6(std::string_view line);
[[nodiscard]] Graph parse_graph6(std::string_view line, const ReadOptions& options);
[[nodiscard]] inline std::set<std::string_view> heeded_by_graph6() { return {"--index-base"}; }

/// After comments that start with c, a line such as `p edge 4 3`.
[[nodiscard]] bool is_dimacs(std::string_view text);
[[nodiscard]] Graph parse_dimacs(std::string_view text, const ReadOptions& options);

[[nodiscard]] Graph parse_edge_list(std::string_view text, const ReadOptions& options);

}  // namespace paretoeig
