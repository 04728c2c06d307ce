/// Graphs as adjacency matrices, with one reader a format. All throw InputError, with the place, on bad input.
#pragma once

#include <map>
#include <set>
#include <string_view>

#include "formats/arrays/array.hpp"
#include "text/text.hpp"

namespace paretoeig {

struct Graph {
  Tensor adjacency;
  std::vector<std::string> names;       ///< Empty if the vertices are 1, 2, 3, ...
  std::set<std::string_view> heeded{};  ///< The options for ambiguous files that bear on it.
};

/// How many there are, and what they are called: by names, or by numbers from `base`.
struct Vertices {
  std::size_t size = 0;
  std::vector<std::string> names{};
  int base = 1;

  /// Adds isolated ones up to the dimension, and leaves a name for each unless they are 1, 2, 3, ...
  void complete(std::optional<int> dimension);
};

/// Whether an edge is the entry (i, j) alone: as the options say, or else as the file does.
[[nodiscard]] bool is_directed(bool file_says_so, const ReadOptions& options);
/// Fails if a file has fewer edges than it announces. Files differ on whether an edge counts once or twice.
void check_edge_count(std::int64_t announced, std::int64_t count, std::string_view advice, const ReadOptions& options);

/// Edges between vertices that count from 0. One that is given twice counts once, and a loop is a diagonal entry.
class EdgeSet {
 public:
  /// Fails if the edge has another weight already.
  void add(int from, int to, bool directed, const Number& weight, const Line& line);
  /// Whether each edge also goes the other way, with the same weight.
  [[nodiscard]] bool is_symmetric() const;
  /// Notes whether the edges have a direction, and any repeats.
  [[nodiscard]] Graph graph(Vertices vertices, std::set<std::string_view> heeded, const ReadOptions& options) const;

 private:
  // By row and column, each with its weight and its line. Most files fill each row in order, which then costs no
  // search.
  std::map<int, std::map<int, std::pair<Number, int>>> rows_;
  std::size_t directed_ = 0;  // these three count the edges that were added
  std::size_t undirected_ = 0;
  std::size_t repeats_ = 0;
};

/// Knows the format by the content: graph6, DIMACS, a list of edges, or a table of the adjacency matrix.
[[nodiscard]] Graph parse_graph_text(std::string_view text, const ReadOptions& options);
/// A matrix with an edge in each row, as exact text for the readers of lists.
[[nodiscard]] std::string text_of_rows(const Array& array);
/// An adjacency matrix or, if it `may_list_edges`, a row of two or three numbers for each edge.
[[nodiscard]] Graph graph_of_array(const Array& array, bool may_list_edges, const ReadOptions& options);

/// Whether it has only the characters of graph6, digraph6 or sparse6.
[[nodiscard]] bool is_graph6(std::string_view line);
[[nodiscard]] Graph parse_graph6(std::string_view line, const ReadOptions& options);
[[nodiscard]] inline std::set<std::string_view> heeded_by_graph6() { return {"--index-base"}; }

/// After comments that start with c, a line such as `p edge 4 3`.
[[nodiscard]] bool is_dimacs(std::string_view text);
[[nodiscard]] Graph parse_dimacs(std::string_view text, const ReadOptions& options);

[[nodiscard]] Graph parse_edge_list(std::string_view text, const ReadOptions& options);
/// One edge of m vertices a line. Its adjacency tensor has 1/(m-1)! at each permutation of an edge.
[[nodiscard]] Graph parse_hyperedges(std::string_view text, const ReadOptions& options);

/// Throws InputError for graph6 and DIMACS, and for a name such as .edges unless an option says what the file is.
void refuse_graph_file(std::string_view extension, std::string_view text, const ReadOptions& options);

/// What the comments at the top of a list of edges say, in the files of KONECT and SNAP.
struct NetworkHeader {
  enum class Source { none, konect, snap };

  /// Throws InputError for a kind of network that is not understood.
  [[nodiscard]] static NetworkHeader in(std::string_view text);

  Source source = Source::none;
  bool directed = false;
  bool bipartite = false;  ///< Then each side is numbered from 1.
  int edges = 0;           ///< Each count is 0 if it is not given.
  int first_side = 0;      ///< These two are of vertices.
  int second_side = 0;
};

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
