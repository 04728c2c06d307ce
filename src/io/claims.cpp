#include "io/claims.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/table.hpp"
#include "host/environment.hpp"
#include "io/file.hpp"
#include "text/json_value.hpp"

namespace paretoeig {
namespace {

/// Writers drop trailing zeros, so the component with the most digits shows the precision of the vector.
void note_resolution(Claim& claim, std::string_view number) {
  const double resolution = resolution_of(number);
  if (resolution > 0)
    claim.x_resolution = claim.x_resolution > 0 ? std::min(claim.x_resolution, resolution) : resolution;
}

Claim claim_from_json(const JsonPlace& value, const JsonPlace* vector, int dimension) {
  const auto number = [](const JsonPlace& place) { return place.is(JsonValue::Kind::null) ? NAN : place.real(); };
  Claim claim{.value = number(value), .value_resolution = resolution_of(value.value().text)};
  if (vector == nullptr || vector->is(JsonValue::Kind::null)) return claim;
  if (vector->size() != static_cast<std::size_t>(dimension)) {
    vector->fail(fmt::format("has {} components, but the dimension is {}", vector->size(), dimension));
  }
  for (int i = 0; i < dimension; ++i) {
    claim.x.push_back(number((*vector)[i]));
    note_resolution(claim, (*vector)[i].value().text);
  }
  return claim;
}

/// A range is judged at its finite ends and at one point inside.
void add_range(double low, double high, std::vector<Claim>& claims) {
  const double from = std::isfinite(low) ? low : std::isfinite(high) ? high - 2 * std::abs(high) - 2 : -1;
  const double to = std::isfinite(high) ? high : from + 2 * std::abs(from) + 2;
  for (const double value : {low, from / 2 + to / 2, high}) {
    if (std::isfinite(value)) claims.push_back({value});
  }
}

void add_claims(const JsonPlace& item, int dimension, std::vector<Claim>& claims) {
  if (!item.is(JsonValue::Kind::object)) return claims.push_back(claim_from_json(item, nullptr, dimension));
  const std::string outcome = item.has("outcome") ? item.at("outcome").string() : "";
  if (outcome == "zero" || outcome == "diverged") return;
  if (item.has("eigenvectors")) {
    const JsonPlace vectors = item.at("eigenvectors");
    if (vectors.size() == 0) claims.push_back(claim_from_json(item.at("value"), nullptr, dimension));
    for (std::size_t v = 0; v < vectors.size(); ++v) {
      const JsonPlace vector = vectors[v];
      const JsonPlace x = vector.at("x");
      claims.push_back(claim_from_json(item.at("value"), &x, dimension));
    }
    return;
  }
  if (!item.has("x")) item.allow_only({"value", "x", "note"});  // a vector under another key must not go unchecked
  const std::optional<JsonPlace> x = item.has("x") ? std::optional(item.at("x")) : std::nullopt;
  claims.push_back(claim_from_json(item.at("value"), x ? &*x : nullptr, dimension));
}

std::vector<Claim> claims_from_json(const JsonPlace& root, int dimension) {
  const auto claims_in = [&](const JsonPlace& list) {
    std::vector<Claim> claims;
    for (std::size_t i = 0; i < list.size(); ++i) add_claims(list[i], dimension, claims);
    return claims;
  };
  if (root.is(JsonValue::Kind::array)) return claims_in(root);
  for (const char* key : {"eigenvectors", "vectors", "x"}) {
    if (root.has(key))
      root.at(key).fail(R"(put each vector beside its value: {"eigenpairs": [{"value": ..., "x": ...}]})");
  }
  for (const char* key : {"eigenpairs", "eigenvalues", "runs"}) {
    if (!root.has(key)) continue;
    std::vector<Claim> claims = claims_in(root.at(key));
    if (!root.has("intervals")) return claims;
    const JsonPlace ranges = root.at("intervals");
    for (std::size_t i = 0; i < ranges.size(); ++i) add_range(ranges[i][0].real(), ranges[i][1].real(), claims);
    return claims;
  }
  root.fail(R"(claims need the key "eigenpairs", or the output of solve or admm)");
}

/// A solver that fails may write NaN. That is a wrong claim, not a broken file.
double claimed_number(const Line& line, const std::string& cell) {
  const std::string word = lowercase(cell.substr(cell.starts_with('-') || cell.starts_with('+') ? 1 : 0));
  if (word == "nan" || word == "inf" || word == "infinity") return NAN;
  return line.value(cell).to_double();
}

std::optional<std::size_t> column_named(const Table& table, const std::vector<std::string>& names) {
  for (std::size_t j = 0; j < table.headings.size(); ++j) {
    if (std::find(names.begin(), names.end(), lowercase(table.headings[j])) != names.end()) return j;
  }
  return std::nullopt;
}

/// Where headings name λ and the components, keeps those columns alone and in that order. So the CSV of `solve` and
/// `admm` is read too, without its rows that are no eigenpair.
void select_named_columns(Table& table, int dimension) {
  const std::optional<std::size_t> value = column_named(table, {"value", "lambda", "λ", "eigenvalue", "eigval"});
  if (!value && column_named(table, {"x0", "x1", "x_0", "x_1"}) == 0)
    throw InputError("no column is named lambda or value");
  if (!value) return;
  std::vector<std::size_t> columns{*value};
  const int base = column_named(table, {"x0", "x_0"}) ? 0 : 1;
  for (int i = base;; ++i) {
    const auto column = column_named(table, {fmt::format("x{}", i), fmt::format("x_{}", i), fmt::format("x({})", i)});
    if (!column) break;
    columns.push_back(*column);
  }
  if (columns.size() == 1 && *value == 0) return;
  if (columns.size() == 1 && std::ssize(table.headings) > dimension) {
    throw InputError(fmt::format("λ is in column {}; put it first, or name the components x1, x2, ...", *value + 1));
  }
  if (const std::optional<std::size_t> kind = column_named(table, {"kind", "outcome"})) {
    std::erase_if(table.rows, [&](const Table::Row& row) {
      constexpr std::array no_claim{"interval", "none", "zero", "diverged"};
      return *kind < row.cells.size() &&
             std::find(no_claim.begin(), no_claim.end(), row.cells[*kind]) != no_claim.end();
    });
  }
  for (Table::Row& row : table.rows) {
    if (row.cells.size() > table.headings.size()) row.line.fail("has more cells than there are headings");
    row.cells.resize(table.headings.size());
    std::vector<std::string_view> cells(columns.size());
    std::transform(columns.begin(), columns.end(), cells.begin(), [&](std::size_t j) { return row.cells[j]; });
    while (cells.size() > 1 && cells.back().empty()) cells.pop_back();
    row.cells = std::move(cells);
  }
}

std::vector<Claim> claims_from_table(std::string_view text, int dimension, const ReadOptions& options) {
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
  if (table.rows.empty() && !table.headings.empty() && !column_named(table, {"value", "lambda", "λ", "eigenvalue"})) {
    throw InputError("holds no numbers");
  }
  if (table.rows.empty()) options.warn("holds no claim");
  std::vector<Claim> of_ranges;
  const auto low = column_named(table, {"low"});
  for (const auto& [line, cells] : table.rows) {
    if (!low || *low == 0 || cells.size() < *low + 2 || cells[*low - 1] != "interval") continue;
    const auto end = [&, &line = line](std::string_view cell) {
      return std::strtod(table.mark.plain(cell, line).c_str(), nullptr);
    };
    add_range(end(cells[*low]), end(cells[*low + 1]), of_ranges);
  }
  const bool unnamed_vector = std::ssize(table.headings) == dimension + 1 &&
                              !table.headings.back().ends_with(std::to_string(dimension)) &&
                              !column_named(table, {"x0", "x1", "x_0", "x_1"});
  if (unnamed_vector)
    options.warn("the columns after the first are taken for x, although they are not named x1, x2, ...");
  select_named_columns(table, dimension);
  table.settle_counting_row(options);
  if (table.first_column_counts() && !table.labelled_rows && all_have(table, whole + 1, whole + 1)) {
    options.warn("the first column counts the rows, and is left out");
    table.drop_first_column();
  }
  std::vector<Claim> claims;
  for (const auto& [line, cells] : table.rows) {
    if (cells.size() != 1 && cells.size() != whole) {
      line.fail(fmt::format("has {} cells, but a claim is λ alone, or λ and the {} components of x", cells.size(),
                            dimension));
    }
    const std::string value = table.mark.plain(cells[0], line);
    Claim& claim =
        claims.emplace_back(Claim{.value = claimed_number(line, value), .value_resolution = resolution_of(value)});
    for (std::size_t j = 1; j < cells.size(); ++j) {
      const std::string component = table.mark.plain(cells[j], line);
      claim.x.push_back(claimed_number(line, component));
      note_resolution(claim, component);
    }
  }
  claims.insert(claims.end(), of_ranges.begin(), of_ranges.end());
  return claims;
}

}  // namespace

std::vector<Claim> parse_claims(std::string_view bytes, int dimension, const ReadOptions& options) {
  const std::string text = decode_text(std::string(bytes));
  if (!looks_like_json(text)) return claims_from_table(text, dimension, options);
  const JsonValue root = parse_json(text);
  return claims_from_json(JsonPlace(root), dimension);
}

std::vector<Claim> read_claims(const std::filesystem::path& file, int dimension, const ReadOptions& options) {
  const Environment environment;
  return at_place(file.string(),
                  [&] { return parse_claims(read_bytes(file), dimension, warning_at(file.string(), options)); });
}

}  // namespace paretoeig
