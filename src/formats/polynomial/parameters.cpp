/// The heading is the first line that names a symbol. So no column is ever taken for the labels of the rows.
#include <fmt/ranges.h>

#include <set>

#include "formats/arrays/array.hpp"
#include "formats/polynomial/readers.hpp"
#include "formats/polynomial/tokens.hpp"
#include "formats/table/cells.hpp"

namespace paretoeig {
namespace {

struct ParameterHeading {
  char delimiter = ',';
  std::vector<std::string_view> cells{};
  std::vector<std::string> symbols{};  // empty for a column that names none

  [[nodiscard]] std::size_t count() const { return symbols.size() - std::ranges::count(symbols, ""); }
};

/// By the delimiter that makes most cells symbols.
ParameterHeading heading_in(std::string_view line, std::string_view text, const std::set<std::string>& known) {
  ParameterHeading best;
  for (const char delimiter : {',', ';', '\t', '|', ' '}) {
    ParameterHeading own{delimiter, split_cells(delimiter == '\t' ? with_leading_tabs(line, text) : line, delimiter)};
    own.symbols = mapped(
        own.cells, [&](std::string_view cell) { return known.contains(symbol_named(cell)) ? symbol_named(cell) : ""; });
    // Between blanks, the words of a title would pass for headings.
    if (own.count() > best.count() && (delimiter != ' ' || 2 * own.count() > own.cells.size())) best = std::move(own);
  }
  return best;
}

}  // namespace

std::vector<ParameterRow> parse_parameters(std::string_view text, const std::vector<std::string>& symbols,
                                           const ReadOptions& options) {
  const std::set<std::string> known(symbols.begin(), symbols.end());
  Lines lines(text);
  ParameterHeading heading;
  std::vector<Line> titles;
  while (heading.count() == 0) {
    const std::optional<Line> line = lines.next();
    if (!line || titles.size() > 100)
      reject("has no heading that is a symbol of the polynomial; those are {:.200}",
             fmt::format("{}", fmt::join(symbols, ", ")));
    heading = heading_in(line->text, text, known);
    if (heading.count() == 0) titles.push_back(*line);
  }
  for (const Line& title : titles) {
    const std::vector<std::string_view> cells = split_cells(title.text, heading.delimiter);
    if (cells.empty() || title.text.starts_with("sep=")) continue;
    if (std::ranges::all_of(cells, looks_numeric)) title.fail("numbers stand above the heading");
    check_title(title, options);
  }
  std::set<std::string> seen;
  for (std::size_t column = 0; column < heading.cells.size(); ++column) {
    const std::string& symbol = heading.symbols[column];
    if (!symbol.empty() && !seen.insert(symbol).second) reject("has two columns for {}", symbol);
    const std::string_view cell = heading.cells[column];
    if (!symbol.empty() || cell.empty()) continue;
    for (const std::string& name : symbols) {
      if (name.starts_with(cell) && !symbol_named(name.substr(cell.size())).empty() &&
          std::ranges::count(heading.symbols, name) == 0)
        reject(
            "has a column for {0:.40}, but {1:.40} in the polynomial is one name; for a product, write {0:.40}*{2:.40}",
            cell, name, name.substr(cell.size()));
    }
    options.warn(fmt::format("the column '{:.40}' is no symbol of the polynomial, and is not used", cell));
  }
  std::vector<std::pair<Line, std::vector<std::string_view>>> rows;
  DecimalMark mark(options.decimal, heading.delimiter);
  while (const std::optional<Line> line = lines.next()) {
    auto cells =
        split_cells(heading.delimiter == '\t' ? with_leading_tabs(line->text, text) : line->text, heading.delimiter);
    for (std::size_t column = 0; column < std::min(cells.size(), heading.cells.size()); ++column) {
      if (!heading.symbols[column].empty()) mark.observe(cells[column]);
    }
    if (!cells.empty()) rows.emplace_back(*line, std::move(cells));
  }
  options.note(mark.is_comma() ? "a table of parameters, with decimal commas" : "a table of parameters");
  return mapped(rows, [&](const auto& row) {
    const auto& [line, cells] = row;
    ParameterRow result{static_cast<std::size_t>(line.number)};
    try {
      // Without a delimiter for an empty cell, a short row does not show which one it lacks.
      if (cells.size() > heading.cells.size() || (heading.delimiter == ' ' && cells.size() < heading.cells.size()))
        line.fail("has {} cells, but there are {} headings", cells.size(), heading.cells.size());
      for (std::size_t column = 0; column < heading.cells.size(); ++column) {
        const std::string& symbol = heading.symbols[column];
        if (symbol.empty()) continue;
        if (column >= cells.size() || cells[column].empty()) line.fail("has no value for {}", symbol);
        result.values.emplace(symbol, mark.value(cells[column], line).to_rational());
      }
    } catch (const InputError& error) {
      result = {result.line, {}, error.what()};
    }
    return result;
  });
}

}  // namespace paretoeig
