/// Finite-element programs and people often write one triangle of a symmetric matrix.
#pragma once

#include "formats/arrays/array.hpp"
#include "formats/table/table.hpp"

namespace paretoeig {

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
