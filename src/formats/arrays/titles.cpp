#include "formats/arrays/array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// Numbers, words and single signs, in lower case. Every sign of multiplication is *, sizes and banners are left out.
std::vector<std::string> tokens_of(std::string_view line) {
  std::string text = lowercase(line);
  for (const char* power : {"10**", "10⁻", "10⁺", "10⁰", "10¹", "10²", "10³", "10⁴", "10⁵", "10⁶", "10⁷", "10⁸", "10⁹"})
    replace_all(text, power, "10^");
  for (const char* times : {"\\times", "\\cdot", "✕", "⨯"}) replace_all(text, times, "×");
  replace_all(text, "***", " ");
  replace_all(text, "**", " ");
  replace_all(text, "÷", "/");
  std::vector<std::string> tokens;
  for (std::string_view rest = trimmed(text); !rest.empty(); rest = trimmed(rest)) {
    std::string_view after = rest;
    const Shape size = take_size(after);
    const bool round = std::any_of(size.begin(), size.end(), [](std::size_t length) { return length % 100 == 0; });
    if (!size.empty() && after.substr(0, 1).find_first_of(".^e") != 0 && (is_square(size) || !round)) {
      tokens.emplace_back("size");
      rest = after;
      continue;
    }
    const bool number = is_digit(rest[0]);
    std::size_t length = 1;
    const auto goes_on = [&](char c, char before) {
      if (!number) return is_name_character(before) && is_name_character(c);
      return is_digit(c) || c == '.' || (c == 'e' && rest.substr(length, 2).find_first_of("0123456789+-") == 1) ||
             (before == 'e' && (c == '+' || c == '-'));
    };
    while (length < rest.size() && (goes_on(rest[length], rest[length - 1]) || (rest[length] & 0xC0) == 0x80)) ++length;
    const std::string_view token = rest.substr(0, length);
    const bool dot_alone = (token == "·" || token == "⋅" || token == "∙") &&
                           (tokens.empty() || length == rest.size() || trimmed(rest.substr(length)).starts_with("10"));
    tokens.emplace_back(token == "×" || dot_alone ? "*" : token);
    rest.remove_prefix(length);
  }
  return tokens;
}

bool is_number_token(std::string_view token) { return !token.empty() && is_digit(token[0]); }

/// As factors are written, and dates and serial numbers are not.
bool looks_like_factor(std::string_view token) {
  return is_number_token(token) && (token.find_first_of(".e") < token.size() - 1 ||
                                    (token.starts_with("10") && token.find_first_not_of('0', 1) == std::string::npos));
}

}  // namespace

bool may_scale_numbers(std::string_view text) {
  const std::vector<std::string> tokens = tokens_of(text);
  const auto count = [&](auto test) { return std::count_if(tokens.begin(), tokens.end(), test); };
  const auto count_of = [&](std::string_view words) {
    return count([&](const std::string& token) { return is_one_of(token, words); });
  };
  if (tokens.empty()) return false;
  const auto numbers = count(is_number_token);
  const bool has_units = count_of("unit units") > 0;
  if (count_of("thousands millions billions thousandths") > 0) return true;
  if (tokens.size() == 1 && (tokens[0] == "-" || tokens[0] == "minus")) return true;
  if (tokens.back() == "*" && tokens[0] != "*" && trimmed(text).find_last_of(" )") + 4 > trimmed(text).size())
    return true;
  // A word that comes several times, or x10 beside x1, names columns.
  constexpr std::string_view scaling =
      "times scale scaled scaling factor prefactor multiplied multiply multiplier divide divided exponent";
  const auto is_scaling = [&](const std::string& token) { return is_one_of(token, scaling); };
  const auto is_link = [](const std::string& token) { return is_one_of(token, ": = ( - by is of with"); };
  for (auto word = std::ranges::find_if(tokens, is_scaling); word != tokens.end() && count_of("factor") < 2;) {
    const auto next = std::find_if_not(word + 1, tokens.end(), is_link);
    if (next != tokens.end() && is_number_token(*next)) return true;
    word = std::find_if(next, tokens.end(), is_scaling);
  }
  if (count_of(scaling) > 0 && count(looks_like_factor) > 0) return true;
  if (tokens.size() == 3 && tokens[0] == "e" && (tokens[1] == "+" || tokens[1] == "-") && numbers == 1) return true;
  const bool one_x = count([](const std::string& t) { return t[0] == 'x' && (t.size() == 1 || is_digit(t[1])); }) == 1;
  const bool wordless = count([](const std::string& t) { return is_name_character(t[0]) && !is_digit(t[0]); }) == 0;
  const auto at = [&](std::size_t i) { return i < tokens.size() ? std::string_view(tokens[i]) : ""; };
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view token = at(i);
    const std::string_view before = at(i - 1);
    const std::string_view next = at(at(i + 1) == "(" || at(i + 1) == "-" ? i + 2 : i + 1);
    if (token == "*" && (is_number_token(before) || is_number_token(next))) return true;
    if (token == "^" && (before == "10" || before == "2" || (i == 1 && tokens.size() <= 4 && numbers == 1)))
      return true;
    if (token == "/" && is_number_token(next) &&
        (is_number_token(before) ? wordless && numbers == 2 : before.size() < 2 || looks_like_factor(next))) {
      return true;
    }
    if (one_x && token == "x" && (looks_like_factor(before) || looks_like_factor(at(i + 1)))) return true;
    if (one_x && token[0] == 'x' && looks_like_factor(token.substr(1))) return true;
    if (looks_like_factor(token) && (before == "in" || has_units || (wordless && numbers == 1))) return true;
  }
  return false;
}

void check_title(const Line& line, const ReadOptions& options) {
  const std::vector<std::string_view> words = words_of(line.text, " \t,;|");
  if (!words.empty() && std::all_of(words.begin(), words.end(), is_ellipsis)) static_cast<void>(line.value(words[0]));
  const std::string_view shown = line.text.substr(0, 40);
  if (may_scale_numbers(line.text)) {
    if (options.header != true) {
      line.fail("'{}' may be a factor of the numbers; multiply it in, or if the line is only a title give --header yes",
                shown);
    }
    options.warn(fmt::format("line {}: '{}' is left out, and scales nothing", line.number, shown));
  } else if (lowercase(line.text).find("transpos") != std::string::npos || line.text.ends_with("^T")) {
    options.warn(fmt::format("line {}: '{}' is left out; the rows are read as they stand", line.number, shown));
  }
}

Shape take_size(std::string_view& text) {
  Shape size;
  std::string_view taken = text;
  for (std::string_view rest = text; size.size() <= limits::order;) {
    std::size_t length = 0;
    const auto [end, failure] = std::from_chars(rest.begin(), rest.end(), length);
    if (failure != std::errc()) break;
    size.push_back(length);
    taken = {end, rest.end()};
    rest = trimmed(taken);
    if (!rest.starts_with("×") && !rest.starts_with('x')) break;
    rest = trimmed(rest.substr(rest[0] == 'x' ? 1 : 2));
  }
  if (size.size() < 2) return {};
  text = taken;
  return size;
}

}  // namespace paretoeig
