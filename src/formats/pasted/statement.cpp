#include "formats/pasted/statement.hpp"

#include <algorithm>

#include "formats/pasted/display.hpp"
#include "formats/pasted/literal.hpp"

namespace paretoeig {
namespace {

/// Where the first =, := or <- outside parentheses starts and ends, if it comes before any semicolon.
std::optional<std::pair<std::size_t, std::size_t>> assignment_in(std::string_view text) {
  text = text.substr(0, 200);
  int depth = 0;
  for (std::size_t i = 0; i < text.size() && text[i] != ';'; ++i) {
    depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
    if (depth != 0 || i == 0) continue;
    if (text.substr(i, 2) == "<-" && (is_name_character(text[0]) && !is_digit(text[0]))) return std::pair(i, i + 2);
    if (text[i] == '=')
      return text[0] == '=' ? std::nullopt : std::optional(std::pair(text[i - 1] == ':' ? i - 1 : i, i + 1));
  }
  return std::nullopt;
}

/// Whether a bracket opens on numbers or on another bracket.
bool holds_list(std::string_view text) {
  const std::size_t bracket = text.find_first_of("[{");
  if (bracket == std::string_view::npos) return false;
  const std::string_view inside = trimmed(text.substr(bracket + 1));
  return inside.empty() || inside[0] == '[' || inside[0] == '{' ||
         (starts_with_number(inside) && inside.find_first_of(" ,;") < inside.find_first_of("]}"));
}

/// For a message.
std::string_view start_of(std::string_view text) {
  return text.substr(0, std::min<std::size_t>(text.substr(0, 40).find('\n'), 40));
}

[[noreturn]] void fail_unevaluated(const Line& line) {
  line.fail("'{}' is not evaluated; write the numbers out", start_of(line.text));
}

}  // namespace

bool take_prompt(Cursor& cursor) {
  for (const char* prompt : {">>>", ">>", "julia>", "sage:", "> "}) {
    if (cursor.take(prompt)) return true;
  }
  Cursor after = cursor;
  if (after.take("octave:") && is_plain_count(after.take_word()) && after.take(">")) return (cursor = after, true);
  after = cursor;
  const std::string_view name = after.take_name();
  if ((name != "In" && name != "Out") || !after.take("[") || !is_plain_count(after.take_word()) || !after.take("]"))
    return false;
  after.take("//MatrixForm");
  if (!after.take(":=") && !after.take(":") && !after.take("=")) return false;
  cursor = after;
  return name == "In";
}

std::optional<Assignee> take_assignee(Cursor& cursor) {
  Cursor labelled = cursor;
  if (const std::string_view name = labelled.take_name();
      !name.empty() && labelled.take(":") && starts_literal(labelled)) {
    cursor = labelled;
    return Assignee{std::string(name)};
  }
  const Line line = cursor.line();
  const auto sign = assignment_in(line.text);
  if (!sign || line.text[0] == '<' || line.text[0] == '{' || is_display_header(line.text)) return std::nullopt;
  Cursor target(line.text.substr(0, sign->first));
  target.take("const ");
  Assignee result{std::string(target.take_name())};
  target.skip_blanks();
  const std::vector<std::string_view> subscripts = words_of(target.rest(), "()[], ");
  const bool paged = subscripts.size() > 2 && subscripts[0] == ":" && subscripts[1] == ":" &&
                     (target.peek() == '(' || (target.peek() == '[' && result.name.empty()));
  if (!paged && (result.name.empty() || !target.rest().empty())) {
    if (starts_literal(cursor) && result.name.empty()) return std::nullopt;
    line.fail("expected NAME = or NAME(:,:,k) =, but '{}' is not evaluated", line.text.substr(0, 40));
  }
  for (std::size_t i = 2; i < subscripts.size(); ++i) result.page.push_back(line.count(subscripts[i]));
  cursor.advance_to(line.text.begin() + sign->second);
  cursor.skip_blanks();
  return result;
}

bool assigns_array(std::string_view text) {
  const std::string_view start = text.substr(0, 400);
  for (std::size_t i = start.find_first_of("[{"); i != std::string_view::npos; i = start.find_first_of("[{", i + 1)) {
    const std::string_view before = trimmed(start.substr(0, i));
    if ((before.ends_with('=') || before.ends_with('(') ||
         (before.ends_with(':') && start.substr(i).starts_with("[["))) &&
        holds_list(start.substr(i)))
      return true;
  }
  const auto sign = assignment_in(text);
  if (!sign || text.starts_with("sep=")) return false;
  std::string_view value = trimmed(text.substr(sign->second));
  if (value.empty() || text.find("(:") < sign->first || starts_literal(Cursor(value)) || is_common_factor(value) ||
      is_display_header(value)) {
    return true;
  }
  Cursor name(text.substr(0, sign->first));
  if (name.take_name().empty() || !name.ends_line()) return false;
  return holds_list(value) || value.ends_with('(') ||
         (value.find("×") < 12 && !take_size(value).empty() && value.empty());
}

Array take_value(Cursor& cursor, const ReadOptions& options) {
  const Line start = cursor.here();
  const bool literal = starts_literal(cursor);
  const std::string_view from = cursor.rest();
  if (!literal) {
    const Line value{start.number, Cursor(cursor).skip_expression()};
    if (value.text.empty() || value.text.find_first_not_of("0123456789+-./eEdD") != std::string_view::npos)
      fail_unevaluated(value);
  }
  Array array = literal ? take_literal(cursor) : Array::dense({1, 1}, {start.value(cursor.take_word())}, Layout::rows);
  const std::string_view written(from.begin(), cursor.rest().begin());
  if (cursor.take("//")) cursor.expect("MatrixForm");
  // In Python, % 2 is a remainder.
  const bool remainder = (cursor.skip_blanks(), cursor.peek() == '%') &&
                         (written.ends_with("]]") || written.ends_with(')')) &&
                         is_plain_count(Cursor(cursor.rest().substr(1)).line().text);
  const bool ends = cursor.ends_line() || cursor.peek() == ';' || (cursor.take(":") && cursor.ends_line());
  Cursor next = cursor;  // after a comma, MATLAB has another statement and Python the rest of a tuple
  if (remainder || (!ends && !(next.take(",") && (next.ends_line() || !starts_literal(next)))))
    cursor.here().fail("'{}' after the array is not evaluated; write the numbers out", start_of(cursor.rest()));
  const std::size_t point = written.find('.');
  if (written.starts_with("tensor(") && point != std::string_view::npos &&
      written.find_first_not_of("0123456789", point + 1) == point + 5) {
    options.warn(
        "these are numbers as PyTorch prints them, rounded to four decimals; print X.tolist(), or save the array");
  }
  return array;
}

std::string_view skip_unread_value(Cursor& cursor) {
  const Line line = cursor.line();
  if (cursor.peek() == '<') {  // its commas are inside no bracket that is counted
    cursor.advance_to(line.text.end());
    if (line.text.find('=') != std::string_view::npos) fail_unevaluated(line);
    return line.text;
  }
  const std::string_view expression = cursor.skip_expression();
  const auto sign = assignment_in(expression);
  if (sign && expression.substr(0, sign->first).find_first_of("'\"") == std::string_view::npos) fail_unevaluated(line);
  return expression;
}

Shape lengths_of_zeros(std::string_view expression) {
  Shape lengths;
  for (const std::string_view word : words_of(expression.substr(expression.find('(')), "()[], ")) {
    const std::optional<Number> length = Number::parse_short(word);
    if (!length || !length->to_index()) return {};
    lengths.push_back(*length->to_index());
  }
  return lengths.size() > 2 ? lengths : Shape();
}

std::string name_shown_by(std::string_view text) {
  Cursor cursor(text);
  std::string_view name = cursor.take_name();
  if (is_one_of(name, "print println pprint disp display repr") && cursor.take("(")) {
    name = cursor.take_name();
    if (!cursor.take(")")) return "";
  }
  if (!cursor.take(":")) cursor.take(";");
  const bool is_command = is_one_of(name, "clear clc format else try end");
  return cursor.ends_line() && !is_command && name.find('.') == std::string_view::npos ? std::string(name) : "";
}

bool is_idle_command(const Line& line, bool at_start) {
  const std::string_view word = Cursor(line.text).take_name();
  if (is_one_of(word, "if elif else elseif for while switch try")) fail_unevaluated(line);
  return is_one_of(word, "import using format clc close library end print disp save") ||
         (word == "from" && line.text.substr(0, 400).find(" import ") != std::string_view::npos) ||
         (at_start && is_one_of(word, "clear clearvars restart"));
}

bool starts_with_number(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  if (text.starts_with('.')) text.remove_prefix(1);
  return !text.empty() && is_digit(text[0]);
}

void check_skipped_statement(const Line& line) {
  if (holds_list(line.text) || line.text.ends_with('(') || line.text.find('=') < line.text.find_last_not_of('=')) {
    fail_unevaluated(line);
  }
}

}  // namespace paretoeig
