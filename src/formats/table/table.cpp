#include "formats/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/arrays/array.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

using Cells = std::vector<std::string_view>;

template <class Texts>
bool has_number(const Texts& cells) {
  return std::any_of(cells.begin(), cells.end(), looks_numeric);
}

/// A cell such as "1.5,2.5" holds several numbers, and speaks against the delimiter that left it whole.
bool is_one_number(std::string_view cell) {
  return looks_numeric(cell) &&
         (std::count(cell.begin(), cell.end(), ',') < 2 || std::count(cell.begin(), cell.end(), '.') < 2);
}

char best_delimiter(const std::vector<Line>& lines) {
  constexpr std::size_t sampled_lines = 100;
  constexpr std::size_t sampled_length = 2000;
  char best = ' ';
  std::ptrdiff_t best_score = PTRDIFF_MIN;
  for (const char delimiter : {',', ';', '\t', '|', ' '}) {
    std::ptrdiff_t score = 0;
    for (std::size_t i = 0; i < lines.size(); i += 1 + lines.size() / sampled_lines) {
      const Cells cells = split_cells(lines[i].text.substr(0, sampled_length), delimiter);
      const auto numbers = std::count_if(cells.begin(), cells.end(), is_one_number);
      const auto muddled = std::count_if(cells.begin(), cells.end(), [](std::string_view cell) {
        return !is_one_number(cell) && cell.find_first_of("0123456789") < 2 &&
               cell.find_first_of(",;\t| ") != std::string::npos;
      });
      score += numbers - 2 * muddled;
    }
    if (score > best_score) best = delimiter;
    best_score = std::max(best_score, score);
  }
  return best;
}

/// A title or a heading starts with a word and is mostly words. A row of data with a slip in it must not pass for one.
bool is_prose(const Cells& cells) {
  const auto first = std::find_if(cells.begin(), cells.end(), [](std::string_view cell) { return !cell.empty(); });
  return !has_number(cells) ||
         (!looks_numeric(*first) && 2 * std::count_if(first, cells.end(), looks_numeric) < cells.end() - first);
}

/// A title with numbers in it, such as "Run 3, 2026", shows itself only by what follows.
bool is_title_before(const Cells& cells, const Cells& next) {
  const bool starts_with_word =
      !cells[0].empty() && !looks_numeric(cells[0]) && cells[0].find_first_of("0123456789+-.(") != 0;
  return starts_with_word && (!has_number(next) || (looks_numeric(next[0]) && next.size() != cells.size()));
}

Line without_comment(const Table::Row& row) {
  return {row.line.number, {row.line.text.begin(), row.cells.back().end()}};
}

/// A row of formulas or complex numbers is data that cannot be read, and must not vanish as a heading.
void check_heading(const std::vector<std::string>& headings, const Line& line, std::size_t width) {
  const auto is_formula = [](std::string_view cell) {
    const bool has_digit = cell.find_first_of("0123456789") != std::string::npos;
    return has_digit &&
           (cell.find_first_of("0123456789+-.(") == 0 || lowercase(cell).find("sqrt(") != std::string::npos);
  };
  if (headings.size() != width || std::none_of(headings.begin(), headings.end(), is_formula)) return;
  const auto word = std::find_if_not(headings.begin(), headings.end(), looks_numeric);
  line.fail("'{}' is not a number; if this line is a title or a heading, give --header yes",
            word == headings.end() ? "" : word->substr(0, 40));
}

void remove_labels(Table& table, const ReadOptions& options) {
  const auto all_rows = [&](auto test) { return std::all_of(table.rows.begin(), table.rows.end(), test); };
  std::size_t margin = SIZE_MAX;  // of empty columns
  for (const Table::Row& row : table.rows)
    margin = std::min<std::size_t>(margin,
                                   std::ranges::find_if_not(row.cells, &std::string_view::empty) - row.cells.begin());
  table.drop_first_columns(margin);
  // As pandas writes it: an empty corner, and numbers that count the columns or that label the rows too.
  const auto first_cell = [](const Table::Row& row) { return row.cells[0]; };
  bool has_same_labels = options.header == true && !table.headings.empty() && table.headings[0].empty() &&
                         std::ranges::equal(std::span(table.headings).subspan(1), table.rows, {}, {}, first_cell);
  if (table.rows.size() > 1 && table.rows[0].cells[0].empty() && table.headings.empty()) {
    const Cells& first = table.rows[0].cells;
    has_same_labels = options.header != false && std::ranges::equal(first, table.rows, {}, {}, first_cell);
    if (has_same_labels || counts_up(std::span(first).subspan(1))) {
      table.headings.assign(first.begin(), first.end());
      table.drop_first_row();
    }
  }
  const std::size_t width = table.rows[0].cells.size();
  if (table.headings.size() + 1 == width && width > 2)
    table.headings.insert(table.headings.begin(), "");  // as R writes it
  if (table.headings.size() < width) table.headings.clear();
  const bool words = all_rows([](const Table::Row& row) {
    return row.cells[0].find_first_of("0123456789+-.") != 0 && !looks_numeric(row.cells[0]);
  });
  const bool indices = has_same_labels ||
                       (!table.headings.empty() && is_index_heading(table.headings[0]) && table.first_column_counts());
  table.labelled_rows = (indices || (words && (table.rows.size() > 1 || !table.headings.empty()))) &&
                        all_rows([](const Table::Row& row) { return row.cells.size() > 1; });
  if (!table.labelled_rows) return;
  for (const Table::Row& row : table.rows) table.labels.push_back(row.cells[0]);
  table.drop_first_column();
}

/// A last column of words under its own heading is a column of remarks.
void remove_remarks(Table& table, const ReadOptions& options) {
  const auto is_remark = [&](const Table::Row& row) {
    return row.cells.size() == table.headings.size() &&
           row.cells.back().find_first_of("0123456789") == std::string::npos && !looks_numeric(row.cells.back());
  };
  const auto fits = [&](const Table::Row& row) {
    return is_remark(row) || row.cells.size() + 1 == table.headings.size();
  };
  if (table.headings.size() < 2 || std::none_of(table.rows.begin(), table.rows.end(), is_remark) ||
      !std::all_of(table.rows.begin(), table.rows.end(), fits)) {
    return;
  }
  options.warn(fmt::format("the column '{}' holds no numbers, and is left out", table.headings.back().substr(0, 40)));
  table.headings.pop_back();
  for (Table::Row& row : table.rows) row.cells.resize(table.headings.size());
}

}  // namespace

bool is_index_heading(std::string_view heading) {
  constexpr std::array names{"", "#", "i", "id", "index", "no", "no.", "nr", "row", "unnamed: 0"};
  return std::find(names.begin(), names.end(), lowercase(heading)) != names.end();
}

std::size_t Table::width() const {
  for (const Row& row : rows) {
    if (row.cells.size() == rows[0].cells.size()) continue;
    if (row.cells.size() < rows[0].cells.size() && delimiter != ' ' && row.line.text.ends_with(delimiter))
      row.line.fail("its last cell is empty");
    row.line.fail("has {} cells, but line {} has {}", row.cells.size(), rows[0].line.number, rows[0].cells.size());
  }
  return rows.empty() ? 0 : rows[0].cells.size();
}

bool Table::first_column_counts() const {
  return counts_up(rows, [](const Row& row) { return row.cells[0]; });
}

void Table::drop_first_columns(std::size_t count) {
  headings.erase(headings.begin(), headings.begin() + static_cast<std::ptrdiff_t>(std::min(count, headings.size())));
  for (Row& row : rows) row.cells.erase(row.cells.begin(), row.cells.begin() + static_cast<std::ptrdiff_t>(count));
}

void Table::note_choices(const ReadOptions& options) const {
  if (!headings.empty()) options.note("headings left out");
  if (labelled_rows) options.note("a column of labels left out");
  if (mark.is_comma()) options.note("decimal commas");
}

void Table::settle_counting_row(const ReadOptions& options) {
  if (options.header || !headings.empty() || rows.size() < 2 || !first_row_counts()) return;
  if (rows[0].cells[0] != "0" || rows[0].cells.size() < 3) return;
  rows[0].line.fail("0, 1, 2, ... may be data or the columns' numbers; give --header yes or --header no");
}

Table parse_table(std::string_view text, const ReadOptions& options, std::optional<char> delimiter) {
  std::vector<Line> lines;
  for (Lines all(text); const std::optional<Line> line = all.next();) {
    if (lines.size() == limits::entries) line->fail("more lines than the limit of {}", limits::entries);
    std::string_view rest = line->text;
    const Shape size = lines.empty() ? take_size(rest) : Shape();
    if (size.empty() || !is_square(size) || !rest.empty()) lines.push_back(*line);  // "3 x 3" is a title
  }
  if (!lines.empty() && lines[0].text.size() == 5 && lines[0].text.starts_with("sep=")) {  // as Excel reads it
    delimiter = lines[0].text[4];
    lines.erase(lines.begin());
  }
  Table table;
  table.delimiter = delimiter ? *delimiter : best_delimiter(lines);
  std::vector<Line> remarks;
  Line heading_line;
  std::size_t count = 0;
  for (Line line : lines) {
    if (table.delimiter == '\t') line.text = with_leading_tabs(line.text, text);
    Cells cells = split_cells(line.text, table.delimiter);
    if (cells.empty()) continue;
    if ((count += cells.size()) > limits::entries) reject("has more cells than the limit of {}", limits::entries);
    if (table.rows.size() == 1 && is_title_before(table.rows[0].cells, cells)) {
      check_title(without_comment(table.rows[0]), options);
      options.warn(fmt::format("line {} is taken for a title, and is left out", table.rows[0].line.number));
      table.rows.clear();
    }
    const bool prose = table.rows.empty() ? is_prose(cells) : !has_number(cells);
    // Under a heading, a row as wide as the heading is data, however many of its cells are words.
    if (!prose || (has_number(cells) && cells.size() == table.headings.size())) {
      if (!remarks.empty()) remarks[0].fail("'{}' stands among the rows of numbers", remarks[0].text.substr(0, 40));
      table.rows.push_back({line, std::move(cells)});
    } else if (line.text.find_first_of("0123456789") < 2 && line.text.find(' ') == std::string_view::npos &&
               cells.size() == 1) {
      line.fail("'{}' is not a number", line.text.substr(0, 40));
    } else if (table.rows.empty()) {
      check_title(without_comment({line, cells}), options);
      if (line.text.find_first_not_of("-=+|: ") == std::string_view::npos) continue;  // a rule under the headings
      table.headings.assign(cells.begin(), cells.end());
      heading_line = line;
    } else if (line.text.find_first_of("0123456789+-.(") == 0 && line.text.find_first_of("0123456789") < 3) {
      line.fail("'{}' is not a number", cells[0].substr(0, 40));
    } else {
      check_title(without_comment({line, cells}), options);
      remarks.push_back(line);
    }
  }
  if (options.header == true && table.headings.empty() && !table.rows.empty()) {
    if (std::ranges::all_of(table.rows[0].cells, looks_numeric) && !table.first_row_counts())
      options.warn(fmt::format("line {} is left out as a heading, by --header yes", table.rows[0].line.number));
    table.headings.assign(table.rows[0].cells.begin(), table.rows[0].cells.end());
    table.drop_first_row();
  }
  for (const Line& line : remarks) options.warn(fmt::format("line {} holds no number, and is left out", line.number));
  if (table.rows.empty()) return table;
  // With blanks for delimiters, a title such as "Trial of 2026" has cells too.
  const bool wordy_title = table.delimiter == ' ' && !table.headings.empty() && has_number(table.headings) &&
                           table.headings[0].find_first_of("0123456789(") == std::string::npos;
  if (options.header != true && !wordy_title) check_heading(table.headings, heading_line, table.rows[0].cells.size());
  if (table.rows[0].cells.size() == 1 && table.headings.size() == 1 &&
      table.headings[0].find_first_of("0123456789") != std::string::npos) {
    options.warn(fmt::format("'{}' is taken for a heading, and is left out", table.headings[0].substr(0, 40)));
  }
  remove_remarks(table, options);
  remove_labels(table, options);
  table.mark = DecimalMark(options.decimal, table.delimiter);
  for (auto row = table.rows.begin(); row != table.rows.end() && !table.mark.is_settled(); ++row) {
    for (const std::string_view cell : row->cells) table.mark.observe(cell);
  }
  return table;
}

}  // namespace paretoeig
