#pragma once

#include "formats/binary/archive.hpp"

namespace paretoeig {

enum class TableUse { tensor, named_tns, named_csv, cone };
/// A table of numbers: a matrix, a tensor's unfolding, a cone's generators, or FROSTT's list of coordinates.
[[nodiscard]] Contents parse_numbers(std::string_view text, TableUse use, const ReadOptions& options);

/// The sheets of an .xlsx that are not empty. `read_table` makes an array of one, from its cells as CSV.
[[nodiscard]] Variables read_workbook(const Archive& archive, const std::function<Array(std::string_view)>& read_table);

}  // namespace paretoeig
