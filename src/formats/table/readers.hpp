#pragma once

#include <string_view>
#include "formats/arrays/array.hpp"
#include "formats/binary/archive.hpp"
#include "formats/table/table.hpp"

namespace paretoeig {

enum class TableUse { tensor, named_tns, named_csv, cone };
/// A table of numbers: a matrix, a tensor's unfolding, a cone's generators, or FROSTT's list of coordinates.
[[nodiscard]] Contents parse_numbers(std::string_view text, TableUse use, const ReadOptions& options);

/// The sheets of an .xlsx that are not empty. `read_table` makes an array of one, from its cells as CSV.
[[nodiscard]] Variables read_workbook(const Archive& archive, const std::function<Array(std::string_view)>& read_table);

// A graph's file can pass for a small matrix or for a list of coordinates, and would then be solved as another
// problem.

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

// Finite-element programs and people often write one triangle of a symmetric matrix.

/// What to add to a message about a file that may give one triangle.
inline constexpr std::string_view triangle_advice =
    "give --symmetric yes if it stands for a symmetric matrix, or --symmetric no if the rest is zero";

/// Adds the other half of a symmetric matrix (`mirror` is 1), of a skew-symmetric one (-1), or nothing (0).
[[nodiscard]] Array mirrored(const Shape& shape, std::vector<Placed> entries, int mirror, const ReadOptions& options);

/// Whether it is a matrix with entries on just one side of its diagonal.
[[nodiscard]] bool is_triangle(const Array& array);
/// Such a matrix, mirrored if the options ask for that.
[[nodiscard]] Array settled_triangle(const Array& triangle, const ReadOptions& options);

/// Whether the rows grow or shrink by one cell each, with nothing on the other side of the diagonal.
[[nodiscard]] bool is_triangle(const Table& table);
/// Throws InputError for a table that starts as one triangle, and is none.
void refuse_broken_triangle(const Table& table);
/// The matrix of such a table, whose text this is. It is symmetric unless the options say that it is not.
[[nodiscard]] Array matrix_of_triangle(const Table& table, std::string_view text, const ReadOptions& options);

}  // namespace paretoeig
