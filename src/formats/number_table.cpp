#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/readers.hpp"
#include "formats/table.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

Array matrix_of(const Table& table) {
  std::vector<Rational> values;
  for (const auto& [line, cells] : table.rows) {
    for (std::size_t j = 0; j < cells.size(); ++j) {
      if (cells[j].empty()) line.fail(fmt::format("cell {} is empty; write 0", j + 1));
      values.push_back(line.rational(cells[j]));
    }
  }
  return Array::dense({table.rows.size(), table.width()}, std::move(values), Layout::rows);
}

bool could_be_coordinates(const Table& table) {
  const auto is_index = [](const std::string& cell) {
    return !cell.empty() && cell.find_first_not_of("0123456789") == std::string::npos;
  };
  return table.width() >= 3 && std::all_of(table.rows.begin(), table.rows.end(), [&](const Table::Row& row) {
           return std::all_of(row.cells.begin(), row.cells.end() - 1, is_index);
         });
}

/// FROSTT: indices and a value on each line, and no shape.
Array coordinates_of(const Table& table, const ReadOptions& options) {
  if (table.width() < 3) table.rows[0].line.fail("a list of coordinates needs two or more indices and a value");
  Shape shape(table.width() - 1);
  std::vector<Tensor::Entry> entries;
  for (const auto& [line, cells] : table.rows) {
    Tensor::Entry& entry = entries.emplace_back(Tensor::Entry{{}, line.rational(cells.back())});
    for (std::size_t place = 0; place < shape.size(); ++place) {
      entry.index.push_back(line.count(cells[place]) - options.index_base.value_or(1));
      if (entry.index.back() < 0)
        line.fail("has the index 0, but FROSTT's indices start at 1; give --index-base 0 if these start at 0");
      shape[place] = std::max<std::size_t>(shape[place], entry.index.back() + 1);
    }
  }
  Array array = Array::from_entries(shape, std::move(entries));
  array.shape_is_guess = true;
  return array;
}

/// A first row or column of plain numbers is an index only if it counts and the table is square without it.
bool make_square(Table& table, const ReadOptions& options) {
  const std::size_t width = table.width();
  if (table.rows.size() == width + 1 && table.first_row_counts() && table.headings.empty() && options.header != false) {
    options.warn("the first row counts the columns, and is left out");
    table.drop_first_row();
  } else if (width == table.rows.size() + 1 && table.first_column_counts() && !table.labelled_rows) {
    options.warn("the first column counts the rows, and is left out");
    table.drop_first_column();
  }
  const auto precedes = [](const std::string& a, const std::string& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  };
  const auto& names = table.headings;
  if (std::all_of(names.begin(), names.end(), [](const auto& name) { return name.size() <= 4; }) &&
      !std::is_sorted(names.begin(), names.end(), precedes)) {
    options.warn("the headings are not in order; the columns are read as they stand");
  }
  return table.rows.size() == table.width();
}

}  // namespace

Array parse_numbers(std::string_view text, TableUse use, const ReadOptions& options) {
  Table table = parse_table(text, options);
  if (table.rows.empty()) throw InputError("holds no numbers");
  if (use == TableUse::cone) {
    table.settle_counting_row(options);
    const bool extra_column = options.dimension && table.width() == static_cast<std::size_t>(*options.dimension) + 1;
    if (extra_column && table.first_column_counts() && !table.labelled_rows && !table.headings.empty())
      table.drop_first_column();
    return matrix_of(table);
  }
  if (options.coordinates == true) return coordinates_of(table, options);
  const bool listable = options.coordinates != false && could_be_coordinates(table);
  const Shape shape{table.rows.size(), table.width()};
  if (use == TableUse::named_tns && listable) {
    if (shape[0] != shape[1]) return coordinates_of(table, options);
    throw InputError(
        fmt::format("this {} table may be a matrix or a list of coordinates; give --read-as matrix or "
                    "--read-as coordinates",
                    shown_shape(shape)));
  }
  if (options.order > 2 && std::pow(shape[0], *options.order - 1) == static_cast<double>(shape[1])) {
    return Array::dense(Shape(*options.order, shape[0]), matrix_of(table).values, Layout::rows);
  }
  if (make_square(table, options)) return matrix_of(table);
  if (listable && use != TableUse::named_csv && (table.delimiter == ' ' || table.delimiter == '\t') &&
      table.headings.empty()) {
    options.warn(fmt::format("this {} table is not square, and is read as a list of coordinates", shown_shape(shape)));
    return coordinates_of(table, options);
  }
  static_cast<void>(matrix_of(table));  // a bad cell is the likelier cause
  throw InputError(
      fmt::format("its shape is {}, but a matrix must be square. For a tensor with one row of n^(m-1) numbers "
                  "for each first index, give --order{}",
                  shown_shape(shape), listable ? "; for indices and a value on each line, --read-as coordinates" : ""));
}

}  // namespace paretoeig
