#include "formats/graph/edge_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "formats/graph/graph.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

bool names_weights(std::string_view heading) {
  return is_one_of(heading, "weight weights w wt edge_weight edgeweight value val");
}

}  // namespace

EdgeColumns::EdgeColumns(const EdgeTable& table, bool of_hypergraph, bool of_konect, const ReadOptions& options)
    : table_(table),
      options_(options),
      mark_(options.decimal, table.delimiter),
      width_(!table.headings.empty() ? table.headings.size()
             : table.rows.empty()    ? 2
                                     : table.rows[0].cells.size()) {
  find_named_weight();
  find_ends(of_hypergraph);
  if (std::ssize(ends_) > limits::order)
    reject("an edge has {} vertices, past the limit of {} on the order", ends_.size(), limits::order);
  check_widths(of_hypergraph, of_konect);
  if (!options.weight && !weight_ && !of_hypergraph) find_weight_by_place(of_konect);
  for (const EdgeTable::Row& row : weight_ ? std::span(table.rows) : std::span<const EdgeTable::Row>())
    mark_.observe(weight_cell(row));
  note_choices();
}

Number EdgeColumns::weight_of(const EdgeTable::Row& row) const {
  if (weight_) return mark_.value(weight_cell(row), row.line);
  const auto values = attributes_in(row.attributes.empty() ? "{}" : row.attributes, row.line);
  const auto found = values.find(key_);
  return key_.empty() || found == values.end() ? Number::of_integer(1) : attribute_number(found->second, row.line);
}

std::optional<bool> EdgeColumns::says_directed(const EdgeTable::Row& row) const {
  const std::string type = type_ && *type_ < row.cells.size() ? lowercase(row.cells[*type_]) : "";
  return type == "directed" || type == "undirected" ? std::optional(type == "directed") : std::nullopt;
}

std::string_view EdgeColumns::weight_cell(const EdgeTable::Row& row) const {
  const std::size_t column = weight_.value_or(0);
  if (column >= row.cells.size() || row.cells[column].empty()) row.line.fail("has no weight in column {}", column + 1);
  return row.cells[column];
}

std::string EdgeColumns::shown(std::size_t column) const {
  return column < table_.headings.size() && !table_.headings[column].empty()
             ? fmt::format("'{:.40}'", table_.headings[column])
             : std::to_string(column + 1);
}

void EdgeColumns::find_named_weight() {
  if (options_.weight == "none") return;
  const std::string wanted = options_.weight.value_or("weight");
  const auto has_key = [&](const EdgeTable::Row& row) {
    return !row.attributes.empty() && attributes_in(row.attributes, row.line).contains(wanted);
  };
  if (std::ranges::any_of(table_.rows, has_key)) return void(key_ = wanted);
  weight_ = table_.column_named(lowercase(wanted));
  if (!options_.weight || weight_) return;
  const int number = vertex_number(wanted).value_or(0);
  if (number < 1 || std::cmp_greater(number, width_)) {
    reject("--weight {:.40} names no column; it has {}{}{}", wanted, counted(width_, "column"),
           table_.headings.empty() ? "" : ": ", fmt::join(table_.headings, ", "));
  }
  weight_ = number - 1;
}

void EdgeColumns::find_ends(bool of_hypergraph) {
  if (const auto named = of_hypergraph ? std::nullopt : table_.vertex_columns(true)) {
    ends_.assign(named->begin(), named->end());
    if (std::ranges::count(ends_, weight_) > 0) throw InputError("--weight names a column of vertices");
    return;
  }
  for (std::size_t column = table_.first_column; column < width_ && (of_hypergraph || ends_.size() < 2); ++column) {
    if (column != weight_) ends_.push_back(column);
  }
  if (table_.headings.empty() || ends_.size() < 2) return;
  const std::string& last = table_.headings.back();
  if (of_hypergraph && !options_.weight && !weight_ && names_weights(last) &&
      !(last == "w" && table_.column_named("v")))
    reject("its column {} may hold weights or vertices; give --weight {} or --weight none", shown(width_ - 1), width_);
  // The two ends of edges have vertices in common, unless the graph is bipartite. Numbers meet by chance.
  const auto meet = [&](std::size_t one, std::size_t other, bool names_only) {
    std::set<std::string_view> cells;
    for (const EdgeTable::Row& row : table_.rows) cells.insert(one < row.cells.size() ? row.cells[one] : "");
    return std::ranges::any_of(table_.rows, [&](const EdgeTable::Row& row) {
      return other < row.cells.size() && !row.cells[other].empty() &&
             !(names_only && looks_numeric(row.cells[other])) && cells.contains(row.cells[other]);
    });
  };
  if (of_hypergraph || meet(ends_[0], ends_[1], false)) return;
  const std::vector<std::size_t> others = other_columns();
  for (const std::size_t column : std::span(others).first(std::min<std::size_t>(others.size(), 8))) {
    if (meet(ends_[0], column, true) || meet(ends_[1], column, true))
      reject("its column {} may hold vertices too; head the two columns of vertices source and target", shown(column));
  }
}

void EdgeColumns::check_widths(bool of_hypergraph, bool of_konect) const {
  const bool has_headings = !table_.headings.empty();
  const std::size_t widest = of_konect ? 4 : 3;
  for (const EdgeTable::Row& row : table_.rows) {
    if (row.cells.size() == width_ && width_ <= widest && ends_.size() >= 2 && row.attributes.empty()) continue;
    const std::string cells = counted(row.cells.size(), "cell");
    if (row.cells.size() < 2 || ends_.size() < 2)
      row.line.fail("has {}, but an edge is two vertices {}", cells,
                    of_hypergraph ? "or more" : "and perhaps a weight");
    if (has_headings && (row.cells.size() > width_ || row.cells.size() <= std::ranges::max(ends_)))
      row.line.fail("has {}, under {}", cells, counted(width_, "heading"));
    if (!has_headings && row.cells.size() != width_) {
      row.line.fail("has {}, but line {} has {}; {}, or give --header yes if that is a heading", cells,
                    table_.rows[0].line.number, width_,
                    of_hypergraph ? "all edges must have the same size" : "give a weight to all edges or to none");
    }
    if (!row.attributes.empty() && row.cells.size() > ends_.size())
      row.line.fail("has {} before its attributes, but an edge has two vertices; a name must hold no blank", cells);
    if (!has_headings && !of_hypergraph && width_ > widest && !options_.weight) {
      row.line.fail(
          "has {}, but an edge is two vertices and perhaps a weight; give --weight COLUMN or --weight none to leave "
          "out the others, or --hypergraph in place of --graph if all are vertices",
          cells);
    }
  }
}

void EdgeColumns::find_weight_by_place(bool of_konect) {
  const std::vector<std::size_t> others = other_columns();
  const auto heading = [&](std::size_t column) {
    return column < table_.headings.size() ? table_.headings[column] : "";
  };
  const bool is_alone = others.size() == 1;
  if (of_konect ? !others.empty() : table_.headings.empty() && is_alone) return void(weight_ = others[0]);
  for (const std::size_t column : others) {
    const auto has_number = [&](const EdgeTable::Row& row) {
      return column < row.cells.size() && looks_numeric(row.cells[column]);
    };
    const bool is_named = names_weights(heading(column));
    if ((!is_alone && !is_named) || std::ranges::none_of(table_.rows, has_number)) continue;
    // Between blanks, three words may be a title as well as headings.
    const bool may_be_title =
        table_.delimiter == ' ' && !table_.vertex_columns(true) && !names_no_weights(heading(column));
    if (is_alone && (is_named || may_be_title)) return void(weight_ = column);
    reject("its column {} may hold weights or not; give --weight {} or --weight none", shown(column), column + 1);
  }
}

std::vector<std::size_t> EdgeColumns::other_columns() const {
  std::vector<std::size_t> others;
  for (std::size_t column = table_.first_column; column < width_; ++column) {
    if (column != weight_ && std::ranges::count(ends_, column) == 0) others.push_back(column);
  }
  return others;
}

void EdgeColumns::note_choices() const {
  if (ends_.size() == 2 && (ends_[0] + 1 != ends_[1] || ends_[0] > table_.first_column || width_ > 3))
    options_.note(fmt::format("from column {} to column {}", shown(ends_[0]), shown(ends_[1])));
  options_.note(weight_         ? "weights from column " + shown(*weight_)
                : !key_.empty() ? fmt::format("weights from the attribute '{:.40}'", key_)
                                : "no weights");
  if (weight_ && mark_.is_comma()) options_.note("decimal commas");
  std::vector<std::string> unused;
  for (const std::size_t column : other_columns()) {
    const auto says = [&](const EdgeTable::Row& row) { return says_directed(row).has_value(); };
    if (unused.size() < 8 && (column != type_ || std::ranges::none_of(table_.rows, says)))
      unused.push_back(shown(column));
  }
  if (!unused.empty())
    (options_.weight || table_.headings.empty() ? options_.note : options_.warn)(
        fmt::format("column{} {} left out", unused.size() > 1 ? "s" : "", fmt::join(unused, ", ")));
}

}  // namespace paretoeig
