/// What a solver prints as it goes: labels such as `lambda =`, `Eigenvalue 3:` or `x(:,1) =`, each before its numbers.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/pasted/display.hpp"
#include "host/environment.hpp"
#include "host/words.hpp"
#include "io/claims.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// Numbers, with the lengths of their rows. A row ends at a closing bracket, a semicolon, or outside brackets at a
/// line's end.
struct NumberRun {
  Doubles numbers{};
  std::vector<std::size_t> row_ends{};
  int deepest = 0;

  void add(const TypedNumber& number) {
    numbers.values.push_back(number.value);
    numbers.resolutions.push_back(resolution_of(number.real_part));
  }
  void end_row() {
    if (numbers.values.size() > (row_ends.empty() ? 0 : row_ends.back())) row_ends.push_back(numbers.values.size());
  }
  /// False if the rows differ in length.
  bool take_shape() {
    end_row();
    const std::size_t width = row_ends.empty() ? 0 : row_ends[0];
    numbers.shape = row_ends.size() <= 1 && deepest < 2 ? Shape{width} : Shape{row_ends.size(), width};
    return std::ranges::all_of(row_ends,
                               [&, row = std::size_t{0}](std::size_t end) mutable { return end == ++row * width; });
  }
};

/// Such as `np.float64(` or `array(`.
bool take_wrapper(std::string_view& text) {
  const std::size_t length =
      std::ranges::find_if_not(text, [](char c) { return is_name_character(c) || c == '.'; }) - text.begin();
  const std::string_view name = text.substr(0, length);
  const bool wraps = name.ends_with("array") || name.starts_with("np.float") || name.starts_with("np.complex") ||
                     name == "tensor" || name == "c";
  if (!wraps || !text.substr(length).starts_with('(')) return false;
  text.remove_prefix(length);
  return true;
}

/// The start of what is left of a line. That is enough to tell what comes next, and a long line is not searched again
/// for each number.
std::string_view next_on_line(std::string_view text) {
  text = text.substr(0, 200);
  return trimmed(text.substr(0, text.find('\n')));
}

bool starts_with_word(std::string_view text) {
  text = next_on_line(text);
  std::string_view rest = text;
  return !text.empty() && is_name_character(text[0]) && !TypedNumber::take(rest) && !text.starts_with("and ");
}

/// Whether the number before this text counts or times something, as in "0.5, 12 iterations".
bool starts_with_unit(std::string_view text) {
  if (!starts_with_word(text)) return false;
  text = next_on_line(text);
  const std::string word = lowercase(text.substr(0, std::ranges::find_if_not(text, is_name_character) - text.begin()));
  return (word.size() > 3 && word.ends_with('s')) || word.starts_with("it") || word.starts_with("step") ||
         word.starts_with("sec") || word == "s" || word == "ms";
}

/// As in "number of eigenvalues", but not "run 1 of 2" or an earlier clause.
bool is_about_something_else(std::string_view words) {
  const std::size_t of = words.rfind(" of ");
  return of != std::string_view::npos && of + 4 < words.size() && !is_digit(words[of + 4]) &&
         words.find_first_of(",;:", of) == std::string_view::npos;
}

/// Whether what is left of a line after some numbers holds more of their kind, or may change them.
bool goes_on_with_numbers(std::string_view tail) {
  if ((tail.find_first_of("+-*/^.:") == 0 && tail != "." && !tail.starts_with("--")) || tail.starts_with("×"))
    return true;
  if (tail.substr(0, tail.find_first_of("=:")).find('[') != std::string_view::npos &&
      tail.find_first_of("=:") == std::string_view::npos)
    return true;
  tail.remove_prefix(std::min(tail.find_first_not_of(" ,;|&"), tail.size()));
  if (tail.starts_with("and ")) tail.remove_prefix(4);
  return TypedNumber::take(tail) && !starts_with_unit(tail);
}

/// To the end of its brackets; or of its line; or, if it starts on a later line, of the lines that start with a number.
NumberRun take_run(std::string_view& text) {
  NumberRun run;
  std::string brackets;
  bool starts_below = false;
  for (bool goes_on = true; goes_on && !text.empty();) {
    if (std::string_view rest = text; const std::optional<TypedNumber> number = TypedNumber::take(rest)) {
      if (brackets.empty() && !run.numbers.values.empty() && starts_with_unit(rest)) break;
      run.add(*number);
      text = rest;
      continue;
    }
    take_wrapper(text);
    const char c = text[0];
    if (c == '[' || c == '(') {
      if (brackets.empty() && !run.numbers.values.empty() && !starts_below) break;
      if (std::ssize(brackets) == limits::nesting)
        reject("brackets are nested deeper than the limit of {}", limits::nesting);
      brackets += c;
      run.deepest = std::max(run.deepest, static_cast<int>(std::ranges::count(brackets, '[')));
    } else if ((c == ']' || c == ')') && !brackets.empty()) {
      if (c == ']') run.end_row();
      brackets.pop_back();
      goes_on = !brackets.empty();
    } else if (c == '\n' && brackets.empty()) {
      starts_below = starts_below || run.numbers.values.empty();
      if (!starts_below) break;
      run.end_row();
    } else if (c == ';' && !brackets.empty()) {
      run.end_row();
    } else if (text.starts_with("dtype=") && !brackets.empty()) {
      text.remove_prefix(std::min(text.find(')'), text.size()) - 1);
    } else if (c != ' ' && c != '\t' && c != ',' && c != '\n') {
      break;
    }
    text.remove_prefix(1);
  }
  if (!brackets.empty()) run.row_ends.push_back(0);  // so that it has no shape
  return run;
}

/// The last word before an equals sign or a colon, less any index and ornament: lambda_2, λ(3), Eigenvalue #4, x*.
std::string_view label_before(std::string_view text) {
  const auto drop = [&](std::string_view marks) { text = text.substr(0, text.find_last_not_of(marks) + 1); };
  drop(" \t0123456789()[]{},:_#*^'\"");
  const auto is_letter = [](char c) { return is_name_character(c) || (c & 0x80) != 0; };
  return text.substr(text.rend() - std::find_if_not(text.rbegin(), text.rend(), is_letter));
}

class Printout {
 public:
  Printout(std::string_view text, int dimension) : text_(text), dimension_(dimension) {}

  std::optional<std::vector<Claim>> read(const ReadOptions& options) {
    for (Lines lines(text_); const std::optional<Line> line = lines.next();) {
      if (line->text.starts_with("# name:") || is_common_factor(line->text) || line->text.starts_with("Column") ||
          is_display_header(line->text))
        return std::nullopt;  // the readers of arrays know those
    }
    std::optional<Line> unused;
    const char* done = text_.data();
    for (Lines lines(text_); const std::optional<Line> line = lines.next();) {
      if (line->text.starts_with('#') || line->text.starts_with('%')) continue;
      std::string_view start = line->text.substr(std::min(line->text.find_first_not_of("[( "), line->text.size()));
      if (line->text.data() >= done && !unused && TypedNumber::take(start) && !starts_with_word(start) &&
          start.find_first_of("=:") == std::string_view::npos)
        unused = line;
      done = read_labels(*line, done);
    }
    if (values_.empty()) return std::nullopt;
    if (unused) unused->fail("these numbers have no label, such as lambda = or x =");
    if (!vectors_.empty() && vectors_.size() != values_.size())
      reject("it has {} and {}", counted(values_.size(), "label") + " of λ",
             counted(vectors_.size(), "label") + " of x");
    if (vectors_.empty() && other_list_)
      call_host(
          options.warn,
          fmt::format("line {} may hold a vector, but is not x = and then numbers, so the values are judged alone",
                      *other_list_));
    if (passed_over_)
      call_host(options.warn,
                fmt::format("line {} speaks of an eigenvalue, but is not read as a claim", *passed_over_));
    std::vector<Claim> claims;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const bool is_table = vectors_.empty() && values_[i].shape.size() == 2 && values_[i].columns() > 1;
      for (Claim& claim :
           is_table ? claims_from_rows(values_[i], dimension_, options)
                    : claims_from_columns(values_[i], vectors_.empty() ? nullptr : &vectors_[i], dimension_)) {
        claim.either_sign = claim.either_sign && values_[i].values.size() > 1;
        claims.push_back(std::move(claim));
      }
    }
    return claims;
  }

 private:
  /// Returns how far the text has been read.
  const char* read_labels(const Line& line, const char* done) {
    for (std::size_t mark = 0; (mark = line.text.find_first_of("=:", mark)) != std::string_view::npos; ++mark) {
      if (&line.text[mark] < done || line.text.substr(mark).starts_with(":,")) continue;
      const std::size_t earliest = mark - std::min<std::size_t>(mark, 200);
      const std::string_view label = label_before(line.text.substr(earliest, mark - earliest));
      const bool is_vector = names_vectors(label) || lowercase(label) == "v" || label == "u";
      const std::size_t first = std::max<std::size_t>(done > line.text.data() ? done - line.text.data() : 0, earliest);
      const std::string words = " " + lowercase(line.text.substr(first, mark - first));
      const bool speaks_of_value =
          std::ranges::any_of(std::array{"lambda", "eigen value", "eigenvalue", "λ"},
                              [&](const char* word) { return words.find(word) != std::string::npos; });
      // "Objective value" is no eigenvalue.
      const bool is_value =
          names_values(label) && !is_about_something_else(words) &&
          (!lowercase(label).starts_with("val") || label.data() == line.text.data() || speaks_of_value);
      std::string_view rest = text_.substr(&line.text[mark] + 1 - text_.data());
      if (rest.starts_with('=')) continue;
      const std::string_view typed = next_on_line(rest);
      NumberRun run = take_run(rest);
      if (speaks_of_value && !is_vector && (!is_value || run.numbers.values.empty()) && !passed_over_)
        passed_over_ = line.number;
      if (run.numbers.values.empty()) {
        if (is_value && line.text[mark] == '=') line.fail("no number follows '{}'", label);
        if (is_vector) other_list_ = line.number;
        continue;
      }
      done = rest.data();
      if (!is_value && !is_vector) {
        if (std::ssize(run.numbers.values) == dimension_ && dimension_ > 1) other_list_ = line.number;
        continue;
      }
      const std::string_view tail = next_on_line(rest);
      if (!run.take_shape() || goes_on_with_numbers(tail))
        line.fail("what follows '{}' is not one list of numbers; give each its label, such as lambda = or x =", label);
      if (is_value && run.deepest == 0 && run.numbers.values.size() == 2 && typed.starts_with('(') &&
          typed.find(',') < typed.find(')') &&
          typed[typed.find(',') + 1] != ' ') {  // a complex number, as C++ prints it
        run.numbers = {{1}, {{run.numbers.values[0].real(), run.numbers.values[1].real()}}};
      }
      if (is_value && run.deepest == 0 && run.numbers.values.size() == 2 && has_decimal_comma(typed))
        run = with_decimal_comma(typed);
      (is_value ? values_ : vectors_).push_back(std::move(run.numbers));
    }
    return done;
  }

  static bool has_decimal_comma(std::string_view typed) {
    const std::size_t comma = typed.find_first_not_of("+-0123456789");
    return comma != std::string_view::npos && typed[comma] == ',' && comma + 1 < typed.size() &&
           is_digit(typed[comma + 1]);
  }

  static NumberRun with_decimal_comma(std::string_view typed) {
    std::string text(typed);
    text[text.find(',')] = '.';
    std::string_view rest = text;
    NumberRun run = take_run(rest);
    run.take_shape();
    return run;
  }

  std::string_view text_;
  int dimension_;
  std::vector<Doubles> values_;
  std::vector<Doubles> vectors_;
  std::optional<int> other_list_;  // these two are lines
  std::optional<int> passed_over_;
};

}  // namespace

std::optional<Doubles> doubles_from_list(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  std::string_view inner = text;
  if (!take_wrapper(inner) && !text.starts_with('[')) return std::nullopt;
  NumberRun run = take_run(text);
  const bool is_all = text.find_first_not_of(" \t\n;") == std::string_view::npos;
  return is_all && run.take_shape() ? std::optional(std::move(run.numbers)) : std::nullopt;
}

std::optional<std::vector<Claim>> claims_from_printout(std::string_view text, int dimension,
                                                       const ReadOptions& options) {
  return Printout(text, dimension).read(options);
}

}  // namespace paretoeig
