#include "text/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  char* output = text.data();
  std::size_t input_left = bytes.size();
  std::size_t output_left = text.size();
  iconv(converter, &input, &input_left, &output, &output_left);
  iconv_close(converter);
  text.resize(text.size() - output_left);
  return input_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// By the byte-order mark, or by where the zeros of an ASCII character fall.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  if (bytes.size() >= 4 && (bytes[2] == 0) != (bytes[3] == 0)) return bytes[3] == 0 ? "UTF-16LE" : "UTF-16BE";
  return nullptr;
}

bool is_ascii(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

}  // namespace

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) return;
  std::string result;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    result.append(text, done, found - done).append(to);
    done = found + from.size();
  }
  text = std::move(result.append(text, done));
}

std::string decode_text(std::string_view bytes) {
  const char* encoding = wide_encoding(bytes);
  std::optional<std::string> decoded = encoding == nullptr && is_ascii(bytes)
                                           ? std::string(bytes)
                                           : to_utf8(bytes, encoding != nullptr ? encoding : "UTF-8");
  // Whatever the code page, digits are the same, and other letters can only be in notes and headings.
  for (const char* legacy : {"WINDOWS-1252", "ISO-8859-1"}) {
    if (!decoded && encoding == nullptr) decoded = to_utf8(bytes, legacy);
  }
  while (decoded && (decoded->ends_with('\x1A') || decoded->ends_with('\0'))) decoded->pop_back();
  if (!decoded || decoded->find('\0') != std::string::npos)
    throw InputError("is neither text nor a known binary format, or is cut short");
  std::string text = std::move(*decoded);
  replace_all(text, "\r\n", "\n");
  std::replace(text.begin(), text.end(), '\r', '\n');
  if (trimmed(text).starts_with("```")) {  // pasted with its Markdown fence
    text.erase(0, text.find('\n', text.find("```")));
    replace_all(text, "\n```", "\n");
  }
  if (is_ascii(text)) return text;
  for (char c = '+'; c <= '9'; ++c)
    replace_all(text, std::string("\xEF\xBC") + static_cast<char>(0x60 + c), {&c, 1});  // full width
  for (const char* invisible : {"\uFEFF", "\u200B", "\u200E", "\u200F"}) replace_all(text, invisible, "");
  for (const char* minus : {"\u2212", "\u2013", "\u2010", "\u2011", "\uFF0D"}) replace_all(text, minus, "-");
  for (const char* space : {"\u00A0", "\u2007", "\u2009", "\u202F", "\u3000"}) replace_all(text, space, " ");
  return text;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\f";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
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

void Line::fail(std::string_view cause) const { throw InputError(fmt::format("line {}: {}", number, cause)); }

Rational Line::rational(std::string_view word) const {
  try {
    return Rational::parse(word);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

int Line::count(std::string_view word) const {
  const Rational value = rational(word);
  if (!value.is_integer() || value < 0 || value > 2'000'000'000)
    fail(fmt::format("'{}' is not a count or an index", word.substr(0, 40)));
  return static_cast<int>(value.to_double());
}

std::vector<Line> lines_of(std::string_view text, std::string_view comment) {
  std::vector<Line> lines;
  for (int number = 1; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line = trimmed(line.substr(0, line.find_first_of(comment)));
    if (!line.empty()) lines.push_back({number, line});
    if (lines.size() > limits::entries)
      throw InputError(fmt::format("has more lines than the limit of {}", limits::entries));
  }
  return lines;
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
