/// A graph's file can pass for a small matrix or for a list of coordinates, and would then be solved as another
/// problem.
#pragma once

#include <string_view>

#include "formats/arrays/array.hpp"
#include "formats/table/table.hpp"

namespace paretoeig {

/// What to add to a message about a table that may list edges.
inline constexpr std::string_view edges_advice =
    "A list of edges is a graph, which is for --graph. Otherwise say what this is, with --header yes or no for its "
    "first row, or with --read-as matrix or coordinates";

/// Whether each row is two counts and perhaps one more cell.
[[nodiscard]] bool starts_with_indices(const Table& table);
/// Whether the headings name such counts as vertices, as "source, target" does.
[[nodiscard]] bool has_edge_headings(const Table& table);
/// Whether each row is two vertices and perhaps a weight. A spreadsheet's row of column numbers starts in the same way,
/// so with its delimiters they must also make a connected graph without loops or repeats.
[[nodiscard]] bool may_list_edges(const Table& table);
/// Whether no entry of a matrix is on the diagonal or has a partner across it, as when each edge is listed once.
[[nodiscard]] bool lists_each_pair_once(const Array& array);

}  // namespace paretoeig
