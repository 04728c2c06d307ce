#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/table/table.hpp"
#include "io/claims.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// A table's text with each complex number replaced by its real part, so that it reads as any other.
class RealText {
 public:
  explicit RealText(std::string typed) : text(std::move(typed)) {
    for_each_complex(text, [&](const TypedNumber& number, std::string_view written) {
      std::string real(number.real_part);
      real.resize(written.size(), ' ');
      std::ranges::copy(real, text.begin() + (written.data() - text.data()));
      imaginary_.emplace(written.data(), number.value.imag());
    });
  }
  RealText(RealText&&) = delete;  // it points into itself

  /// With its resolution. A solver that fails may write NaN; that is a wrong claim, not a broken file.
  [[nodiscard]] std::pair<std::complex<double>, double> number(const Table& table, const Line& line,
                                                               std::string_view cell) const {
    const std::string plain = table.mark.plain(cell, line);
    std::string_view rest = plain;
    const std::optional<TypedNumber> typed = TypedNumber::take(rest);
    const double real = typed && rest.empty() ? typed->value.real() : line.value(plain).to_double();
    const auto imaginary = imaginary_.find(cell.data());
    return {{real, imaginary != imaginary_.end() ? imaginary->second : 0}, resolution_of(plain)};
  }

  std::string text;

 private:
  std::map<const char*, double> imaginary_;
};

std::optional<std::size_t> column_named(const Table& table, std::string_view names) {
  for (std::size_t j = 0; j < table.headings.size(); ++j) {
    if (is_one_of(lowercase(table.headings[j]), names)) return j;
  }
  return std::nullopt;
}

/// Where headings name λ and the components, keeps those columns alone and in that order. So the CSV of `solve` and
/// `admm` is read too, without its rows that are no eigenpair.
void select_named_columns(Table& table, int dimension) {
  // Beside "lambda", a "value" is something else.
  auto named = std::ranges::find_if(table.headings, [](const std::string& heading) {
    return names_values(heading) && !lowercase(heading).starts_with("val");
  });
  if (named == table.headings.end()) named = std::ranges::find_if(table.headings, names_values);
  for (const std::string& heading : table.headings) {
    if (lowercase(heading).find("imag") != std::string::npos || lowercase(heading).ends_with("_im"))
      reject("the column {} would go unchecked; write a complex number in one cell, as 2+0.5i", heading);
  }
  if (named == table.headings.end()) {
    if (column_named(table, "x0 x1 x_0 x_1") == 0) throw InputError("no column is named lambda or value");
    return;
  }
  const std::size_t value = named - table.headings.begin();
  std::vector<std::size_t> columns{value};
  const int base = column_named(table, "x0 x_0") ? 0 : 1;
  for (int i = base;; ++i) {
    const auto column = column_named(table, fmt::format("x{0} x_{0} x({0})", i));
    if (!column) break;
    columns.push_back(*column);
  }
  if (columns.size() == 1 && value == 0) return;
  if (columns.size() == 1 && std::ranges::any_of(table.headings, names_vectors))
    throw InputError("give each component of x a column of its own, named x1, x2, ...");
  if (columns.size() == 1 && std::ssize(table.headings) > dimension)
    reject("λ is in column {}; put it first, or name the components x1, x2, ...", value + 1);
  if (const std::optional<std::size_t> kind = column_named(table, "kind outcome")) {
    std::erase_if(table.rows, [&](const Table::Row& row) {
      return *kind < row.cells.size() && is_one_of(row.cells[*kind], "interval none stopped zero diverged");
    });
  }
  for (Table::Row& row : table.rows) {
    if (row.cells.size() > table.headings.size()) row.line.fail("has more cells than there are headings");
    row.cells.resize(table.headings.size());
    std::vector<std::string_view> cells = mapped(columns, [&](std::size_t j) { return row.cells[j]; });
    while (cells.size() > 1 && cells.back().empty()) cells.pop_back();
    row.cells = std::move(cells);
  }
}

}  // namespace

std::vector<Claim> claims_from_table(std::string typed, int dimension, const ReadOptions& options) {
  const RealText real(std::move(typed));
  const std::string_view text = real.text;
  const auto all_have = [](const Table& table, std::size_t cells, std::size_t or_cells) {
    return std::all_of(table.rows.begin(), table.rows.end(),
                       [&](const auto& row) { return row.cells.size() == cells || row.cells.size() == or_cells; });
  };
  const auto whole = static_cast<std::size_t>(dimension) + 1;
  Table table = parse_table(text, options);
  if (table.delimiter == ',' && dimension > 1 && !table.labelled_rows && table.headings.size() < 2 &&
      !all_have(table, 1, 1) && all_have(table, 1, 2)) {
    if (table.rows.size() > 1 && table.first_column_counts() && text.find('.') != std::string_view::npos) {
      table.drop_first_column();
    } else if (text.find('.') == std::string_view::npos || !table.headings.empty()) {
      table = parse_table(text, options, ';');  // values alone, with decimal commas
    }
  }
  if (table.rows.empty()) return {};
  std::vector<Claim> of_ranges;
  const auto low = column_named(table, "low");
  for (const auto& [line, cells] : table.rows) {
    if (!low || *low == 0 || cells.size() < *low + 2 || cells[*low - 1] != "interval") continue;
    const auto end = [&, &line = line](std::string_view cell) { return real.number(table, line, cell).first.real(); };
    add_range(end(cells[*low]), end(cells[*low + 1]), of_ranges);
  }
  const bool unnamed_vector = std::ssize(table.headings) == dimension + 1 &&
                              !table.headings.back().ends_with(std::to_string(dimension)) &&
                              !column_named(table, "x0 x1 x_0 x_1");
  if (unnamed_vector)
    options.warn("the columns after the first are taken for x, although they are not named x1, x2, ...");
  select_named_columns(table, dimension);
  table.settle_counting_row(options);
  if (table.first_column_counts() && !table.labelled_rows && all_have(table, whole + 1, whole + 1)) {
    options.warn("the first column counts the rows, and is left out");
    table.drop_first_column();
  }
  options.note("a table of claims");
  table.note_choices(options);
  std::vector<Claim> claims;
  for (const auto& [line, cells] : table.rows) {
    if (cells.size() != 1 && cells.size() != whole)
      line.fail("has {} cells, but a claim is λ alone, or λ and the {} components of x", cells.size(), dimension);
    Claim& claim = claims.emplace_back();
    for (std::size_t j = 0; j < cells.size(); ++j) {
      const auto [number, resolution] = real.number(table, line, cells[j]);
      (j == 0 ? set_value : add_component)(claim, number, resolution);
    }
  }
  claims.insert(claims.end(), of_ranges.begin(), of_ranges.end());
  return claims;
}

Doubles doubles_from_table(std::string text, const ReadOptions& options) {
  const RealText real(std::move(text));
  Table table = parse_table(real.text, options);
  if (table.rows.empty()) throw InputError("holds no numbers");
  if (table.rows.size() > 1) table.settle_counting_row(options);
  options.note("a table");
  table.note_choices(options);
  Doubles doubles{{table.rows.size(), table.width()}, {}};
  for (const auto& [line, cells] : table.rows) {
    for (const std::string_view cell : cells) {
      const auto [value, resolution] = real.number(table, line, cell);
      doubles.values.push_back(value);
      doubles.resolutions.push_back(resolution);
    }
  }
  return doubles;
}

}  // namespace paretoeig
