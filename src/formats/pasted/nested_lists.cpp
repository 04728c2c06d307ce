#include <fmt/format.h>

#include <algorithm>

#include "formats/pasted/literal.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// `np.float64` is "float64".
std::string last_name(std::string_view name) { return lowercase(name.substr(name.rfind('.') + 1)); }

bool is_sparse_call(std::string_view last) { return last.ends_with("_matrix") || last.ends_with("_array"); }

class ListReader {
 public:
  explicit ListReader(Cursor& cursor) : cursor_(cursor) {}

  Array read() {
    item(0, 0);
    return Array::dense(shape_, std::move(values_), Layout::rows);
  }

 private:
  /// `depth` counts the lists around it, and `nesting` also the calls.
  void item(std::size_t depth, int nesting) {
    if (nesting > limits::nesting)
      fail(fmt::format("brackets are nested deeper than the limit of {}", limits::nesting));
    cursor_.skip_space();
    const char first = cursor_.peek();
    if (first == '[' || first == '(' || first == '{') return list(depth, nesting);
    if (first == '\'' || first == '"') {
      cursor_.advance(1);
      add(depth, literal_number(cursor_.here(), cursor_.take_word()));
      return cursor_.expect({&first, 1});
    }
    if (first == '\0') cursor_.expect("]");
    const std::string_view word = cursor_.take_word();
    if (cursor_.peek() == '(' && !word.empty()) return call(word, depth, nesting);
    add(depth, literal_number(cursor_.here(), word.empty() ? cursor_.line().text : word));
  }

  void list(std::size_t depth, int nesting) {
    const char opener = cursor_.peek();
    const char closer = opener == '[' ? ']' : opener == '(' ? ')' : '}';
    if (!values_.empty() && depth >= shape_.size()) fail("a list stands where a number should");
    if (depth == 0) braces_ = opener == '{';
    if (braces_ != (opener == '{')) fail("braces and brackets are mixed; save a cell array in a MAT file");
    shape_.resize(std::max(shape_.size(), depth + 1));
    cursor_.advance(1);
    std::size_t count = 0;
    char separator = opener == '[' ? '\0' : ',';
    for (cursor_.skip_space(); cursor_.peek() != closer; ++count) {
      item(depth + 1, nesting + 1);
      const int line = cursor_.here().number;
      cursor_.skip_blanks();
      if (cursor_.peek() == '%' && depth + 1 == shape_.size()) fail("'%' is not evaluated");
      cursor_.skip_space();
      if (cursor_.peek() == closer) continue;
      if (cursor_.peek() == '\0') cursor_.expect("]");
      const char next = cursor_.peek() == ',' || cursor_.peek() == ';' ? cursor_.peek() : ' ';
      check_separator(depth, std::exchange(separator, next), next, line == cursor_.here().number);
      if (next != ' ') cursor_.advance(1);
      cursor_.skip_space();
    }
    cursor_.advance(1);
    if (count == 0) fail("a list is empty");
    if (shape_[depth] != 0 && shape_[depth] != count)
      fail(fmt::format("a list has {} items, but those before it have {}", count, shape_[depth]));
    shape_[depth] = count;
  }

  /// With commas, [1 -2, 3] is a difference. [[1; 2], [3; 4]] in MATLAB and [[1, 2] [3, 4]] in Julia list columns.
  void check_separator(std::size_t depth, char before, char next, bool same_line) {
    const bool numbers = depth + 1 == shape_.size();
    commas_ = commas_ || (numbers && next == ',');
    if (numbers ? next == ';' : next == ' ' && commas_ && same_line)
      fail("these inner lists may be columns; write the matrix by rows, as [1 2; 3 4] or [[1, 2], [3, 4]]");
    if (numbers && before != '\0' && before != next) {
      const std::string_view word = Cursor(cursor_).take_word();
      if (next == ' ' && !word.empty()) static_cast<void>(literal_number(cursor_.here(), word));
      fail("a comma is missing, or this is an expression, which is not evaluated");
    }
  }

  void call(std::string_view name, std::size_t depth, int nesting) {
    const std::string last = last_name(name);
    const bool fraction = last == "fraction" || last == "rational" || last == "mpq";
    if (!fraction && !is_conversion(name)) fail(fmt::format("'{}(...)' is not evaluated", name.substr(0, 40)));
    const std::size_t start = values_.size();
    cursor_.advance(1);
    cursor_.skip_space();
    if (is_sparse_call(last) && cursor_.peek() == '(')
      fail(fmt::format("{:.40} of a tuple is not evaluated; write the matrix out, or save it with save_npz", name));
    item(depth, nesting + 1);
    if (fraction && cursor_.take(",")) {
      const Rational below = literal_number(cursor_.here(), cursor_.take_word()).to_rational();
      if (below.is_zero() || depth != shape_.size()) fail("this is not a fraction");
      values_.back() = Number(values_.back().to_rational() / below);
    }
    const Keywords keywords = take_keywords(cursor_);
    if (const Shape own(shape_.begin() + static_cast<std::ptrdiff_t>(depth), shape_.end());
        keywords.shape && keywords.shape != own)
      fail(fmt::format("its shape is given as {}, but the lists make {}", shown_shape(*keywords.shape),
                       shown_shape(own)));
    for (const std::string_view type : {keywords.type, !fraction && is_type_name(name) ? name : ""}) {
      if (!type.empty() && cast_numbers(cursor_.here(), type, std::span(values_).subspan(start)))
        cursor_.note_rounding();
    }
  }

  void add(std::size_t depth, Number number) {
    if (depth != shape_.size()) fail("a number stands where a list should");
    if (values_.size() >= limits::entries) fail(fmt::format("more numbers than the limit of {}", limits::entries));
    values_.push_back(std::move(number));
  }

  [[noreturn]] void fail(std::string_view cause) const { cursor_.here().fail(cause); }

  Cursor& cursor_;
  Shape shape_;
  std::vector<Number> values_;
  bool braces_ = false;
  bool commas_ = false;
};

}  // namespace

Array take_nested_lists(Cursor& cursor) { return ListReader(cursor).read(); }

bool is_conversion(std::string_view name) {
  constexpr std::string_view names =
      "array asarray matrix mat asmatrix tensor as_tensor devicearray constant dataframe sparsematrix immutablematrix "
      "immutabledensematrix mutabledensematrix csr_matrix csc_matrix coo_matrix csr_array csc_array coo_array";
  const std::string last = last_name(name);
  return std::all_of(name.begin(), name.end(), [](char c) { return is_name_character(c) || c == '.'; }) &&
         ((is_type_name(last) && !is_one_of(last, "real any rational")) || is_one_of(last, names));
}

Keywords take_keywords(Cursor& cursor) {
  constexpr std::string_view harmless = "device requires_grad grad_fn weak_type order copy name precision";
  Keywords keywords;
  for (cursor.skip_space(); cursor.take(","); cursor.skip_space()) {
    cursor.skip_space();
    if (cursor.peek() == ')') break;
    const Line line = cursor.here();
    const std::string_view argument = cursor.skip_expression();
    const std::size_t equals = argument.find('=');
    const std::string_view key = trimmed(argument.substr(0, equals));
    const std::string_view value = equals == std::string_view::npos ? key : trimmed(argument.substr(equals + 1));
    // Maple's shape = symmetric and its storage = diagonal change the matrix.
    const bool describes =
        (key == "shape" && value == "[]") || (key == "storage" && (value == "rectangular" || value == "sparse"));
    if (key == "dtype" || key == "datatype" || (equals == std::string_view::npos && is_type_name(key))) {
      keywords.type = value == "None" ? "" : value;
    } else if (key == "shape" && value.starts_with('(')) {
      keywords.shape.emplace();
      for (const std::string_view length : words_of(value, "(), \t\n")) keywords.shape->push_back(line.count(length));
    } else if (!describes && !is_one_of(key, harmless)) {
      line.fail("the argument '{}' is not evaluated; write the numbers out", argument.substr(0, 40));
    }
  }
  cursor.expect(")");
  return keywords;
}

Number literal_number(const Line& line, std::string_view word, bool julia) {
  if (std::optional<Number> number = Number::parse_short(word)) return std::move(*number);
  if (word == "True" || word == "true" || word == "TRUE") return Number::of_integer(1);
  if (word == "False" || word == "false" || word == "FALSE") return {};
  std::string text(word);
  if (text.ends_with('L') || text.ends_with('`')) text.pop_back();
  replace_all(text, "`*^", "e");
  replace_all(text, "*^", "e");
  std::replace(text.begin(), text.end(), 'f', 'e');
  if (julia) replace_all(text, "//", "/");
  const bool respelled = text.find_first_not_of("0123456789+-./e") == std::string::npos;
  return line.value(respelled ? text : word);
}

}  // namespace paretoeig
