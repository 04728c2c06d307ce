#include "formats/pasted/display.hpp"

#include <algorithm>
#include <array>

#include "formats/pasted/literal.hpp"

namespace paretoeig {
namespace {

constexpr std::string_view octave_sparse = "Compressed Column Sparse (";
constexpr std::string_view scipy_sparse_shape = " stored elements and shape (";

/// Without the sign of multiplication at its end; nothing if there is none.
std::optional<std::string_view> before_times(std::string_view text) {
  for (const std::string_view times : {"*", "×", " x"}) {
    if (text.ends_with(times)) return trimmed(text.substr(0, text.size() - times.size()));
  }
  return std::nullopt;
}

/// 10^3, 10^{-3} and 10³ become 1e3; other text stays as it is.
std::string with_plain_exponent(std::string_view factor) {
  std::string text(factor);
  if (!text.starts_with("10") || text.size() == 2 || (text[2] != '^' && (text[2] & 0x80) == 0)) return text;
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  for (std::size_t digit = 0; digit < raised.size(); ++digit)
    replace_all(text, raised.at(digit), std::to_string(digit));
  replace_all(text, "⁻", "-");
  std::erase_if(text, [](char c) { return std::string_view("^{}()").find(c) != std::string_view::npos; });
  return "1e" + text.substr(2);
}

}  // namespace

bool is_display_header(std::string_view text) {
  if (text.starts_with(octave_sparse)) return true;
  if (text.starts_with("with ")) return text.substr(0, 400).find(scipy_sparse_shape) != std::string_view::npos;
  if (take_size(text).empty() || !text.starts_with(' ') || text.size() > 400) return false;
  if (text.ends_with(':')) return text.find('{') != std::string_view::npos || text.find(" Bit") == 0;
  const std::vector<std::string_view> words = words_of(text);
  if (words.empty() || lowercase(words[0]) == "matrix" || words[0] == "array" || words[0] == "tensor") return false;
  return words[0] == "sparse" || words[0] == "logical" || (is_conversion(words[0]) && words.size() <= 2);
}

bool is_common_factor(std::string_view text) {
  const std::optional<std::string_view> factor = before_times(text);
  return factor && factor->size() < 100 && Number::parse_short(with_plain_exponent(*factor));
}

std::optional<std::string_view> bracketed_row(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> brackets{
      {{"[", "]"}, {"⎡", "⎤"}, {"⎢", "⎥"}, {"⎣", "⎦"}}};
  for (const auto& [opener, closer] : brackets) {
    if (!text.starts_with(opener) || !text.ends_with(closer)) continue;
    const std::string_view inside = text.substr(opener.size(), text.size() - opener.size() - closer.size());
    if (std::none_of(inside.begin(), inside.end(), [](char c) { return c == '[' || c == ']' || c == ';'; }))
      return inside;
  }
  return std::nullopt;
}

void Display::begin_page(const Line& line, const std::vector<int>& place) {
  if (const auto whole = pages_.find({}); whole != pages_.end() && !place.empty())
    whole->second.start.fail("numbers or a factor stand before the first page; each page must have its own");
  const auto [page, is_new] = pages_.try_emplace(place, Page{line});
  if (!is_new) line.fail("this page was already given on line {}", page->second.start.number);
  place_ = place;
  factor_ = Number::parse("1");
  row_ = 0;
}

void Display::add_page(const Line& line, const std::vector<int>& place, const Array& matrix) {
  begin_page(line, place);
  pages_.at(place) = Page::of(line, matrix);
}

void Display::add(const Line& line) {
  if (is_empty() && is_display_header(line.text)) return add_header(line);
  if (line.text == "Diagonal Matrix" || line.text == "Permutation Matrix") return;
  if (index_base_ == 0 && line.text.starts_with("Coords")) return;
  if (lists_entries() && (line.text[0] == '(' || line.text[0] == '[')) return add_entry(line);
  if (pages_.empty()) begin_page(line, {});
  Page& page = pages_.at(place_);
  if (line.text.starts_with("Column")) {
    const std::vector<std::string_view> words = words_of(line.text, " :");
    const std::size_t have = page.rows.empty() ? 0 : page.rows[0].size();
    if (words.size() < 2 || static_cast<std::size_t>(line.count(words[1])) != have + 1)
      line.fail("expected column {} next", have + 1);
    row_ = 0;
    return;
  }
  if (page.rows.empty() && before_times(line.text)) return add_factor(line);
  if (line.text[0] == '(') line.fail("these entries of a sparse matrix come without its size; display full(X)");
  split_words(bracketed_row(line.text).value_or(line.text), words_, ',');
  for (const std::string_view word : words_) {
    if (word.find("\xE2\xA0") == 0 || word.find("⎡") == 0) static_cast<void>(line.value("..."));  // drawn in Braille
    page.add(row_, word == "⋅" || word == "·" ? Number() : literal_number(line, word, true) * factor_);
    rounded_ = rounded_ || (word.size() >= 5 && word[word.size() - 5] == '.');
  }
  if (!words_.empty()) ++row_;
}

void Display::add_header(const Line& line) {
  std::string_view text = line.text;
  declared_ = take_size(text);
  const std::vector<std::string_view> words = words_of(text, " (),=:>");
  if (text.find(scipy_sparse_shape) != std::string_view::npos) index_base_ = 0;
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (words[i - 1] == "rows" || words[i - 1] == "cols" || (index_base_ == 0 && i + 2 >= words.size()))
      declared_.push_back(line.count(words[i]));
    if (words[i - 1] == "nnz") sparse_count_ = line.count(words[i]);
    if (words[i] == "stored" || words[i].starts_with("nonzero")) sparse_count_ = line.count(words[i - 1]);
  }
}

/// A common factor belongs to its page, and covers all its blocks of columns.
void Display::add_factor(const Line& line) {
  const std::string_view written = *before_times(line.text);
  if (written.size() > 2 && written.starts_with("10") && is_plain_count(written) && !line.text.ends_with('*'))
    line.fail("'{}' may have lost a raised exponent; write it as 10^{} ×", line.text.substr(0, 40),
              written.substr(2, 5));
  if (factor_ != Number::of_integer(1)) line.fail("a second factor follows the first");
  factor_ = line.value(with_plain_exponent(written));
}

/// "(1,2)  5", "(1, 2) -> 5" or "[1, 2]  =  5".
void Display::add_entry(const Line& line) {
  std::vector<std::string_view> words = words_of(line.text, " \t,()[]=");
  std::erase(words, "->");
  if (words.size() != 3 || declared_.size() != 2 || !pages_.empty())
    line.fail("expected a row, a column and a value, with no factor");
  entries_.push_back({position_in(declared_, line.count(words[0]) - index_base_, line.count(words[1]) - index_base_),
                      literal_number(line, words[2], true)});
  rounded_ = rounded_ || (index_base_ == 1 && words[2].size() >= 5 && words[2][words[2].size() - 5] == '.');
}

Array Display::finish() && {
  if (lists_entries() && (pages_.empty() || !entries_.empty())) {
    if (entries_.size() != *sparse_count_ || !pages_.empty())
      start_.fail("declares {} entries, but shows {}", *sparse_count_, entries_.size());
    return Array::listed(declared_, std::move(entries_));
  }
  if (pages_.empty()) start_.fail("no numbers follow");
  Array array = assembled(std::move(pages_));
  if (!declared_.empty() && declared_ != array.shape) {
    start_.fail("declares the shape {}, but the numbers shown make {}", shown_shape(declared_),
                shown_shape(array.shape));
  }
  return array;
}

}  // namespace paretoeig
