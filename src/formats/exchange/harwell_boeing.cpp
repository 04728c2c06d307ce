/// A title, a line with the lengths of the sections, a line with the type and the shape, and a line of Fortran formats.
/// Then the compressed columns: where each starts, the rows, and the values.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "formats/arrays/coordinates.hpp"
#include "formats/exchange/readers.hpp"
#include "formats/table/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// Every line counts, even a blank one, and so does every column.
struct Cards {
  std::string_view rest;
  int number = 0;

  Line next() {
    const std::string_view text = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    return {++number, text};
  }
};

/// Such as (16I5), (1P,4D20.12), (3(1PE25.16)), (1X,8I9) or (4(1X,E19.12)).
struct FortranFormat {
  FortranFormat(const Line& line, std::string_view written) {
    std::string text = lowercase(written);
    std::erase_if(text, [](char c) { return c == ' ' || c == ')'; });
    std::string_view rest = text;
    const auto take_integer = [&](int otherwise) {
      rest.remove_prefix(std::from_chars(rest.begin(), rest.end(), otherwise).ptr - rest.begin());
      return otherwise;
    };
    const auto take = [&](std::string_view any) {
      const bool found = !rest.empty() && any.find(rest[0]) != std::string_view::npos;
      if (found) rest.remove_prefix(1);
      return found;
    };
    bool in_group = false;
    for (int part = 0; part < 6 && (take("(,") || rest.find_first_of("0123456789") == 0); ++part) {
      const int lead = take_integer(1);
      if (take("x")) {
        (in_group ? before : indent) = lead;
      } else {
        (take("p") ? scale : repeats) = lead;
      }
      if (!rest.starts_with('(')) continue;
      groups_ = std::exchange(repeats, 1);
      in_group = true;
    }
    const bool known = take("iedfg");
    take("sn");
    width = take_integer(0);
    if (take(".")) decimals = take_integer(0);
    if (take("e")) take_integer(0);
    const bool ends_with_skip = in_group && rest.ends_with('x') && take(",");
    if (ends_with_skip) after = take_integer(1);
    if (ends_with_skip) take("x");
    if (text.find('i') != std::string::npos) decimals = scale = 0;
    const auto within = [](int value, int low) { return value >= low && value < 1000; };
    if (!known || !rest.empty() || !within(repeats, 1) || !within(groups_, 1) || !within(width, 1) ||
        !within(decimals, 0) || !within(scale, -999) || !within(indent, 0) || !within(before, 0) || !within(after, 0) ||
        (before + after > 0 && repeats > 1)) {
      line.fail("the Fortran format '{}' is not read", written.substr(0, 40));
    }
    repeats *= groups_;
  }

  int repeats = 1;
  int width = 0;
  int decimals = 0;
  int scale = 0;
  /// Columns that are skipped: at the start of a line, and before and after each field.
  int indent = 0;
  int before = 0;
  int after = 0;

 private:
  int groups_ = 1;
};

/// The outermost pairs of parentheses.
std::vector<std::string_view> formats_in(std::string_view text) {
  std::vector<std::string_view> formats;
  for (std::size_t i = 0, start = 0, depth = 0; i < text.size(); ++i) {
    if (text[i] == '(' && depth++ == 0) start = i;
    if (text[i] == ')' && depth > 0 && --depth == 0) formats.push_back(text.substr(start, i + 1 - start));
  }
  return formats;
}

/// Fields may touch. Some writers, SciPy among them, miss the width that they declare, but leave blanks between them.
template <class Use>
void read_fields(Cards& cards, const FortranFormat& format, std::size_t count, Use use) {
  const auto width = static_cast<std::size_t>(format.width);
  const auto start = [&](std::size_t i) {
    return format.indent + i * (format.before + width + format.after) + format.before;
  };
  for (std::vector<std::string_view> fields; count > 0; count -= fields.size()) {
    const bool unended = cards.rest.find('\n') == std::string_view::npos;
    const Line line = cards.next();
    const std::size_t wanted = std::min<std::size_t>(count, format.repeats);
    const bool ends_whole = line.text.size() > 4 && line.text.find_last_of("EeDd") == line.text.size() - 4;  // E+00
    if (unended && line.text.size() < start(wanted - 1) + width && !ends_whole) line.fail("the file is cut short");
    split_words(line.text, fields);
    if (fields.size() != wanted) {
      if (line.text.find_last_not_of(' ') + 1 != start(wanted - 1) + width)
        line.fail("expected {} fields of {} characters", wanted, width);
      fields.resize(wanted);
      for (std::size_t i = 0, end = 0; i < wanted; end = start(i++) + width) {
        if (!trimmed(line.text.substr(end, start(i) - end)).empty())
          line.fail("a column that its format skips is not blank");
        fields[i] = trimmed(line.text.substr(start(i), width));
      }
    }
    for (const std::string_view field : fields) use(line, field);
  }
}

/// As Fortran reads it: an exponent needs no letter, the scale factor applies only where there is no exponent, and a
/// number without a point has its last digits for decimals.
Number fortran_number(const Line& line, std::string_view field, const FortranFormat& format, bool& implied_point) {
  std::string text(field);
  if (const std::size_t blank = text.find(' '); blank != std::string::npos && blank > 0 && text[blank - 1] > '9')
    text[blank] = '+';  // 1.0E 03
  const std::size_t sign = text.find_last_of("+-");
  if (sign != std::string::npos && sign > 0 && text[sign - 1] <= '9') text.insert(sign, "e");
  const Number number = line.value(text);
  const bool has_exponent = std::any_of(text.begin(), text.end(), [](char c) { return c > '9'; });
  const int implied = text.find('.') == std::string::npos && number.sign() != 0 ? format.decimals : 0;
  implied_point = implied_point || implied > 0;
  const int shift = implied + (has_exponent ? 0 : format.scale);
  return shift == 0 ? number : number * line.value(fmt::format("1e{}", -shift));
}

}  // namespace

bool is_harwell_boeing(std::string_view text) {
  Cards cards{text};
  cards.next();
  if (cards.next().text.find_first_not_of("0123456789 \t") != std::string_view::npos) return false;
  const std::string type = lowercase(trimmed(cards.next().text).substr(0, 4));
  return type.size() == 4 && type.find_first_of("rcpiq") == 0 && type.find_first_of("suhzr", 1) == 1 &&
         type.find_first_of("ae", 2) == 2 && type[3] <= ' ' && trimmed(cards.next().text).starts_with('(');
}

Array parse_harwell_boeing(std::string_view text, const ReadOptions& options) {
  Cards cards{text};
  cards.next();
  const Shape sections = lengths_in(cards.next());
  const Line kind = cards.next();
  const std::string type = lowercase(trimmed(kind.text).substr(0, 3));
  const Shape sizes = lengths_in({kind.number, trimmed(kind.text).substr(type.size())});
  if (type.size() < 3 || sizes.size() < 3) kind.fail("expected the type, the rows, the columns and the entries");
  if (type[0] == 'c') throw InputError(holds_complex_numbers);
  if (type[0] == 'q') kind.fail("its values are in another file");
  if (type[2] != 'a') kind.fail("its elements are not assembled into a matrix");
  const bool pattern = type[0] == 'p';
  if (pattern) options.note("a pattern, with 1 for each entry");
  const Line format_line = cards.next();
  const std::vector<std::string_view> formats = formats_in(format_line.text);
  if (formats.size() < (pattern ? 2U : 3U)) format_line.fail("expected the formats of the columns, rows and values");
  const bool right_hand_sides = sections.size() > 4 && sections[4] > 0;
  if (right_hand_sides) {
    options.warn("its right-hand sides are left out");
    cards.next();
  }

  const Shape shape{sizes[0], sizes[1]};
  const std::size_t count = checked_size({sizes[2]});
  std::vector<std::size_t> starts;
  read_fields(cards, {format_line, formats[0]}, checked_size({shape[1] + 1}),
              [&](const Line& line, std::string_view field) { starts.push_back(line.count(field)); });
  if (starts[0] != 1 || starts.back() != count + 1 || !std::is_sorted(starts.begin(), starts.end()))
    kind.fail("declares {} entries, which the starts of the columns do not fit", count);
  std::vector<Placed> entries;
  entries.reserve(std::min(count, cards.rest.size()));
  int column = 0;
  read_fields(cards, {format_line, formats[1]}, count, [&](const Line& line, std::string_view field) {
    while (starts[column + 1] <= entries.size() + 1) ++column;
    entries.push_back({position_in(shape, line.count(field) - 1, column), Number::of_integer(1)});
  });
  if (!pattern) {
    const FortranFormat format(format_line, formats[2]);
    auto entry = entries.begin();
    bool implied_point = false;
    read_fields(cards, format, count, [&](const Line& line, std::string_view field) {
      entry++->value = fortran_number(line, field, format, implied_point);
    });
    if (implied_point)
      options.warn(fmt::format("as in Fortran, a value without a point has {} decimals", format.decimals));
  }
  if (!right_hand_sides && !trimmed(cards.rest).empty()) cards.next().fail("more follows the last value");
  return mirrored(shape, std::move(entries), type[1] == 's' || type[1] == 'h' ? 1 : type[1] == 'z' ? -1 : 0, options);
}

}  // namespace paretoeig
