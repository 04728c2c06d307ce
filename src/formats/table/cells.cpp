#include "formats/table/cells.hpp"

#include <algorithm>
#include <array>

namespace paretoeig {
namespace {

/// What a spreadsheet writes for a formula that failed.
bool starts_with_error(std::string_view text) {
  constexpr std::array errors{"#N/A", "#VALUE", "#DIV/0", "#REF", "#NAME", "#NUM", "#NULL"};
  return std::any_of(errors.begin(), errors.end(), [&](const char* error) { return text.starts_with(error); });
}

/// A comment starts the line or follows a blank. In "#,x1,x2" the # is a heading.
bool starts_comment(std::string_view line, std::size_t place, char delimiter) {
  const std::string_view text = line.substr(place);
  if (place > 0 ? line[place - 1] != ' ' && line[place - 1] != '\t' : delimiter != ' ' && text.find(delimiter) == 1)
    return false;
  return (text.starts_with('#') && !starts_with_error(text)) || text.starts_with('%') || text.starts_with("//");
}

/// Whether `whole` is 1 to 3 digits, not starting with 0, and then groups of three, each after `mark`.
bool is_grouped(std::string_view whole, char mark) {
  if (whole.starts_with('-') || whole.starts_with('+')) whole.remove_prefix(1);
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole[0] == '0') return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if ((whole.size() - i) % 4 == 0 ? whole[i] != mark : !is_digit(whole[i])) return false;
  }
  return true;
}

bool is_mark(char c) { return c == '.' || c == ','; }

/// As in 1 234,5 or 1'234.5.
bool is_grouped_by_blank(std::string_view cell) {
  const std::string_view whole(cell.begin(), std::find_if(cell.begin(), cell.end(), is_mark));
  return cell.find(' ', whole.size()) == std::string_view::npos && (is_grouped(whole, ' ') || is_grouped(whole, '\''));
}

}  // namespace

std::vector<std::string_view> split_fields(std::string_view line, char delimiter, bool comments) {
  const auto holds = [&](char c) { return line.find(c) != std::string_view::npos; };
  const bool simple = !holds('"') && !holds('#') && !holds('%') && !holds('/') && !(delimiter == ' ' && holds('\t'));
  std::vector<std::string_view> cells;
  bool quoted = false;
  for (std::size_t i = 0, start = 0; i <= line.size(); ++i) {
    if (simple) i = std::min(line.find(delimiter, i), line.size());
    const bool ends = i == line.size() || (comments && !simple && !quoted && starts_comment(line, i, delimiter));
    if (ends || (!quoted && (line[i] == delimiter || (delimiter == ' ' && line[i] == '\t')))) {
      const std::string_view cell = trimmed(line.substr(start, i - start));
      if (delimiter != ' ' || !cell.empty()) cells.push_back(cell);
      start = i + 1;
      if (ends) break;
    } else if (line[i] == '"') {
      quoted = !quoted;
    }
  }
  while (!cells.empty() && (cells.back().empty() || cells.back() == R"("")")) cells.pop_back();
  return cells;
}

std::vector<std::string_view> split_cells(std::string_view line, char delimiter) {
  std::vector<std::string_view> cells = split_fields(line, delimiter, true);
  for (std::string_view& cell : cells) {
    while (cell.starts_with('"')) cell = trimmed(cell.substr(1));
    while (cell.ends_with('"')) cell = trimmed(cell.substr(0, cell.size() - 1));
  }
  if (delimiter == ' ') std::erase(cells, "");
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  cells.shrink_to_fit();
  return cells;
}

std::string_view with_leading_tabs(std::string_view line, std::string_view text) {
  return {text.begin() + (text.substr(0, line.begin() - text.begin()).find_last_not_of('\t') + 1), line.end()};
}

bool looks_numeric(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  if (cell.empty()) return false;
  if (!is_digit(cell[0]) && !is_mark(cell[0]))
    return starts_with_error(cell) || is_one_of(lowercase(cell), "nan inf infinity na n/a");
  if (std::none_of(cell.begin(), cell.end(), is_digit) || cell.ends_with(',')) return false;
  if (is_grouped_by_blank(cell)) return true;
  for (std::size_t i = 1; i < cell.size(); ++i) {
    if (is_digit(cell[i])) continue;
    const bool exponent_sign =
        (cell[i] == '-' || cell[i] == '+') && std::string_view("eEdD").find(cell[i - 1]) != std::string_view::npos;
    if (!exponent_sign && std::string_view(".,eEdD/").find(cell[i]) == std::string_view::npos) return false;
  }
  return true;
}

void DecimalMark::observe(std::string_view cell) {
  if (sure_comma_ && cell.find('.') == std::string_view::npos && std::count(cell.begin(), cell.end(), ',') < 2) return;
  const std::size_t last = cell.rend() - std::find_if(cell.rbegin(), cell.rend(), is_mark) - 1;
  if (last == std::string::npos || !looks_numeric(cell)) return;
  const bool point = cell[last] == '.';
  (point ? any_point_ : any_comma_) = true;
  if (!is_grouped(cell, cell[last])) {
    (point ? sure_point_ : sure_comma_) = true;
  } else if (cell.find(cell[last]) != last) {  // 1,234,567
    (point ? sure_comma_ : sure_point_) = true;
  }
}

std::string DecimalMark::plain(std::string_view written, const Line& line) const {
  std::string cell(written);
  if (!looks_numeric(cell)) return cell;
  if (is_grouped_by_blank(cell)) std::erase_if(cell, [](char c) { return c == ' ' || c == '\''; });
  if (std::none_of(cell.begin(), cell.end(), is_mark)) return cell;
  char mark = stated_.value_or(sure_comma_ && !sure_point_ ? ',' : '.');
  if (!stated_ && !sure_point_ && !sure_comma_ && any_comma_) {
    if (delimiter_ != ';' || any_point_) {
      line.fail("'{}' may have a decimal mark or grouped thousands; give --decimal comma or --decimal point", cell);
    }
    mark = ',';  // where the comma is the decimal mark, spreadsheets part cells by semicolons
  }
  const char grouping = mark == '.' ? ',' : '.';
  if (cell.find(grouping) != std::string::npos) {
    const std::size_t whole = std::min(cell.find(mark), cell.size());
    if (!is_grouped(std::string_view(cell).substr(0, whole), grouping) ||
        cell.find(grouping, whole) != std::string::npos) {
      line.fail("'{}' does not fit the decimal mark '{}' of the other numbers", cell.substr(0, 40), mark);
    }
    std::erase(cell, grouping);
  }
  std::replace(cell.begin(), cell.end(), ',', '.');
  return cell;
}

Number DecimalMark::value(std::string_view cell, const Line& line) const {
  const bool point = stated_ ? stated_ == '.' : sure_point_ || (!any_comma_ && !sure_comma_);
  std::optional<Number> number;
  if (point || cell.find('.') == std::string_view::npos) number = Number::parse_short(cell);
  if (std::array<char, 40> copy; !number && !point && (stated_ || sure_comma_) && cell.size() <= copy.size() &&
                                 cell.find('.') == std::string_view::npos && !cell.ends_with(',')) {
    number = Number::parse_short({copy.begin(), std::replace_copy(cell.begin(), cell.end(), copy.begin(), ',', '.')});
  }
  return number ? std::move(*number) : line.value(plain(cell, line));
}

}  // namespace paretoeig
