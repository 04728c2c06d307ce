/// Lines of plain numbers, read as they come so that a long list costs no more than its entries.
#pragma once

#include <optional>

#include "formats/arrays/array.hpp"
#include "text/text.hpp"

namespace paretoeig {

/// The counts on a line.
[[nodiscard]] Shape lengths_in(const Line& line);
/// Every number of the lines that are left.
[[nodiscard]] std::vector<Number> numbers_in(Lines lines);

/// The base that the indices at the start of each line show: 0 if one is 0, or else 1 if one reaches its length.
[[nodiscard]] std::optional<int> evident_base(Lines entries, const Shape& shape);

struct EntryStyle {
  char separator = ' ';          ///< Beside blanks.
  bool pattern = false;          ///< The lines have no value, which is then 1.
  bool has_base_option = false;  ///< Whether --index-base 0 would mend an index 0.
};
/// Each line that is left is the indices of an entry, from `base`, and its value.
[[nodiscard]] std::vector<Placed> entries_in(Lines lines, const Shape& shape, int base, EntryStyle style = {});

/// FROSTT: two or more indices and a value on each line. Lines with the order and the lengths may come first.
struct CoordinateList {
  /// Nothing unless all of the text, which must outlive the list, has that form.
  [[nodiscard]] static std::optional<CoordinateList> in(std::string_view text, char separator = ' ');
  [[nodiscard]] Array read(const ReadOptions& options) const;

  Lines lines;  ///< Of the entries.
  char separator;
  std::size_t count = 0;
  Shape largest{};  ///< Index in each place, as written.
  std::optional<Line> with_zero{};
  Shape declared{};
  bool states_order = false;
  std::optional<Line> declared_count{};
  /// Of a matrix: whether it lists an entry above the diagonal, on it, and below it.
  bool above = false;
  bool on_diagonal = false;
  bool below = false;
  bool first_may_be_sizes = false;  ///< The first entry looks like Matrix Market's line of rows, columns and entries.
};

}  // namespace paretoeig
