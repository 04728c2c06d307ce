/// Each block of columns has a line of headings and then rows that start with their labels. A line such as `, , 2`
/// starts a slice.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/binary/doubles.hpp"
#include "formats/pasted/literal.hpp"
#include "formats/pasted/pages.hpp"
#include "formats/pasted/readers.hpp"
#include "formats/pasted/statement.hpp"
#include "formats/table/cells.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

struct PrintedLine {
  PrintedLine(std::string_view text, const Line& whole) : line(whole) {
    for (const char* before = line.text.data(); before > text.data() && before[-1] == ' '; --before) ++indent;
    split_words(line.text, words);
    if (words.size() > 1 && words.back() == "\\") words.pop_back();  // pandas: more blocks follow
  }

  [[nodiscard]] std::string_view label() const { return words.empty() ? "" : words[0]; }
  [[nodiscard]] bool starts_slice() const {
    return line.text.starts_with(", ,") && line.text.find_first_not_of(", ") != std::string_view::npos;
  }
  /// [3,]
  [[nodiscard]] bool has_row_number() const {
    return label().starts_with('[') && label().ends_with(",]") && is_plain_count(label().substr(1, label().size() - 3));
  }
  /// As pandas heads columns that have no names.
  [[nodiscard]] bool counts_from_zero() const {
    return words.size() > 1 && line.text.find('\t') == std::string_view::npos && counts_from(0, words);
  }
  /// A sparse matrix has points for zeros.
  [[nodiscard]] bool may_be_row() const {
    return words.size() > 1 && std::all_of(words.begin() + 1, words.end(), [](std::string_view word) {
             return looks_numeric(word) || word == "." || word == "TRUE" || word == "FALSE" || is_ellipsis(word);
           });
  }

  Line line;
  std::size_t indent = 0;
  std::vector<std::string_view> words;
};

bool heads(const PrintedLine& heading, const PrintedLine& row) {
  return row.words.size() == heading.words.size() + 1 && row.may_be_row();
}

class PrintReader {
 public:
  void add(const PrintedLine& printed) {
    if (printed.starts_slice()) return begin_slice(printed.line);
    if (slices_.empty()) slices_.emplace_back(std::vector<std::string_view>(), Page{printed.line});
    // Headings stand further right than the labels of rows.
    const bool is_row =
        printed.has_row_number() ||
        (printed.may_be_row() && (headings_ > 0 && row_ == 0 ? true : row_ > 0 && printed.indent <= indent_));
    is_row ? add_row(printed) : begin_block(printed);
  }

  Array finish() {
    if (row_ == 0) (slices_.empty() ? Line{1, ""} : last_).fail("no numbers follow");
    Pages pages;
    for (auto& [names, page] : slices_) {
      std::vector<int> place;
      for (std::size_t axis = 0; axis < names.size(); ++axis) place.push_back(index_of(axis, names[axis]));
      if (pages.contains(place)) page.start.fail("this slice was already given");
      pages.emplace(place, std::move(page));
    }
    return assembled(std::move(pages));
  }

 private:
  void begin_slice(const Line& line) {
    std::vector<std::string_view> names = words_of(line.text.substr(3), ",");
    axes_.resize(std::max(axes_.size(), names.size()));
    for (std::size_t axis = 0; axis < names.size(); ++axis) {
      names[axis] = trimmed(names[axis]);
      axes_[axis].emplace(names[axis], axes_[axis].size() + 1);
    }
    slices_.emplace_back(names, Page{line});
    last_ = line;
    row_ = headings_ = 0;
  }

  /// Slices are numbered, or else named and in order.
  [[nodiscard]] int index_of(std::size_t axis, std::string_view name) const {
    for (std::size_t k = 1; k <= axes_[axis].size(); ++k) {
      if (!axes_[axis].contains(std::to_string(k))) return axes_[axis].at(name);
    }
    return last_.count(name);
  }

  void begin_block(const PrintedLine& printed) {
    const Line& line = printed.line;
    if (line.text.starts_with("[ reached") || std::ranges::any_of(printed.words, is_ellipsis))
      static_cast<void>(line.value("..."));
    if (headings_ > 0 && row_ == 0) line.fail("expected a label and {} numbers", headings_);
    const Page& page = slices_.back().second;
    std::size_t column = page.rows.empty() ? 0 : page.rows[0].size();
    for (const std::string_view heading : printed.words) {
      if (heading != fmt::format("[,{}]", ++column) && heading.starts_with("[,"))
        line.fail("expected column {} next", column);
    }
    if (may_scale_numbers(line.text)) check_title(line, {});
    headings_ = printed.words.size();
    row_ = 0;
    last_ = line;
  }

  void add_row(const PrintedLine& printed) {
    const Line& line = printed.line;
    if (printed.label() == "[1,]" && row_ > 0) row_ = headings_ = 0;  // a block of a sparse matrix has no headings
    if (row_ == 0) indent_ = printed.indent;
    if (headings_ > 0 && printed.words.size() != headings_ + 1) line.fail("expected a label and {} numbers", headings_);
    if (row_ == labels_.size())
      labels_.push_back(printed.has_row_number() ? fmt::format("[{},]", row_ + 1) : std::string(printed.label()));
    if (printed.label() != labels_[row_]) line.fail("expected the row {} next", labels_[row_].substr(0, 40));
    for (const std::string_view word : std::span(printed.words).subspan(1))
      slices_.back().second.add(row_, word == "." ? Number() : literal_number(line, word));
    ++row_;
  }

  std::vector<std::pair<std::vector<std::string_view>, Page>> slices_;
  std::vector<std::map<std::string_view, int>> axes_;  // the names of the slices, with their order
  std::vector<std::string> labels_;
  std::size_t headings_ = 0;
  std::size_t row_ = 0;
  std::size_t indent_ = 0;
  Line last_;
};

/// The k of a line that starts with "[k] " and a number, or 0.
int vector_place(const Line& line) {
  const std::string_view start = line.text.substr(0, 100);
  const std::vector<std::string_view> words =
      start.starts_with('[') ? words_of(start) : std::vector<std::string_view>();
  const bool fits = words.size() > 1 && words[0].size() < 11 && words[0].ends_with(']') &&
                    is_plain_count(words[0].substr(1, words[0].size() - 2)) && looks_numeric(words[1]);
  return fits ? line.count(words[0].substr(1, words[0].size() - 2)) : 0;
}

/// Of the lines of one vector. A solver that fails may print NaN, which only claims can hold.
Variable r_vector(const std::string& name, const std::vector<Line>& lines) {
  Doubles doubles;
  std::vector<Number> numbers;
  for (const Line& line : lines) {
    if (std::cmp_not_equal(vector_place(line), doubles.values.size() + 1))
      line.fail("expected [{}] and then numbers", doubles.values.size() + 1);
    for (const std::string_view word : words_of(line.text.substr(line.text.find(']') + 1))) {
      std::string_view rest = word;
      const std::optional<TypedNumber> typed = TypedNumber::take(rest);
      if (!typed || !rest.empty() || std::isfinite(std::abs(typed->value))) numbers.push_back(line.value(word));
      doubles.values.push_back(typed.value_or(TypedNumber()).value);
      doubles.resolutions.push_back(resolution_of(word));
    }
  }
  doubles.shape = {doubles.values.size()};
  Variable variable = numbers.size() == doubles.values.size()
                          ? variable_of(name, Array::dense(doubles.shape, std::move(numbers), Layout::rows))
                          : unusable_variable(name, "holds a number that is not finite", true);
  variable.doubles = [doubles] { return doubles; };
  return variable;
}

}  // namespace

bool has_r_vector(std::string_view text) {
  constexpr int most_titles = 10;
  Lines lines(text, "#");
  for (int count = 0; count < most_titles; ++count) {
    const std::optional<Line> line = lines.next();
    if (!line || line->text == "[[1]]") return false;
    if (vector_place(*line) == 1) return true;
  }
  return false;
}

Variables parse_r_values(std::string_view text, const ReadOptions& options) {
  Variables variables;
  std::string name;
  std::vector<Line> body;
  const auto finish = [&] {
    if (body.size() == 1 && !name.empty() && vector_place(body[0]) == 0 && body[0].text.starts_with("[1] ")) {
      variables.push_back(unusable_variable(name, "holds no numbers", false));
      body.clear();
    }
    if (body.empty()) return;
    const std::string_view whole(body[0].text.begin(), body.back().text.end());
    variables.push_back(vector_place(body[0]) > 0
                            ? r_vector(name, body)
                            : variable_of(name, at_place(fmt::format("from line {} on", body[0].number),
                                                         [&] { return parse_r_print(whole, options); })));
    body.clear();
  };
  for (Lines lines(text, "#"); const std::optional<Line> line = lines.next();) {
    const bool is_typed = line->text.starts_with('>') || line->text.starts_with('+');
    if (is_typed || line->text.starts_with('$')) {
      finish();
      const std::vector<std::string_view> words = words_of(line->text, ">+$() \t");
      const bool is_name = words.size() <= 3 && std::ranges::all_of(words, [](std::string_view word) {
                             return std::ranges::all_of(word, is_name_character);
                           });
      name = is_name && !words.empty() ? words.back() : "";
    } else if (body.empty() && !line->text.starts_with('[')) {
      if (starts_with_number(line->text)) line->fail("these numbers belong to no vector");
      check_title(*line, options);
    } else {
      if (vector_place(*line) == 1) finish();
      body.push_back(*line);
    }
  }
  finish();
  if (variables.size() > 1 && std::ranges::any_of(variables, &std::string::empty, &Variable::name))
    throw InputError("holds several of R's values, and not each has a name; print them in a list, as eigen does");
  return variables;
}

bool is_r_print(std::string_view text) {
  constexpr int most_titles = 10;
  constexpr std::size_t widest = 10'000;  // that R allows
  Lines lines(text, "#");
  std::optional<PrintedLine> before;
  std::optional<PrintedLine> first_row;
  for (int count = 0; count < most_titles && !first_row; ++count) {
    const std::optional<Line> line = lines.next();
    if (!line || line->text.size() > widest) return false;
    const PrintedLine printed(text, *line);
    if (printed.has_row_number() || printed.label() == "[,1]") return true;
    if (before && heads(*before, printed)) {
      if (before->line.text.ends_with('\\') || (before->counts_from_zero() && printed.label() == "0")) return true;
      first_row = printed;
    }
    // A row of CSV may start with empty cells too, but no blank line follows it.
    if (printed.starts_slice() && lines.rest().starts_with('\n') && printed.indent == 0) return true;
    before = printed;
  }
  // One block with names is an ordinary table. Here the first label comes again, under new headings.
  for (Line last; const std::optional<Line> line = first_row ? lines.next() : std::nullopt;) {
    const Line above = std::exchange(last, *line);
    if (line->text.substr(0, line->text.find(' ')) != first_row->label() || above.text.empty()) continue;
    if (above.text.size() > widest) return false;
    const PrintedLine heading(text, above);
    if (!heading.words.empty() && !looks_numeric(heading.words.back()) && heads(heading, PrintedLine(text, *line)))
      return true;
  }
  return false;
}

Array parse_r_print(std::string_view text, const ReadOptions& options) {
  PrintReader reader;
  bool started = false;
  for (Lines lines(text, "#"); const std::optional<Line> line = lines.next();) {
    const PrintedLine printed(text, *line);
    if (!started) {
      const std::optional<Line> next = Lines(lines).next();
      started = printed.starts_slice() || printed.has_row_number() || printed.label().starts_with("[,") ||
                (next && !line->text.starts_with('>') && heads(printed, PrintedLine(text, *next)));
    }
    if (started && line->text != ">") {
      reader.add(printed);
    } else if (!line->text.starts_with('>')) {  // what was typed has had its effect on what is printed
      if (printed.may_be_row() && looks_numeric(printed.label())) line->fail("these numbers belong to no block");
      check_title(*line, options);
    }
  }
  return reader.finish();
}

}  // namespace paretoeig
