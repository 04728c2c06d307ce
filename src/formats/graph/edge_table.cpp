#include "formats/graph/edge_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/arrays/array.hpp"
#include "formats/graph/graph.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;

constexpr std::array<NamePair, 12> end_headings{{{"source", "target"},
                                                 {"from", "to"},
                                                 {"src", "dst"},
                                                 {"tail", "head"},
                                                 {"node1", "node2"},
                                                 {"node_1", "node_2"},
                                                 {"src", "dest"},
                                                 {"source", "destination"},
                                                 {"origin", "destination"},
                                                 {"id1", "id2"},
                                                 {"id_1", "id_2"},
                                                 {"fromnodeid", "tonodeid"}}};
/// These may be vertices too, so they alone make no line a heading.
constexpr std::array<NamePair, 5> end_letters{
    {{"u", "v"}, {"i", "j"}, {"v1", "v2"}, {"row", "col"}, {"row", "column"}}};

/// Titles and a heading come within this many rows.
constexpr std::size_t most_leading_rows = 12;

/// What follows the marker that starts a comment.
std::string_view after_marker(std::string_view comment) {
  return comment.substr(std::min(comment.find_first_not_of("#%/"), comment.size()));
}

}  // namespace

bool names_ends(const std::vector<std::string_view>& cells) {
  const std::vector<std::string> names = mapped(cells, lowercase);
  return std::ranges::any_of(end_headings, [&](const NamePair& pair) {
    return std::ranges::count(names, pair.first) > 0 && std::ranges::count(names, pair.second) > 0;
  });
}

bool names_no_weights(std::string_view heading) {
  return is_one_of(lowercase(heading), "year time timestamp date id type label layer group");
}

EdgeTable::EdgeTable(std::string_view text, bool of_hypergraph, const ReadOptions& options)
    : options_(options), of_hypergraph_(of_hypergraph), text_(text) {
  std::vector<Line> lines;
  std::vector<Line> commented;
  for (Lines all(text); const std::optional<Line> line = all.next();) {
    if (line->text.starts_with("sep=")) continue;
    const bool is_comment = line->text.find_first_of("#%/") == 0 && split_fields(line->text, ' ', true).empty();
    const bool is_corner = line->text.starts_with("#,") || line->text.starts_with("#;");
    (is_comment && !is_corner ? commented : lines).push_back(*line);
  }
  delimiter = best_delimiter(lines.empty() ? commented : lines);
  for (const Line& line : lines) {
    if (Row row = split(line, delimiter, true); !row.cells.empty()) rows.push_back(std::move(row));
  }
  if (rows.empty()) throw InputError("holds no graph");
  drop_margin();
  if (options.header != false && !take_named_headings()) take_other_headings();
  for (const Line& line : commented) {  // as SNAP and NumPy write a heading
    if (!headings.empty() || options.header == false || rows.empty() || line.number > rows[0].line.number) break;
    const Row row = split({line.number, trimmed(after_marker(line.text))}, delimiter, true);
    if (row.cells.size() != rows[0].cells.size() ||
        !(names_ends(row.cells) || (row.cells.size() == 3 && names_no_weights(row.cells[2]))))
      continue;
    headings = mapped(row.cells, lowercase);
    heading_line_ = line.number;
  }
  find_row_numbers();
  settle_markers(commented);
}

std::optional<std::size_t> EdgeTable::column_named(std::string_view name) const {
  const auto found = std::ranges::find(headings, name);
  return found == headings.end() ? std::nullopt : std::optional<std::size_t>(found - headings.begin());
}

std::optional<std::array<std::size_t, 2>> EdgeTable::vertex_columns(bool or_letters) const {
  const auto columns_under = [&](std::span<const NamePair> pairs) -> std::optional<std::array<std::size_t, 2>> {
    for (const auto& [from, to] : pairs) {
      if (column_named(from) && column_named(to)) return std::array{*column_named(from), *column_named(to)};
    }
    return std::nullopt;
  };
  const auto named = columns_under(end_headings);
  return named || !or_letters ? named : columns_under(end_letters);
}

EdgeTable::Row EdgeTable::split(const Line& line, char by, bool comments) {
  std::string_view text = by == '\t' ? with_leading_tabs(line.text, text_) : line.text;
  Row row{line, {}};
  const std::size_t brace = text.find('{');
  const std::string_view inside = brace == std::string_view::npos ? "" : trimmed(text.substr(brace + 1));
  if (text.ends_with('}') && inside.find_first_of("'\"}") == 0) {
    row.attributes = text.substr(brace);
    text = text.substr(0, brace);
  }
  row.cells = split_fields(text, by, comments);
  row.has_marker =
      comments && text.find_first_of("#%/") != std::string_view::npos && row.cells != split_fields(text, by, false);
  for (std::string_view& cell : row.cells) {
    if (cell.size() < 2 || !cell.starts_with('"') || !cell.ends_with('"')) continue;
    cell = trimmed(cell.substr(1, cell.size() - 2));
    if (cell.find(R"("")") == std::string_view::npos) continue;
    replace_all(unquoted_.emplace_back(cell), R"("")", R"(")");
    cell = unquoted_.back();
  }
  return row;
}

char EdgeTable::best_delimiter(const std::vector<Line>& lines) {
  constexpr std::size_t sampled = 200;
  const auto fitting = [&](char by) {
    return std::ranges::count_if(std::span(lines).last(std::min(lines.size(), sampled)), [&](const Line& line) {
      const std::vector<std::string_view> cells = split_fields(
          line.text.substr(0, line.text.ends_with('}') ? line.text.find('{') : line.text.size()), by, by == ' ');
      const auto is_whole = [](std::string_view cell) {
        return cell.starts_with('"') || cell.find_first_of(",;\t|") == std::string_view::npos;
      };
      const bool blanks_may_be_in_names = by == ' ' && cells.size() > 2 &&
                                          line.text.find_first_of(",;\t|") != std::string_view::npos &&
                                          !std::all_of(cells.begin() + 2, cells.end(), looks_numeric);
      return cells.size() >= 2 && is_whole(cells[0]) && is_whole(cells[1]) && !blanks_may_be_in_names;
    });
  };
  constexpr std::string_view delimiters = "\t ;,|";
  return *std::ranges::max_element(delimiters, {}, fitting);
}

void EdgeTable::drop_margin() {
  std::ptrdiff_t margin = PTRDIFF_MAX;
  for (const Row& row : rows)
    margin = std::min(margin,
                      std::find_if_not(row.cells.begin(), row.cells.end() - 1, std::mem_fn(&std::string_view::empty)) -
                          row.cells.begin());
  for (Row& row : rows) row.cells.erase(row.cells.begin(), row.cells.begin() + margin);
}

bool EdgeTable::is_numbered(const Row& row) const {
  return row.cells.size() >= 2 && std::ranges::all_of(std::span(row.cells).first(vertices_in(row)), looks_numeric);
}

bool EdgeTable::recurs(std::size_t row) const {
  const std::span own = std::span(rows[row].cells).first(std::min(vertices_in(rows[row]), rows[row].cells.size()));
  const std::set<std::string_view> names(own.begin(), own.end());
  return std::ranges::any_of(std::span(rows).subspan(row + 1), [&](const Row& later) {
    return std::ranges::any_of(later.cells,
                               [&](std::string_view cell) { return !cell.empty() && names.contains(cell); });
  });
}

void EdgeTable::drop_titles(std::size_t count) {
  for (const Row& title : std::span(rows).first(count)) {
    if (rows.back().cells.size() > 2 && !of_hypergraph_) check_title(title.line, options_);
    options_.note(fmt::format("line {} left out as a title", title.line.number));
  }
  rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count));
}

void EdgeTable::take_headings() {
  headings = mapped(rows[0].cells, lowercase);
  heading_line_ = rows[0].line.number;
  options_.note(fmt::format("line {} as headings", heading_line_));
  rows.erase(rows.begin());
}

/// Under titles, such words are headings only if they are no vertices.
bool EdgeTable::take_named_headings() {
  for (std::size_t row = 0; row < std::min(rows.size(), most_leading_rows); ++row) {
    if (!names_ends(rows[row].cells)) continue;
    const auto is_the_same = [&](const Row& other) { return other.cells == rows[row].cells; };
    if (const auto again = std::find_if(rows.begin() + static_cast<std::ptrdiff_t>(row) + 1, rows.end(), is_the_same);
        again != rows.end())
      again->line.fail("the headings come again; remove this line, or give --header no if both are edges");
    if (row > 0 && recurs(row)) return false;
    for (std::size_t above = 0; above < row && !options_.header; ++above) {
      if (rows[above].cells.size() == rows.back().cells.size() && recurs(above))
        rows[above].line.fail(
            "this may be an edge, or a title above the headings; say which with --header no or --header yes");
    }
    drop_titles(row);
    take_headings();
    return true;
  }
  return false;
}

void EdgeTable::take_other_headings() {
  const std::size_t width = rows.back().cells.size();
  const auto numbered = [&](const Row& row) { return is_numbered(row); };
  const auto is_words = [&](const Row& row) {
    return !looks_numeric(row.cells[0]) && row.cells[0].find_first_of("([") != 0 &&
           (row.cells.size() == 1 || row.cells[0].empty() || !looks_numeric(row.cells[1]) ||
            row.cells.size() > std::max<std::size_t>(width, 3));
  };
  const auto is_as_wide = [&](const Row& row) { return row.cells.size() == width; };
  const auto words_end = std::find_if_not(rows.begin(), rows.end(), is_words);
  const auto first_numbered = std::ranges::find_if(rows, numbered);
  const bool is_over_numbers = first_numbered != rows.end() && std::all_of(first_numbered, rows.end(), numbered) &&
                               words_end != rows.begin() &&
                               std::count_if(rows.begin(), words_end, is_as_wide) <=
                                   (options_.header == true && rows.size() > 1 && !recurs(1) ? 2 : 1);
  if (is_over_numbers) {
    const std::size_t count = words_end - rows.begin();
    const std::size_t cells = rows[count - 1].cells.size();
    const bool has_headings =
        cells > 1 && (cells == width || cells + 1 == width || (delimiter != ' ' && cells > width));
    drop_titles(count - (has_headings ? 1 : 0));
    if (has_headings) take_headings();
    take_size_line();
    return;
  }
  // Among names, a title shows itself by another number of cells, and a heading by a corner or by a word for weights.
  const auto heads_row_numbers = [&](std::size_t row) {
    return rows[row].cells.size() + 1 == width && width > 2 && row + 1 < rows.size() &&
           is_plain_count(rows[row + 1].cells[0]);
  };
  std::size_t titles = 0;
  while (titles + 1 < std::min(rows.size(), most_leading_rows) && is_words(rows[titles]) && !is_as_wide(rows[titles]) &&
         !heads_row_numbers(titles) && !recurs(titles) && !of_hypergraph_ &&
         (rows[titles].cells.size() == 1 || (delimiter == ' ' && rows[titles].cells.size() + 1 != width))) {
    options_.warn(fmt::format("line {} is taken for a title, and is left out", rows[titles++].line.number));
  }
  rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(titles));
  if (take_size_line()) return;
  const Row& first = rows[0];
  const auto is_word_over_numbers = [&](std::size_t column) {
    return !looks_numeric(first.cells[column]) && std::ranges::all_of(std::span(rows).subspan(1), [&](const Row& row) {
      return column < row.cells.size() && looks_numeric(row.cells[column]);
    });
  };
  bool is_heading = options_.header == true && (titles == 0 || !recurs(0));
  if (rows.size() > 1 && is_words(first)) {
    is_heading = is_heading || (first.cells[0].empty() && !rows[1].cells[0].empty()) || heads_row_numbers(0);
    for (std::size_t column = 2; column < first.cells.size() && !of_hypergraph_; ++column)
      is_heading = is_heading || is_word_over_numbers(column);
    is_heading = is_heading || (is_index_heading(first.cells[0]) && width > 2 && is_word_over_numbers(0));
  }
  if (is_heading) return take_headings();
  const bool counts_columns =
      numbered(first) && first.cells[0] == "0" && first.cells[1] == "1" &&
      std::none_of(rows.begin() + 1, rows.end(), [](const Row& row) { return looks_numeric(row.cells[0]); });
  if (!options_.header && rows.size() > 1 && first.cells.size() > 1 && is_as_wide(first) &&
      (counts_columns || (is_words(first) && !recurs(0))))
    first.line.fail("this may be an edge, or a heading; say which with --header no or --header yes");
}

/// N, or N M, or N N M, for N vertices and M edges. hMETIS starts a hypergraph with M N.
bool EdgeTable::take_size_line() {
  if (rows.empty()) return false;
  const Row& first = rows[0];
  std::vector<std::string_view> cells = first.cells;
  if (cells.size() > 3 || !std::ranges::all_of(cells, is_plain_count) ||
      (cells.size() == 3 && (cells[0] != cells[1] || of_hypergraph_)))
    return false;
  const std::int64_t count = std::ssize(rows) - 1;
  if (of_hypergraph_ && vertex_number(cells[0]) == count) std::ranges::reverse(cells);
  const std::optional<int> size = vertex_number(cells[0]);
  const std::int64_t stated = vertex_number(cells.back()).value_or(-1);
  const auto is_within = [&](const Row& row) {
    return is_numbered(row) && std::ranges::all_of(std::span(row.cells).first(vertices_in(row)),
                                                   [&](std::string_view cell) { return vertex_number(cell) <= size; });
  };
  const bool counts_edges = cells.size() == 1 || stated == count || 2 * stated == count;
  if (!size || !std::all_of(rows.begin() + 1, rows.end(), is_within)) return false;
  const bool is_told = options_.header == true && headings.empty();
  if (cells.size() > 1 && cells.size() == rows.back().cells.size() && !is_told) {
    if (counts_edges && count > 0 && headings.empty())
      first.line.fail(
          "this may be an edge, or the numbers of vertices and of edges; say which with --header no or --header yes");
    return false;
  }
  if (!counts_edges && !is_told) return false;
  if (counts_edges) stated_size = *size;
  options_.note(fmt::format("line {} as the size", first.line.number));
  rows.erase(rows.begin());
  return true;
}

bool EdgeTable::has_distinct_cells(std::size_t column) const {
  std::set<std::string_view> seen;
  return std::ranges::all_of(
      rows, [&](const Row& row) { return column < row.cells.size() && seen.insert(row.cells[column]).second; });
}

/// The cell that has no heading is a row's name, as R and pandas print it, or else it is the weight.
bool EdgeTable::starts_with_row_names(bool counts) const {
  const Row& first = rows[0];
  const auto is_not_before = [](const Row& row, const Row& next) {
    return !is_plain_count(row.cells[0]) || vertex_number(row.cells[0]) >= vertex_number(next.cells[0]);
  };
  const bool rises = is_plain_count(first.cells[0]) && std::ranges::adjacent_find(rows, is_not_before) == rows.end();
  const bool is_quoted = first.line.text.starts_with('"');
  if (!has_distinct_cells(0)) return false;
  if (headings.size() > 2 || !looks_numeric(first.cells.back())) return is_quoted || rises || vertex_columns(false);
  if (is_quoted) return rises || looks_numeric(first.cells[1]);
  if (!rises || options_.weight) return rises && options_.weight == "none";
  if (counts && delimiter == ' ' && vertex_columns(true)) return true;
  first.line.fail(
      "has three cells under two headings; give --weight 3 if the last is a weight, or --weight none if the first "
      "numbers the rows");
}

/// pandas leaves their heading empty, and R leaves it out.
void EdgeTable::find_row_numbers() {
  if (rows.empty()) return;
  const bool counts = counts_up(rows, [](const Row& row) { return row.cells[0]; });
  const auto is_one_wider = [&](const Row& row) { return row.cells.size() == headings.size() + 1; };
  if (!headings.empty() && std::ranges::all_of(rows, is_one_wider)) {
    if (starts_with_row_names(counts)) {
      headings.insert(headings.begin(), "");
    } else if (options_.weight || !vertex_columns(false)) {
      headings.clear();
    }
  }
  if (headings.empty()) {
    const bool are_names = std::ranges::none_of(rows, [](const Row& row) {
      return looks_numeric(row.cells.back()) || looks_numeric(row.cells.at(row.cells.size() / 2));
    });
    first_column =
        counts && !of_hypergraph_ && rows.size() > 1 && rows[0].cells.size() == 3 && !options_.weight && are_names ? 1
                                                                                                                   : 0;
  }
  const std::optional<std::array<std::size_t, 2>> ends = vertex_columns(true);
  for (; first_column + 2 < headings.size() && !(ends && std::ranges::count(*ends, first_column) > 0); ++first_column) {
    const std::string& heading = headings[first_column];
    const bool is_index = is_index_heading(heading) || heading == "edge" || heading == "edge_id";
    if (heading.empty() || heading.starts_with("unnamed:") || (is_index && counts && first_column == 0)) continue;
    const bool has_others = headings.size() > first_column + (column_named("weight") ? 3 : 2);
    if (is_index && !ends && has_others && has_distinct_cells(first_column))
      reject(
          "its column '{}' may number the rows or hold vertices; remove it, or head the vertices' columns source and "
          "target",
          heading);
    break;
  }
  if (first_column > 0) options_.note("row numbers left out");
}

/// A name may hold what elsewhere starts a comment, as "Room #1" and "#tag" do.
void EdgeTable::settle_markers(const std::vector<Line>& commented) {
  const auto is_named = [&](const Row& row) {
    const std::array<std::size_t, 2> ends =
        vertex_columns(true).value_or(std::array<std::size_t, 2>{first_column, first_column + 1});
    return std::ranges::any_of(
        ends, [&](std::size_t column) { return column >= row.cells.size() || !looks_numeric(row.cells[column]); });
  };
  const bool has_markers = !commented.empty() || std::ranges::any_of(rows, &Row::has_marker);
  if (!has_markers || options_.comments == true || (!rows.empty() && std::ranges::none_of(rows, is_named))) return;
  const auto plain = std::ranges::find(rows, false, &Row::has_marker);
  const std::size_t width = plain != rows.end() ? plain->cells.size() : std::max<std::size_t>(headings.size(), 2);
  std::set<std::string_view> names;  // of the rows that are in no doubt
  for (const Row& row : rows) names.insert(row.cells.begin(), row.cells.end() - (row.has_marker ? 1 : 0));
  const auto ask = [&](const Line& line) {
    if (!options_.comments)
      line.fail("a #, % or // here may start a comment, or be part of a name; give --comments yes or --comments no");
  };
  bool has_kept = false;
  for (Row& row : rows) {
    if (!row.has_marker) continue;
    Row whole = split(row.line, delimiter, false);
    if (whole.cells.size() != width && whole.cells.size() != headings.size()) continue;
    if (whole.cells.size() == row.cells.size()) {
      if (looks_numeric(row.cells.back())) continue;
      const std::string_view rest = after_marker(
          trimmed(whole.cells.back().substr(std::min(row.cells.back().size(), whole.cells.back().size()))));
      const bool is_apart = rest.empty() || rest.starts_with(' ');
      if (is_apart && names.contains(row.cells.back()) && !options_.comments) continue;
      if (is_apart || headings.empty() || names.contains(row.cells.back())) ask(row.line);
    }
    names.insert(whole.cells.begin(), whole.cells.end());
    row = std::move(whole);
    has_kept = true;
  }
  const int first_line = rows.empty() ? 0 : rows[0].line.number;
  const bool has_weights = !rows.empty() && looks_numeric(rows[0].cells.back());
  for (const Line& line : commented) {
    Row row = split(line, delimiter, false);
    const bool is_apart = after_marker(line.text).find_first_of(" \t") == 0;
    if (line.number <= heading_line_ || row.cells.size() != width ||
        (has_weights && !looks_numeric(row.cells.back())) || after_marker(row.cells[0]).empty() ||
        (is_apart && line.number < first_line && headings.empty())) {
      continue;
    }
    if (!names.contains(row.cells[0])) ask(line);
    rows.push_back(std::move(row));
    has_kept = true;
  }
  std::ranges::stable_sort(rows, {}, [](const Row& row) { return row.line.number; });
  if (has_kept) options_.note("#, % and // as parts of names");
}

}  // namespace paretoeig
