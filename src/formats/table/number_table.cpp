#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/arrays/coordinates.hpp"
#include "formats/table/readers.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// A list of coordinates with more lines than this is no square table, even with a row or a column of labels.
constexpr std::size_t longest_square_list = limits::order + 3;

Array matrix_of(const Table& table) {
  std::vector<Number> values;
  values.reserve(table.rows.size() * table.width());
  for (const auto& [line, cells] : table.rows) {
    for (std::size_t j = 0; j < cells.size(); ++j) {
      if (cells[j].empty()) line.fail("cell {} is empty; write 0", j + 1);
      values.push_back(table.mark.value(cells[j], line));
    }
  }
  return Array::dense({table.rows.size(), table.width()}, std::move(values), Layout::rows);
}

/// Each row on its own line, with blanks between plain numbers.
std::string plain_text_of(const Table& table) {
  std::string text;
  int number = 1;
  for (const auto& [line, cells] : table.rows) {
    text.append(line.number - std::exchange(number, line.number), '\n');
    for (const std::string_view cell : cells) {
      const bool one_word = !cell.empty() && looks_numeric(cell);
      text += (one_word ? table.mark.plain(cell, line) : "?") + " ";
    }
  }
  return text;
}

/// Whether the first row is n, or the numbers of rows and columns, of the table under it.
bool starts_with_size(const Table& table) {
  const auto& first = table.rows[0].cells;
  if (table.rows.size() < 2 || first.size() > 2) return false;
  const std::size_t width = table.rows[1].cells.size();
  return first[0] == std::to_string(table.rows.size() - 1) && first.back() == std::to_string(width) &&
         std::all_of(table.rows.begin() + 1, table.rows.end(),
                     [&](const auto& row) { return row.cells.size() == width; });
}

[[noreturn]] void refuse_as_edges(const Shape& shape) {
  reject("this {} table may be a list of edges. {}", shown_shape(shape), edges_advice);
}

/// A symmetric matrix whose first cell is empty looks as if its rows and columns had the same labels. Those must be
/// whole numbers with none twice, as vertices and freedoms are numbered.
void refuse_entries_as_labels(const Table& table) {
  const auto& labels = table.labels;
  if (!std::ranges::equal(labels, table.headings) || !std::ranges::all_of(labels, looks_numeric) || counts_up(labels))
    return;
  const auto is_whole = [](std::string_view label) { return std::ranges::all_of(label, is_digit); };
  if (std::ranges::all_of(labels, is_whole) && std::set(labels.begin(), labels.end()).size() == labels.size()) return;
  throw InputError("its first cell is empty; write 0, or if the first row and column are labels give --header yes");
}

/// A first row or column of plain numbers is an index only if it counts and the table is square without it.
bool make_square(Table& table, const ReadOptions& options) {
  const Shape shape{table.rows.size(), table.width()};
  const bool told = options.header || options.coordinates;
  if (!told && has_edge_headings(table)) refuse_as_edges(shape);
  if (shape[0] == shape[1] + 1 && table.first_row_counts() && table.headings.empty() && options.header != false) {
    if (!told && may_list_edges(table)) refuse_as_edges(shape);
    options.warn("the first row counts the columns, and is left out");
    table.drop_first_row();
  } else if (shape[1] == shape[0] + 1 && table.first_column_counts() && !table.labelled_rows) {
    if (!told && table.headings.empty() && table.delimiter != ',' && shape[0] > 1 && may_list_edges(table))
      refuse_as_edges(shape);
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

Array cone_of(Table& table, const ReadOptions& options) {
  if (starts_with_size(table) && table.rows[0].cells.size() != table.rows[1].cells.size()) {
    table.drop_first_row();
  } else if (starts_with_size(table) && table.rows[0].cells.size() == 2 && !options.header && table.headings.empty()) {
    options.warn("the first row is read as a generator; if it gives the size of the table, give --header yes");
  }
  table.settle_counting_row(options);
  const bool extra_column = options.dimension && table.width() == static_cast<std::size_t>(*options.dimension) + 1;
  if (extra_column && table.first_column_counts() && !table.labelled_rows && !table.headings.empty())
    table.drop_first_column();
  return matrix_of(table);
}

Contents as_matrix(Array array) { return contents_of(std::move(array), {"--decimal", "--header", "--read-as"}); }

/// For a square table. Its indices would leave none out and name no place twice, and its values would be written unlike
/// them, or be those of one triangle.
bool may_be_list(const Table& table, const CoordinateList& list) {
  if (!list.declared.empty() || !table.headings.empty() || table.labelled_rows) return false;
  std::set<std::vector<std::string_view>> places;
  std::set<std::string_view> indices;
  bool has_plain_value = false;
  for (const auto& [line, cells] : table.rows) {
    places.emplace(cells.begin(), cells.end() - 1);
    indices.insert(cells.begin(), cells.end() - 1);
    has_plain_value = has_plain_value || cells.back().find_first_of(".,eE") == std::string_view::npos;
  }
  const bool is_one_triangle = list.above != list.below && indices.size() == 2;
  if (list.with_zero) return places.size() == table.rows.size() && is_one_triangle && !has_plain_value;
  return places.size() == table.rows.size() && indices.size() == std::ranges::max(list.largest) &&
         (!has_plain_value || is_one_triangle);
}

/// Unless `sure`, all that speaks for coordinates is that the table is not square. FROSTT has no symmetry, but any
/// other list may give one triangle.
Contents as_coordinates(const CoordinateList& list, bool sure, TableUse use, const ReadOptions& options) {
  options.note("a list of coordinates");
  const bool may_be_half =
      list.above != list.below && list.on_diagonal && use != TableUse::named_tns && !list.states_order;
  Array array = list.read(options);
  if (may_be_half && !options.symmetric) {
    const std::string doubt =
        fmt::format("this list of coordinates has entries in one triangle only; {}", triangle_advice);
    if (options.header != true) throw InputError(doubt);
    options.warn(doubt);
  }
  if (!sure) {
    const Shape shape{list.count, list.largest.size() + 1};
    const bool one_sided = !options.header && !options.symmetric && lists_each_pair_once(array);
    if (one_sided && array.shape[0] != array.shape[1] && !options.dimension) refuse_as_edges(shape);
    options.warn(fmt::format(
        "this {} table is not square, and is read as a list of coordinates{}", shown_shape(shape),
        one_sided
            ? ". No entry is mirrored: edges without a direction are for --graph, and one triangle for --symmetric yes"
            : ""));
  }
  Contents contents = as_matrix(std::move(array));
  contents.heeded.insert({"--index-base", may_be_half ? "--symmetric" : ""});
  return contents;
}

/// A long list in its plainest form, or one that states its order, needs no table.
std::optional<Contents> without_table(std::string_view text, TableUse use, const ReadOptions& options) {
  if (options.decimal == ',' || options.header == true || options.coordinates == false) return std::nullopt;
  const bool asked = options.coordinates == true;
  const bool only_commas = asked && std::ranges::none_of(std::array{" ", "\t", ";", ",,"}, [&](const char* other) {
                             return text.find(other) != std::string_view::npos;
                           });
  const std::optional<CoordinateList> list = CoordinateList::in(text, only_commas ? ',' : ' ');
  if (list && list->states_order && list->count == 1 && use != TableUse::named_tns && !asked) return std::nullopt;
  if (!list || (!list->states_order && (list->count <= longest_square_list || (use == TableUse::named_csv && !asked))))
    return std::nullopt;
  return as_coordinates(*list, asked || use == TableUse::named_tns || list->states_order, use, options);
}

/// Before a row is kept for each of millions of lines.
void refuse_long_column(std::string_view text) {
  std::size_t count = 0;
  for (Lines lines(text, "#%"); const std::optional<Line> line = lines.next(); ++count) {
    if (!Number::parse_short(line->text)) return;
  }
  if (count > limits::dimension) throw InputError(not_square({count, 1}));
}

}  // namespace

Contents parse_numbers(std::string_view text, TableUse use, const ReadOptions& options) {
  if (use != TableUse::cone) {
    if (std::optional<Contents> contents = without_table(text, use, options)) return std::move(*contents);
    refuse_long_column(text);
  }
  Table table = parse_table(text, options);
  if (table.rows.empty()) throw InputError("holds no numbers");
  if (options.header != true) refuse_entries_as_labels(table);
  const auto note_table = [&] {
    options.note("a table");
    table.note_choices(options);
  };
  if (use == TableUse::cone) {
    note_table();
    return contents_of(cone_of(table, options), {"--decimal", "--header"});
  }

  const bool narrow = std::ssize(table.rows.back().cells) <= limits::order + 1;
  const std::string plain = narrow && options.coordinates != false ? plain_text_of(table) : "";
  const std::optional<CoordinateList> list = CoordinateList::in(plain);
  // Three lines with the order 2, two lengths and one entry have the form of a triangle too.
  const bool has_one_entry =
      list && list->states_order && is_square(list->declared) && !options.symmetric && options.coordinates != false;
  if (options.coordinates != true && use != TableUse::named_tns && is_triangle(table)) {
    if (has_one_entry)
      reject("this may be a list with one entry; if so, give --read-as coordinates. If it is one triangle, {}",
             triangle_advice);
    note_table();
    Contents contents = as_matrix(matrix_of_triangle(table, text, options));
    contents.heeded.insert("--symmetric");
    return contents;
  }
  if (list && (options.coordinates == true || list->states_order)) return as_coordinates(*list, true, use, options);
  if (options.coordinates == true) {
    static_cast<void>(matrix_of(table));
    throw InputError("a list of coordinates needs two or more indices, in plain digits, and a value on each line");
  }
  const bool sized =
      options.header != false && starts_with_size(table) && table.rows.size() != table.rows[0].cells.size();
  if (sized) {
    options.warn(fmt::format("line {} gives the size of the table, and is left out", table.rows[0].line.number));
    table.drop_first_row();
  } else if (list && !list->declared.empty() && use == TableUse::named_tns) {
    return as_coordinates(*list, true, use, options);
  }
  refuse_broken_triangle(table);
  const Shape shape{table.rows.size(), table.width()};
  if (list && (use == TableUse::named_tns || (!sized && is_square(shape) && may_be_list(table, *list)))) {
    if (!is_square(shape)) return as_coordinates(*list, true, use, options);
    reject("this {} table may be a matrix or a list of coordinates; give --read-as matrix or --read-as coordinates",
           shown_shape(shape));
  }
  if (is_unfolding(shape, options.order) || (sized ? is_square(shape) : make_square(table, options))) {
    note_table();
    return as_matrix(matrix_of(table));
  }
  if (list && !sized && use != TableUse::named_csv && (table.delimiter == ' ' || table.delimiter == '\t') &&
      table.headings.empty()) {
    return as_coordinates(*list, false, use, options);
  }
  static_cast<void>(matrix_of(table));  // a bad cell is the likelier cause
  throw InputError(not_square(shape) + (list ? "; for indices and a value on each line, --read-as coordinates" : "") +
                   (starts_with_indices(table)
                        ? ". A list of edges is for --graph, and a first row of labels for --header yes"
                        : ""));
}

}  // namespace paretoeig
