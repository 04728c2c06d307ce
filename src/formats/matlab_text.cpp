#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// One matrix: a whole variable, or its page at some trailing indices.
struct Page {
  Line start;
  std::vector<std::vector<Rational>> rows{};
};
using Pages = std::map<std::vector<int>, Page>;

bool is_identifier(std::string_view text) {
  const auto allowed = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
  return !text.empty() && std::all_of(text.begin(), text.end(), allowed);
}

class MatlabReader {
 public:
  explicit MatlabReader(const ReadOptions& options) : options_(options) {}

  Variables read(std::string_view text) {
    int comment_depth = 0;
    for (Line line : lines_of(text)) {
      if (line.text == "%{" || line.text == "#{") ++comment_depth;
      if (comment_depth > 0 && (line.text == "%}" || line.text == "#}")) --comment_depth;
      line.text = comment_depth > 0 ? "" : trimmed(line.text.substr(0, line.text.find_first_of("%#")));
      if (line.text.starts_with(">>")) line.text = trimmed(line.text.substr(2));
      while (!line.text.empty()) line.text = trimmed(in_brackets_ ? literal(line) : statement(line));
    }
    if (in_brackets_) page_->start.fail("this [ is never closed; the file may be cut short");
    if (rounded_)
      options_.warn(
          "these are numbers as MATLAB displays them, rounded to four decimals; use 'format long', or save the array");
    Variables variables;
    for (auto& [name, pages] : variables_) {
      if (const auto heading = pages.find({}); heading != pages.end() && heading->second.rows.empty())
        pages.erase(heading);
      if (!pages.empty()) variables.push_back(variable_of(name, assembled(pages)));
    }
    return variables;
  }

 private:
  /// Each of these takes what it can from the line, and returns the rest.
  std::string_view statement(const Line& line) {
    const std::string_view text = line.text;
    if (text[0] == ';' || text[0] == ',') return text.substr(1);
    const std::size_t equals = text.find('=');
    if (text[0] == '[' || equals != std::string_view::npos) {
      const std::string_view rest = text[0] == '[' ? text : trimmed(text.substr(equals + 1));
      const bool is_new = !variables_.contains(std::string(trimmed(text.substr(0, equals))));
      if (rest.starts_with("zeros(") && is_new) return rest.substr(std::min(rest.find(')'), rest.size() - 1) + 1);
      begin_page(line, text[0] == '[' ? "ans" : text.substr(0, equals));
      in_brackets_ = rest.starts_with('[');
      if (in_brackets_ || rest.empty()) return rest.substr(in_brackets_ ? 1 : 0);
      page_->rows = {{line.rational(trimmed(rest.substr(0, rest.find(';'))))}};
      page_ = nullptr;
      return rest.substr(std::min(rest.find(';'), rest.size()));
    }
    displayed(line);
    return "";
  }

  void begin_page(const Line& line, std::string_view target) {
    const std::size_t open = std::min(target.find('('), target.size());
    std::string name(trimmed(target.substr(0, open)));
    const std::vector<std::string_view> subscripts = words_of(target.substr(open), "(), ");
    const bool paged = subscripts.size() > 2 && subscripts[0] == ":" && subscripts[1] == ":";
    if (paged && (name.empty() || name == "ans")) name = heading_;  // Octave calls the pages of any array `ans`
    if (!is_identifier(name) || (!paged && !subscripts.empty())) line.fail("expected NAME = or NAME(:,:,k) =");
    if (!paged) heading_ = name;
    std::vector<int> place;
    for (std::size_t i = 2; i < subscripts.size(); ++i) place.push_back(line.count(subscripts[i]));
    const auto [page, is_new] = variables_[name].try_emplace(place, Page{line});
    if (!is_new) line.fail(fmt::format("{} was already given on line {}", trimmed(target), page->second.start.number));
    page_ = &page->second;
    factor_ = 1;
    row_ = 0;
  }

  std::string_view literal(const Line& line) {
    const std::size_t end = std::min({line.text.find_first_of(";]"), line.text.find("..."), line.text.size()});
    const std::string_view rest = line.text.substr(end);
    add_numbers(line, line.text.substr(0, end));
    if (rest.starts_with("...")) return "";
    if (row_ < page_->rows.size()) ++row_;
    if (!rest.starts_with(']')) return rest.substr(rest.empty() ? 0 : 1);
    in_brackets_ = false;
    page_ = nullptr;
    const std::string_view after = trimmed(rest.substr(1));
    if (!after.empty() && after[0] != ';' && after[0] != ',')
      line.fail(fmt::format("'{}' after the ] is not evaluated; write the numbers out", after.substr(0, 40)));
    return after;
  }

  /// A common factor belongs to its page, and covers all its blocks of columns.
  void displayed(const Line& line) {
    const bool is_word = std::isalpha(static_cast<unsigned char>(line.text[0])) != 0;
    if (is_word && page_ == nullptr && (variables_.empty() || is_identifier(line.text)))
      return;  // a title, or a command
    if (page_ == nullptr) line.fail(fmt::format("'{}' belongs to no variable", line.text.substr(0, 40)));
    if (line.text.starts_with("Column")) {
      const std::vector<std::string_view> words = words_of(line.text, " :");
      const std::size_t have = page_->rows.empty() ? 0 : page_->rows[0].size();
      if (words.size() < 2 || static_cast<std::size_t>(line.count(words[1])) != have + 1)
        line.fail(fmt::format("expected column {} next", have + 1));
      row_ = 0;
    } else if (line.text.ends_with('*') && page_->rows.empty()) {
      factor_ = line.rational(trimmed(line.text.substr(0, line.text.size() - 1)));
    } else if (line.text != "Diagonal Matrix" && !variables_.contains(std::string(line.text)) &&
               !(is_word && line.text.size() == 1)) {
      add_numbers(line, line.text);
      ++row_;
      for (const std::string_view word : words_of(line.text)) {
        rounded_ = rounded_ || (word.find('.') != std::string_view::npos && word.size() - word.find('.') == 5);
      }
    }
  }

  void add_numbers(const Line& line, std::string_view text) {
    for (const std::string_view word : words_of(text, " \t,")) {
      page_->rows.resize(std::max(page_->rows.size(), row_ + 1));
      page_->rows[row_].push_back(line.rational(word) * factor_);
    }
  }

  static Array assembled(const Pages& pages) {
    const Page& first = pages.begin()->second;
    if (first.rows.empty()) first.start.fail("no numbers follow");
    Shape shape{first.rows.size(), first.rows[0].size()};
    shape.resize(2 + pages.begin()->first.size());
    std::vector<Tensor::Entry> entries;
    for (const auto& [place, page] : pages) {
      const auto fits = [&](const auto& row) { return row.size() == shape[1]; };
      if (place.size() + 2 != shape.size() || page.rows.size() != shape[0] ||
          !std::all_of(page.rows.begin(), page.rows.end(), fits)) {
        page.start.fail(
            fmt::format("its rows or pages are ragged: expected {} rows of {} numbers", shape[0], shape[1]));
      }
      Tensor::Index index(2);
      for (const int k : place) {
        shape[index.size()] = std::max<std::size_t>(shape[index.size()], k);
        index.push_back(k - 1);
      }
      for (index[0] = 0; index[0] < std::ssize(page.rows); ++index[0]) {
        for (index[1] = 0; index[1] < std::ssize(page.rows[0]); ++index[1])
          entries.push_back({index, page.rows[index[0]][index[1]]});
      }
    }
    if (entries.size() != checked_size(shape))
      first.start.fail(fmt::format("pages of the {} array are missing", shown_shape(shape)));
    return Array::from_entries(shape, std::move(entries));
  }

  const ReadOptions& options_;
  std::map<std::string, Pages> variables_;
  std::string heading_ = "ans";
  Page* page_ = nullptr;
  Rational factor_ = 1;
  std::size_t row_ = 0;
  bool in_brackets_ = false;
  bool rounded_ = false;
};

}  // namespace

Variables parse_matlab_text(std::string_view text, const ReadOptions& options) {
  return MatlabReader(options).read(text);
}

}  // namespace paretoeig
