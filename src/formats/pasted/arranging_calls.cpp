/// Calls that arrange written numbers into an array, each in the order of its own language.

#include <algorithm>

#include "formats/pasted/literal.hpp"
#include "formats/pasted/pages.hpp"

namespace paretoeig {
namespace {

/// The arguments of a call, each of them a count, a literal, or one of R's vectors.
class Call {
 public:
  Call(Cursor& cursor, int depth) : cursor_(cursor), depth_(depth), start_(cursor.here()) {
    cursor.expect("(");
    cursor.skip_space();
  }

  /// MATLAB's cat(3, ...).
  Array pages() {
    if (count() != 3) start_.fail("only cat(3, ...) is read");
    Pages pages;
    while (more()) pages.emplace(std::vector{static_cast<int>(pages.size()) + 1}, Page::of(start_, literal()));
    if (pages.empty()) start_.fail("no numbers follow");
    return assembled(std::move(pages));
  }

  /// MATLAB's and Julia's reshape(values, 2, 2, 2), which goes by columns.
  Array reshaped() {
    const Array flat = literal();
    Shape shape;
    while (more()) shape.push_back(count());
    if (shape.size() < 2 || std::count(flat.shape.begin(), flat.shape.end(), 1) + 1 < std::ssize(flat.shape))
      start_.fail("only reshape(vector, n, n, ...) is read");
    return Array::dense(shape, flat.values(), Layout::columns);
  }

  /// sparse(matrix), or sparse(rows, columns, values, m, n) as Julia prints it.
  Array sparse() {
    Array first = literal();
    if (!more()) return first;
    const std::vector<Number> rows = first.values();
    const std::vector<Number> columns = literal().values();
    const std::vector<Number> values = (cursor_.expect(","), literal().values());
    Shape shape;
    while (more()) shape.push_back(count());
    if (shape.size() != 2 || rows.size() != values.size() || columns.size() != values.size())
      start_.fail("expected sparse(rows, columns, values, m, n), with three lists of one length");
    std::vector<Placed> entries(values.size());
    for (std::size_t e = 0; e < entries.size(); ++e)
      entries[e] = {position_in(shape, rows[e].to_index().value_or(0) - 1, columns[e].to_index().value_or(0) - 1),
                    values[e]};
    return Array::listed(shape, std::move(entries), true);
  }

  /// SymPy's and Maple's Matrix(2, 2, ...), with lists by rows or with Maple's {(1, 2) = 5, ...}.
  Array sized() {
    const Shape shape{count(), (cursor_.expect(","), count())};
    cursor_.expect(",");
    cursor_.skip_space();
    std::vector<Placed> entries;
    std::optional<Array> lists;
    if (cursor_.take("{")) {
      for (; cursor_.skip_space(), !cursor_.take("}"); cursor_.take(",")) {
        const auto row = static_cast<int>((cursor_.expect("("), count()));
        const auto column = static_cast<int>((cursor_.expect(","), count()));
        cursor_.expect(")");
        cursor_.expect("=");
        entries.push_back({position_in(shape, row - 1, column - 1), number()});
      }
    } else if (lists = take_nested_lists(cursor_); lists->shape.size() != 1 && lists->shape != shape) {
      start_.fail("the lists are {}, and not {}", shown_shape(lists->shape), shown_shape(shape));
    }
    const Keywords keywords = take_keywords(cursor_);
    if (keywords.shape) start_.fail("its shape is given twice");
    Array array = lists ? Array::dense(shape, lists->values(), Layout::rows) : Array::listed(shape, std::move(entries));
    array.entries->for_each([&](std::uint64_t /*position*/, Number value) {
      if (!keywords.type.empty() && cast_numbers(start_, keywords.type, {&value, 1}))
        start_.fail("the type {:.40} would round its numbers", keywords.type);
    });
    return array;
  }

  /// R's matrix(c(...), nrow = 2), array(c(...), dim = c(...)) and what dput writes. They go by columns.
  Array of_vector(bool matrix) {
    std::vector<Number> values = vector();
    std::map<std::string_view, std::size_t> given;
    Shape shape;
    Layout layout = Layout::columns;
    while (more()) {
      Cursor named = cursor_;
      named.take(".");
      std::string_view key = named.take_name();
      if (named.take("=")) {
        cursor_ = named;
      } else {
        key = !matrix ? "dim" : given.contains("nrow") ? "ncol" : "nrow";
      }
      if (matrix && (key == "nrow" || key == "ncol") && !given.contains(key)) {
        given[key] = count();
      } else if (!matrix && lowercase(key) == "dim" && shape.empty()) {
        for (const Number& length : vector()) shape.push_back(length.to_index().value_or(0));
      } else if (matrix && key == "byrow") {
        const bool by_rows = cursor_.take("TRUE") || cursor_.take("T");
        if (!by_rows && !cursor_.take("FALSE")) cursor_.expect("F");
        layout = by_rows ? Layout::rows : Layout::columns;
      } else if (lowercase(key) == "dimnames") {
        cursor_.skip_expression();
      } else {
        start_.fail("the argument '{}' is not evaluated; write the numbers out", key.substr(0, 40));
      }
    }
    const auto length = [&](const char* key, const char* other) {
      return given.contains(key) ? given[key] : values.size() / std::max<std::size_t>(given.at(other), 1);
    };
    if (!given.empty()) shape = {length("nrow", "ncol"), length("ncol", "nrow")};
    if (shape.empty()) shape = {values.size(), 1};
    return Array::dense(shape, std::move(values), layout);
  }

  /// NumPy's matrix('1 2; 3 4').
  Array of_string() {
    const char quote = cursor_.peek();
    cursor_.advance(1);
    Pages pages{{{}, Page{start_}}};
    for (std::size_t row = 0; !cursor_.take({&quote, 1});) {
      if (cursor_.take(";")) {
        ++row;
      } else if (!cursor_.take(",")) {
        pages.at({}).add(row, number());
      }
    }
    cursor_.expect(")");
    return assembled(std::move(pages));
  }

  /// R's rbind(c(...), c(...)) and cbind.
  Array bound(Layout layout) {
    std::vector<Number> values = vector();
    const std::size_t length = values.size();
    while (more()) {
      const std::vector<Number> next = vector();
      if (next.size() != length) start_.fail("its vectors differ in length");
      values.insert(values.end(), next.begin(), next.end());
    }
    const std::size_t parts = values.size() / length;
    return Array::dense(layout == Layout::rows ? Shape{parts, length} : Shape{length, parts}, std::move(values),
                        layout);
  }

 private:
  Array literal() { return take_literal(cursor_, depth_ + 1); }

  /// Takes the comma before another argument, or else the closing parenthesis.
  bool more() {
    cursor_.skip_space();
    const bool comma = cursor_.take(",");
    comma ? cursor_.skip_space() : cursor_.expect(")");
    return comma;
  }

  Number number() {
    cursor_.skip_space();
    return literal_number(cursor_.here(), cursor_.take_word());
  }

  std::size_t count() {
    const std::optional<int> value = number().to_index();
    if (!value) start_.fail("a length is not a count");
    return *value;
  }

  std::vector<Number> vector() {
    std::vector<Number> values;
    const bool is_combined = !starts_range(cursor_);
    if (is_combined) cursor_.expect("c(");
    do {
      starts_range(cursor_) ? add_range(values) : values.push_back(number());
    } while (is_combined && more());
    return values;
  }

  /// It may count down. A few characters must not make millions of numbers, so its length has a limit of its own.
  void add_range(std::vector<Number>& values) {
    constexpr int longest = 1 << 16;
    cursor_.skip_space();
    const std::string_view word = cursor_.take_word();
    const auto end = [&](std::string_view text) {
      const Number number = literal_number(start_, text);
      const std::optional<int> size = (number.sign() < 0 ? -number : number).to_index();
      if (!size) start_.fail("the range {:.40} is not of whole numbers", word);
      return std::int64_t{number.sign()} * *size;
    };
    const std::int64_t first = end(word.substr(0, word.find(':')));
    const std::int64_t last = end(word.substr(word.find(':') + 1));
    if (std::abs(last - first) + std::ssize(values) >= longest)
      start_.fail("ranges are read up to {} numbers; save the array to a file", longest);
    for (std::int64_t step = 0; step <= std::abs(last - first); ++step) {
      const std::int64_t value = first + (first <= last ? step : -step);
      values.push_back(Number::of_integer(std::abs(value), value < 0));
    }
  }

  Cursor& cursor_;
  int depth_;
  Line start_;
};

}  // namespace

bool starts_range(Cursor cursor) {
  cursor.skip_space();
  const std::string_view word = cursor.take_word();
  return std::ranges::count(word, ':') == 1 && word.find_first_not_of("-0123456789L:") == std::string_view::npos &&
         word.front() != ':' && word.back() != ':';
}

std::optional<Array> take_arranging_call(Cursor& cursor, int depth) {
  Cursor after = cursor;
  const std::string_view name = after.take_name();
  Cursor inside = after;
  if (!inside.take("(")) return std::nullopt;
  inside.skip_space();
  const auto call = [&] { return Call(cursor = after, depth); };
  if ((inside.rest().starts_with("c(") || starts_range(inside)) && is_one_of(name, "matrix array structure"))
    return call().of_vector(name == "matrix");
  if (is_digit(inside.peek()) && is_conversion(name) && name.ends_with("Matrix")) return call().sized();
  if ((inside.peek() == '\'' || inside.peek() == '"') && is_conversion(name) &&
      name.find("mat") != std::string_view::npos)
    return call().of_string();
  if (name == "cat") return call().pages();
  if (name == "reshape") return call().reshaped();
  if (name == "sparse") return call().sparse();
  if (name == "rbind" || name == "cbind") return call().bound(name == "rbind" ? Layout::rows : Layout::columns);
  return std::nullopt;
}

}  // namespace paretoeig
