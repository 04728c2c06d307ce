#include "formats/table/readers.hpp"

#include <algorithm>

#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// Up to the last that is filled.
std::span<const std::string_view> cells_of(const Table::Row& row) {
  return {row.cells.begin(),
          std::find_if_not(row.cells.rbegin(), row.cells.rend(), std::mem_fn(&std::string_view::empty)).base()};
}

std::span<const std::string_view> filled_cells(const Table::Row& row) {
  const std::span cells = cells_of(row);
  return {std::ranges::find_if_not(cells, &std::string_view::empty), cells.end()};
}

bool is_lower(const Table& table) { return cells_of(table.rows[0]).size() == 1; }

/// A table of distances leaves out the diagonal too, and then has a row with nothing in it, or labels that are one
/// step from its headings.
bool may_lack_diagonal(const Table& table, std::string_view text) {
  const int beside = is_lower(table) ? table.rows[0].line.number - 1 : table.rows.back().line.number + 1;
  Lines lines(text);
  std::optional<Line> line;
  while ((line = lines.next()) && line->number < beside) continue;
  const bool is_there = line && line->number == beside;
  const bool is_shifted = table.labelled_rows && !table.headings.empty() &&
                          table.headings.back() != table.labels.back() &&
                          std::ranges::find_first_of(table.headings, table.labels) != table.headings.end();
  return is_shifted || table.headings.size() == table.rows.size() + 1 ||
         (is_there && (line->text.find_first_not_of(",;| \t") == std::string_view::npos ||
                       (table.labelled_rows && split_cells(line->text, table.delimiter).size() == 1)));
}

}  // namespace

Array mirrored(const Shape& shape, std::vector<Placed> entries, int mirror, const ReadOptions& options) {
  if (mirror == 0) return Array::listed(shape, std::move(entries));
  if (!is_square(shape)) reject("the shape {} cannot be symmetric", shown_shape(shape));
  options.note(mirror > 0 ? "one triangle, mirrored into a symmetric matrix"
                          : "one triangle, mirrored with its signs changed");
  const std::size_t given = entries.size();
  entries.reserve(2 * given);
  for (std::size_t e = 0; e < given; ++e) {
    const auto& [position, value] = entries[e];
    const std::uint64_t opposite = position % shape[0] * shape[0] + position / shape[0];
    if (opposite != position) {
      entries.push_back({opposite, mirror < 0 ? -value : value});
    } else if (mirror < 0 && value.sign() != 0) {
      throw InputError("a skew-symmetric matrix has an entry on its diagonal");
    }
  }
  return Array::listed(shape, std::move(entries));
}

bool is_triangle(const Array& array) {
  if (array.shape.size() != 2 || (!is_square(array.shape) && !array.shape_is_guess)) return false;
  bool above = false;
  bool below = false;
  static_cast<void>(array.entries->all_of([&](std::uint64_t position, const Number& /*value*/) {
    above = above || position / array.shape[1] < position % array.shape[1];
    below = below || position / array.shape[1] > position % array.shape[1];
    return !(above && below);
  }));
  return above != below;
}

Array settled_triangle(const Array& triangle, const ReadOptions& options) {
  if (options.symmetric != true) {
    options.note("triangular as it stands");
    return triangle;
  }
  Array array = triangle.in_square();
  std::vector<Placed> entries;
  array.entries->for_each([&](std::uint64_t position, const Number& value) { entries.push_back({position, value}); });
  array.entries = mirrored(array.shape, std::move(entries), 1, options).entries;
  array.shape_is_guess = triangle.shape_is_guess;
  return array;
}

bool is_triangle(const Table& table) {
  const std::size_t n = table.rows.size();
  if (n < 2) return false;
  const bool is_indented = table.rows[1].cells[0].empty();
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t filled = is_lower(table) ? i + 1 : n - i;
    const bool fits =
        filled_cells(table.rows[i]).size() == filled && cells_of(table.rows[i]).size() == (is_indented ? n : filled);
    if (!fits) return false;
  }
  return true;
}

void refuse_broken_triangle(const Table& table) {
  const auto step = [&](std::size_t i) {
    return std::ssize(filled_cells(table.rows[i])) - std::ssize(filled_cells(table.rows[i - 1]));
  };
  const std::size_t n = table.rows.size();
  if (n < 2 || std::abs(step(1)) != 1) return;
  std::size_t row = 1;
  while (row < n && step(row) == step(1)) ++row;
  const std::size_t longest = std::max(filled_cells(table.rows[0]).size(), filled_cells(table.rows[row - 1]).size());
  if (row >= 3 && row < n)
    table.rows[row].line.fail("the rows above it make one triangle of a matrix, but it does not go on with that");
  if (row == n && longest != n && n > 2)
    reject("this looks like one triangle of a matrix, but it has {} rows and its longest has {} numbers", n, longest);
}

Array matrix_of_triangle(const Table& table, std::string_view text, const ReadOptions& options) {
  const std::size_t n = table.rows.size();
  if (!options.symmetric && n == 2 && !table.labelled_rows && table.headings.empty()) {
    table.rows[1].line.fail("has {} cells, but line {} has {}. If this is one triangle, {}",
                            filled_cells(table.rows[1]).size(), table.rows[0].line.number, table.rows[0].cells.size(),
                            triangle_advice);
  }
  if (!options.symmetric && may_lack_diagonal(table, text))
    reject("this triangle may lack its diagonal; if so, fill that in. If not, {}", triangle_advice);
  std::vector<Placed> entries;
  for (std::size_t i = 0; i < n; ++i) {
    const Line& line = table.rows[i].line;
    for (std::size_t j = is_lower(table) ? 0 : i; const std::string_view cell : filled_cells(table.rows[i])) {
      if (cell.empty()) line.fail("cell {} is empty; write 0", j + 1);
      entries.push_back({i * n + j++, table.mark.value(cell, line)});
    }
  }
  return mirrored({n, n}, std::move(entries), options.symmetric == false ? 0 : 1, options);
}

}  // namespace paretoeig
