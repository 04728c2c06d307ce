#include "formats/pasted/cursor.hpp"

#include <algorithm>
#include <array>

namespace paretoeig {

Line Cursor::line() const {
  if (known_end_ == nullptr || rest_.begin() > known_end_) {
    known_line_ = {rest_.begin(),
                   std::ranges::find_if(rest_, [](char c) { return c == '\n' || c == '%' || c == '#'; })};
    known_end_ = known_line_.end();
    known_line_ = trimmed(known_line_);
  }
  return {number_, trimmed({rest_.begin(), std::max(rest_.begin(), known_line_.end())})};
}

bool Cursor::ends_line() {
  skip_blanks();
  return peek() == '\0' || peek() == '\n' || peek() == '%' || peek() == '#' || rest_.starts_with("(*");
}

void Cursor::advance(std::size_t count) {
  for (const char c : rest_.substr(0, count)) {
    number_ += c == '\n' ? 1 : 0;
    starts_line_ = c == '\n' || (starts_line_ && c <= ' ' && c > 0);
  }
  rest_.remove_prefix(std::min(count, rest_.size()));
}

void Cursor::skip_blanks() {
  while (peek() == ' ' || peek() == '\t' || peek() == '\f') rest_.remove_prefix(1);
}

void Cursor::skip_space() {
  for (int depth = 0; !rest_.empty() && (ends_line() || depth > 0);) {  // of block comments
    if (depth == 0 && rest_.starts_with("(*")) {
      advance(std::min(rest_.find("*)", 2), rest_.size()) + 2);
      continue;
    }
    const std::size_t length = std::min(rest_.find('\n'), rest_.size());
    const std::string_view text = starts_line_ ? trimmed(rest_.substr(0, length)) : "";
    if (text == "%{" || text == "#{" || text == "#=") ++depth;
    if (depth > 0 && (text == "%}" || text == "#}" || text == "=#")) --depth;
    advance(length + 1);
  }
}

std::string_view Cursor::skip_expression() {
  const Cursor start = *this;
  char before = '=';
  for (int depth = 0;;) {
    if (ends_line()) {
      if (depth == 0) break;
      skip_space();
      if (rest_.empty()) start.here().fail("a bracket is never closed; the file may be cut short");
    }
    const char c = peek();
    const bool closes = c == ')' || c == ']' || c == '}';
    if (depth == 0 && (closes || c == ',' || c == ';')) break;
    depth += closes ? -1 : c == '(' || c == '[' || c == '{' ? 1 : 0;
    std::size_t length = 1;
    if (c == '"' || (c == '\'' && std::string_view("=(,[{").find(before) != std::string_view::npos)) {  // a string
      const std::size_t end = rest_.find_first_of(c == '"' ? "\"\n" : "'\n", 1);
      if (end != std::string_view::npos && rest_[end] == c) length = end + 1;
    } else if (depth == 0 && rest_.starts_with("...")) {  // it goes on in the next line
      length = std::min(rest_.find('\n'), rest_.size()) + 1;
    }
    before = c;
    advance(length);
  }
  return trimmed({start.rest_.begin(), rest_.begin()});
}

bool Cursor::take(std::string_view text) {
  skip_blanks();
  if (!rest_.starts_with(text)) return false;
  advance(text.size());
  return true;
}

std::string_view Cursor::take_name() {
  skip_blanks();
  if (!is_name_character(peek()) || is_digit(peek())) return {};
  const std::string_view name(rest_.begin(), std::find_if(rest_.begin(), rest_.end(),
                                                          [](char c) { return !is_name_character(c) && c != '.'; }));
  advance(name.size());
  return name;
}

std::string_view Cursor::take_word() {
  static constexpr auto ends_word = [] {
    std::array<bool, 256> table{};
    for (const char c : std::string_view(" \t\n\f,;|()[]{}<>'\"%#")) table.at(c) = true;
    return table;
  }();
  skip_blanks();
  std::size_t length = 0;
  while (length < rest_.size() && !ends_word[static_cast<unsigned char>(rest_[length])]) ++length;
  starts_line_ = starts_line_ && length == 0;
  return std::exchange(rest_, rest_.substr(length)).substr(0, length);
}

void Cursor::expect(std::string_view text) {
  skip_space();
  if (take(text)) return;
  if (rest_.empty()) here().fail("a bracket is never closed; the file may be cut short");
  here().fail("expected '{}', but '{}' follows, which is not evaluated", text, line().text.substr(0, 40));
}

}  // namespace paretoeig
