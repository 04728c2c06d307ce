/// The literals that are not lists in lists: rows between brackets. And which literal stands where.
#include "formats/pasted/literal.hpp"

#include <algorithm>
#include <array>

#include "formats/pasted/pages.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// MATLAB's and Julia's [1 2; 3 4]. In Julia, k semicolons from three on start a page in dimension k.
Array take_rows(Cursor& cursor) {
  const Line start = cursor.here();
  cursor.expect("[");
  std::vector<std::pair<std::vector<int>, Page>> written{{{}, Page{start}}};
  for (std::size_t row = 0; !cursor.take("]");) {
    Page& page = written.back().second;
    if (cursor.take("...")) {  // the row goes on in the next line
      const std::string_view rest = cursor.line().text;
      if (rest.find_first_of("0123456789+-.,;]") == 0) static_cast<void>(cursor.here().value("..."));
      cursor.advance(std::min(cursor.rest().find('\n'), cursor.rest().size()) + 1);
    } else if (cursor.peek() == ';' || cursor.ends_line()) {
      if (cursor.peek() == '\0') start.fail("this [ is never closed; the file may be cut short");
      const std::size_t run = std::min(cursor.rest().find_first_not_of(';'), cursor.rest().size());
      cursor.advance(run);
      cursor.skip_space();
      row = page.rows.size();
      if (run < 3 || cursor.peek() == ']') continue;
      if (run > limits::order) start.fail("its order is past the limit of {}", limits::order);
      std::vector<int> place = written.back().first;
      place.resize(std::max(place.size(), run - 2), 1);
      std::fill_n(place.begin(), run - 3, 1);
      ++place[run - 3];
      written.emplace_back(place, Page{cursor.here()});
      row = 0;
    } else if (!cursor.take(",")) {
      Cursor word_start = cursor;
      std::string_view word = cursor.take_word();
      if (word.size() > 3 && word.ends_with("...")) {
        word.remove_suffix(3);
        word_start.advance(word.size());
        cursor = word_start;
      }
      page.add(row, literal_number(cursor.here(), word.empty() ? cursor.line().text : word, true));
    }
  }
  Pages pages;
  const std::size_t trailing = written.back().first.size();
  for (auto& [place, page] : written) {
    place.resize(trailing, 1);
    pages.emplace(place, std::move(page));
  }
  return assembled(std::move(pages));
}

/// Maple's <<1, 3> | <2, 4>> and <1, 2; 3, 4>. Bars join side by side; commas stack, unless semicolons part rows.
Page take_angles(Cursor& cursor, int depth) {
  Page whole{cursor.here()};
  if (depth > 2) whole.start.fail("these angle brackets are nested too deep");
  cursor.skip_space();
  if (!cursor.take("<")) return {whole.start, {{literal_number(cursor.here(), cursor.take_word())}}};
  std::vector<Page> parts;
  std::string separators;
  while (!separators.ends_with('>')) {
    parts.push_back(take_angles(cursor, depth + 1));
    cursor.skip_space();
    separators += cursor.peek() == ',' || cursor.peek() == ';' || cursor.peek() == '|' ? cursor.peek() : '>';
    cursor.expect({&separators.back(), 1});
  }
  const auto has = [&](char separator) { return separators.find(separator) != std::string::npos; };
  if (has('|') && (has(',') || has(';')))
    whole.start.fail("bars and commas are mixed; put each column between < and >");
  const bool stacks = !has('|') && !has(';');
  for (std::size_t p = 0, top = 0; p < parts.size(); ++p) {
    if (top < whole.rows.size() && top + parts[p].rows.size() != whole.rows.size())
      whole.start.fail("its parts are ragged");
    for (std::size_t i = 0; i < parts[p].rows.size(); ++i) {
      for (Number& number : parts[p].rows[i]) whole.add(top + i, std::move(number));
    }
    if (stacks || separators[p] == ';') top = whole.rows.size();
  }
  return whole;
}

/// Julia's Float64[...] and Rational{Int64}[...]. Returns the type, or nothing with the cursor where it was.
std::optional<std::string_view> take_element_type(Cursor& cursor) {
  Cursor after = cursor;
  const std::string_view name = after.take_name();
  if (name == "Rational" && after.take("{") && !after.take_name().empty()) after.take("}");
  constexpr std::array starts{"Float", "Int", "UInt", "Bool", "Rational", "Real", "Any", "Big"};
  if (after.peek() != '[' || std::ranges::none_of(starts, [&](const char* start) { return name.starts_with(start); }))
    return std::nullopt;
  cursor = after;
  return name;
}

/// At a bracket: whether lists or calls come next, and not numbers.
bool opens_lists(Cursor cursor) {
  cursor.advance(1);
  cursor.skip_space();
  if (!cursor.take_name().empty()) return cursor.peek() == '(';
  return std::string_view("[({'\"").find(cursor.peek()) != std::string_view::npos;
}

/// At an opening parenthesis: whether MATLAB's rows come next, with a semicolon, or with lines and no commas, before
/// any bracket closes.
bool opens_rows(Cursor cursor) {
  cursor.advance(1);
  cursor.skip_space();
  if (cursor.peek() != '[' || opens_lists(cursor)) return false;
  const std::string_view inside = cursor.rest().substr(0, cursor.rest().find_first_of("[];", 1) + 1);
  return inside.ends_with(';') ||
         (inside.find('\n') != std::string_view::npos && inside.find(',') == std::string_view::npos);
}

}  // namespace

bool starts_literal(Cursor cursor) {
  cursor.skip_blanks();
  const char first = cursor.peek();
  if (first == '(') return opens_lists(cursor);
  if (first == '<') {  // and not a heading such as <x>
    cursor.advance(1);
    cursor.skip_blanks();
    return cursor.rest().starts_with("tf.") || cursor.peek() == '<' || cursor.peek() == '-' || is_digit(cursor.peek());
  }
  if (first == '[' || first == '{' || take_element_type(cursor)) return true;
  const std::string_view name = cursor.take_name();
  if (name == "MatrixForm") return cursor.peek() == '[';
  const bool makes_array = is_one_of(name, "cat reshape sparse full sym structure rbind cbind");
  if (cursor.peek() != '(' || (!makes_array && !is_conversion(name))) return false;
  cursor.advance(1);
  cursor.skip_space();
  // Not so in a title such as "Matrix(3x3)".
  if (starts_range(cursor)) return true;
  if (is_digit(cursor.peek())) return is_plain_count(cursor.take_word()) && cursor.take(",");
  if (cursor.peek() == '\'' || cursor.peek() == '"') return name.ends_with("matrix") || name.ends_with("mat");
  return cursor.peek() == '[' || cursor.peek() == '(' || (!cursor.take_name().empty() && cursor.peek() == '(');
}

Array take_literal(Cursor& cursor, int depth) {
  if (depth > limits::nesting) cursor.here().fail("brackets are nested deeper than the limit of {}", limits::nesting);
  cursor.skip_space();
  const Line start = cursor.here();
  const auto closed_by = [&](std::string_view closer) {
    Array array = take_literal(cursor, depth + 1);
    cursor.expect(closer);
    return array;
  };
  const auto of_type = [&](std::string_view type, Array array) {
    std::vector<Number> values = array.values();
    if (!cast_numbers(start, type, values)) return array;
    cursor.note_rounding();
    return Array::dense(array.shape, std::move(values), Layout::rows);
  };
  if (cursor.take("MatrixForm[")) return closed_by("]");
  if (cursor.rest().starts_with("<tf.")) {  // <tf.Tensor: shape=(2, 2), dtype=float32, numpy=array(...)>
    cursor.advance(std::min(cursor.rest().find("numpy="), cursor.rest().size()));
    cursor.expect("numpy=");
    return closed_by(">");
  }
  if (cursor.peek() == '<') return assembled({{{}, take_angles(cursor, 0)}});
  if (const auto type = take_element_type(cursor)) return of_type(*type, take_literal(cursor, depth + 1));
  if (cursor.peek() == '[' && !opens_lists(cursor)) return take_rows(cursor);

  if (std::optional<Array> array = take_arranging_call(cursor, depth)) return std::move(*array);
  Cursor after = cursor;
  const std::string_view name = after.take_name();
  const bool keeps = name == "full" || name == "sym";
  if (after.peek() != '(' || (!keeps && !(is_conversion(name) && opens_rows(after)))) return take_nested_lists(cursor);
  cursor = after;
  cursor.advance(1);
  return is_type_name(name) ? of_type(name, closed_by(")")) : closed_by(")");
}

}  // namespace paretoeig
