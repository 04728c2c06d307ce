#include "text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>

#include "paretoeig/error.hpp"

namespace paretoeig {

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t kept = text.find(from);
  if (kept == std::string::npos) return;
  for (std::size_t found = kept; found < text.size();) {
    const std::size_t after = found + from.size();
    found = std::min(text.find(from, after), text.size());
    kept += to.copy(&text[kept], to.size());
    std::memmove(&text[kept], &text[after], found - after);
    kept += found - after;
  }
  text.resize(kept);
}

bool is_plain_count(std::string_view word) { return !word.empty() && std::all_of(word.begin(), word.end(), is_digit); }

bool is_one_of(std::string_view word, std::string_view words) {
  for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
    end = std::min(words.find(' ', start), words.size());
    if (words.substr(start, end - start) == word) return true;
  }
  return false;
}

std::string_view trimmed(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\f'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::vector<std::string_view> words_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

void split_words(std::string_view text, std::vector<std::string_view>& words, char also) {
  const auto parts = [also](char c) { return c == ' ' || c == '\t' || c == also; };
  words.clear();
  for (const char* end = text.begin(); end != text.end();) {
    const char* start = std::find_if_not(end, text.end(), parts);
    end = std::find_if(start, text.end(), parts);
    if (start != end) words.emplace_back(start, end);
  }
}

void Line::fail(std::string_view cause) const { reject("line {}: {}", number, cause); }

Number Line::value(std::string_view word) const {
  try {
    return Number::parse(word);
  } catch (const InputError& error) {
    fail(is_ellipsis(word)
             ? fmt::format("'{}' stands for numbers that the printer left out; save the array to a file", word)
             : error.what());
  }
}

int Line::count(std::string_view word) const {
  if (word.size() < 10 && is_plain_count(word)) return *whole_number<int>(word);
  const std::optional<int> index = value(word).to_index();
  if (!index) fail(fmt::format("'{}' is not a count or an index", word.substr(0, 40)));
  return *index;
}

std::optional<Line> Lines::next() {
  while (!rest_.empty()) {
    Line line{number_++, rest_.substr(0, rest_.find('\n'))};
    rest_.remove_prefix(std::min(line.text.size() + 1, rest_.size()));
    for (const char start : comment_) line.text = line.text.substr(0, line.text.find(start));
    line.text = trimmed(line.text);
    if (!line.text.empty()) return line;
  }
  return std::nullopt;
}

double resolution_of(std::string_view number) {
  const std::size_t mark = std::min(number.find_first_of("eEdD"), number.size());
  const std::size_t point = number.find('.');
  if (point >= mark || number.find('/') != std::string_view::npos) return 0;
  std::string_view written = number.substr(std::min(mark + 1, number.size()));
  if (written.starts_with('+')) written.remove_prefix(1);
  int exponent = 0;
  std::from_chars(written.data(), written.data() + written.size(), exponent);
  return std::pow(10, exponent - static_cast<double>(mark - point - 1));
}

}  // namespace paretoeig
