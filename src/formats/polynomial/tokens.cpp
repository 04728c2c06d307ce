#include "formats/polynomial/tokens.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <set>

#include "text/text.hpp"

namespace paretoeig {
namespace {

constexpr std::array<std::string_view, 10> raised_digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
constexpr std::array<std::string_view, 10> lowered_digits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> other_marks{
    {{"**", "^"}, {".^", "^"}, {".*", "*"}, {"./", "/"}, {"·", "*"}, {"⋅", "*"}, {"×", "*"}, {"∗", "*"}}};

/// The digit that the text starts with, or 10.
std::size_t digit_among(const std::array<std::string_view, 10>& digits, std::string_view text) {
  return std::ranges::find_if(digits, [&](std::string_view digit) { return text.starts_with(digit); }) - digits.begin();
}

/// In bytes, of the character that the text starts with; 0 unless it is a letter of any script.
std::size_t letter_length(std::string_view text) {
  utf8proc_int32_t point = 0;
  const auto length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &point);
  const utf8proc_category_t category = length > 0 ? utf8proc_category(point) : UTF8PROC_CATEGORY_CN;
  return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL || category == UTF8PROC_CATEGORY_LO
             ? length
             : 0;
}

class PolynomialScanner {
 public:
  explicit PolynomialScanner(std::string_view text) : text_(text), rest_(text) {}

  std::vector<PolynomialToken> scan() {
    skip_blanks();
    skip_assignment();
    // SymPy's Poly(f, x, y, domain='QQ') is f with those arguments, unless the domain is a finite field.
    const std::size_t domain = rest_.rfind(", domain='");
    const bool is_poly = rest_.starts_with("Poly(") && domain != std::string::npos && trimmed(rest_).ends_with("')") &&
                         is_one_of(rest_.substr(domain + 10, 2), "ZZ QQ RR EX");
    if (is_poly) {
      rest_ = trimmed(rest_.substr(5, domain - 5));
      const std::size_t length = items_between_commas(rest_)[0].size();
      arguments_ = rest_.substr(length);
      rest_ = rest_.substr(0, length);
    }
    for (skip_blanks(); !rest_.empty() && !is_last_semicolon(); skip_blanks()) take_token();
    tokens_.push_back({.text = arguments_, .offset = offset()});
    return std::move(tokens_);
  }

 private:
  using Kind = PolynomialToken::Kind;

  [[nodiscard]] std::size_t offset() const { return rest_.data() - text_.data(); }
  [[nodiscard]] char at(std::size_t place) const { return place < rest_.size() ? rest_[place] : '\0'; }
  [[nodiscard]] std::size_t past(std::string_view characters, std::size_t place) const {
    return std::min(rest_.find_first_not_of(characters, place), rest_.size());
  }
  [[nodiscard]] std::size_t past_digits(std::size_t place) const { return past("0123456789", place); }
  std::string take(std::size_t length) {
    return std::string(std::exchange(rest_, rest_.substr(length)).substr(0, length));
  }
  bool skips(std::string_view start) { return rest_.starts_with(start) && !take(start.size()).empty(); }

  /// MATLAB's comments and Macaulay2's lines "i1 : ..." and "o1 : R" are known only at the start of a line.
  void skip_blanks() {
    while (!rest_.empty()) {
      const bool is_prompt =
          (at(0) == 'i' || at(0) == 'o') && is_digit(at(1)) && rest_.substr(past_digits(1)).starts_with(" : ");
      if (at(0) == '#' || (starts_line_ && (at(0) == '%' || is_prompt))) {
        take(std::min(rest_.find('\n'), rest_.size()));
      } else if (rest_.starts_with("(*")) {
        if (rest_.find("*)", 2) == std::string::npos) fail_at(text_, offset(), "the comment has no end");
        take(rest_.find("*)", 2) + 2);
      } else if (const std::size_t mark = rest_.starts_with("...") ? 3
                                          : at(0) == '\\'          ? 1
                                                                   : 0;
                 mark > 0 && at(past(" \t", mark)) == '\n') {
        take(past(" \t", mark) + 1);  // the line is continued
      } else if (at(0) == ' ' || at(0) == '\t' || at(0) == '\n' || at(0) == '\r') {
        starts_line_ = take(1) == "\n" || starts_line_;
      } else {
        return;
      }
      follows_blank_ = true;
    }
  }

  /// "f =", "V(h, s) =", "V[h_, s_] :=" and "Out[3]//InputForm=".
  void skip_assignment() {
    const std::string_view before = rest_;
    if (take_plain_name().empty()) return;
    std::string list;
    if (at(0) == '(' || at(0) == '[') list = take(std::min(rest_.find_first_of(")]=+-*^"), rest_.size() - 1) + 1);
    const bool is_closed = std::string_view("=+-*^").find(text_[offset() - 1]) == std::string::npos;
    skips("//InputForm");
    take(past(" \t", 0));
    if (!is_closed || !(skips(":=") || (at(1) != '=' && skips("=")))) {
      rest_ = before;
    } else if (!list.empty()) {
      arguments_ = list.substr(1, list.size() - 2) + ",";
      replace_all(arguments_, "_,", ",");  // Mathematica's patterns
    }
    skip_blanks();
  }

  bool is_last_semicolon() {
    const std::size_t place = offset();
    if (!skips(";")) return false;
    skip_blanks();
    if (!rest_.empty())
      fail_at(text_, place, "more follows the semicolon; give one polynomial, with nothing left to put in");
    return true;
  }

  void take_token() {
    PolynomialToken token{Kind::mark, "", offset(), std::exchange(follows_blank_, false),
                          std::exchange(starts_line_, false)};
    const auto* const other =
        std::ranges::find_if(other_marks, [&](const auto& mark) { return rest_.starts_with(mark.first); });
    if (is_digit(at(0)) || (at(0) == '.' && is_digit(at(1)))) {
      token.kind = Kind::number;
      token.text = take_number();
    } else if (digit_among(raised_digits, rest_) < 10) {
      tokens_.push_back({Kind::mark, "^", token.offset});
      token.kind = Kind::number;
      for (std::size_t digit = 0; (digit = digit_among(raised_digits, rest_)) < 10; skips(raised_digits.at(digit)))
        token.text += std::to_string(digit);
    } else if (other != other_marks.end()) {
      skips(other->first);
      token.text = other->second;
    } else if (std::string_view("+-*/^()[],").find(at(0)) != std::string::npos) {
      token.text = take(1);
    } else if (token.text = take_name(); !token.text.empty()) {
      token.kind = Kind::name;
    } else if (std::string_view("=<>").find(at(0)) != std::string::npos || rest_.starts_with("≥") ||
               rest_.starts_with("≤")) {
      fail_at(text_, offset(), "this is a relation; give the difference of its two sides");
    } else {
      const auto next = std::find_if(rest_.begin() + 1, rest_.end(), [](char c) { return (c & 0xC0) != 0x80; });
      fail_at(text_, offset(), fmt::format("'{}' is no part of a polynomial", std::string_view(rest_.begin(), next)));
    }
    tokens_.push_back(std::move(token));
  }

  /// Mathematica writes 1.5`20.*^-3 for 1.5e-3 with a precision of 20 digits.
  std::string take_number() {
    const std::size_t start = offset();
    const std::size_t whole = past_digits(0);
    std::string number = take(at(whole) == '.' && at(whole + 1) != '.' ? past_digits(whole + 1) : whole);
    if (number.ends_with('.')) number.pop_back();
    if (at(0) == '`') take(past("0123456789.", 1));
    const std::size_t mark = rest_.starts_with("*^") ? 2 : at(0) == 'e' || at(0) == 'E' ? 1 : 0;
    const std::size_t digits = mark + (at(mark) == '+' || at(mark) == '-' ? 1 : 0);
    if (mark == 0 || !is_digit(at(digits))) return number;
    number += "e" + take(past_digits(digits)).substr(mark);
    if (mark == 1 && letter_length(rest_) > 0)
      fail_at(text_, start, "the e may be a variable, or belong to the number; write * for each product");
    return number;
  }

  /// Letters, digits and underscores; Mathematica's \[Lambda] and LaTeX's \lambda count as letters.
  std::string take_plain_name() {
    std::string name;
    for (std::size_t length = 1; length > 0; name += take(length)) {
      const std::size_t digit = digit_among(lowered_digits, rest_);
      length = letter_length(rest_);
      if (length == 0 && !name.empty())
        length = is_name_character(at(0)) ? 1 : digit < 10 ? lowered_digits.at(digit).size() : 0;
      if (at(0) == '\\' && letter_length(rest_.substr(1)) > 0 && name.empty()) length = 1;
      if (rest_.starts_with("\\[")) length = std::min(rest_.substr(0, 40).find(']') + 1, rest_.size());
    }
    return name;
  }

  /// The whole numbers up to the closing bracket, with commas between them, if that is what follows.
  std::string take_index(std::string_view open, std::string_view close) {
    if (!rest_.starts_with(open)) return "";
    const std::size_t end = past("0123456789, ", open.size());
    if (!is_digit(at(past(" ", open.size()))) || !rest_.substr(end).starts_with(close)) return "";
    std::string index = take(end + close.size()).substr(open.size(), end - open.size());
    std::erase(index, ' ');
    return index;
  }

  /// With any index: x[1], x[[1]], x(1), x_{1}, x_(1,2) or Subscript[x, 1]. The names of functions are longer than one
  /// letter, and in square brackets they start with a capital.
  std::string take_name() {
    const std::string_view before = rest_;
    if (skips("Subscript[")) {
      const std::string base = take_plain_name();
      std::string index = take_index(",", "]");
      if (const std::string_view after_base = rest_; index.empty() && skips(", ")) {
        index = take_plain_name();
        if (!skips("]")) index.clear(), rest_ = after_base;
      }
      if (!base.empty() && !index.empty())
        return base + "_" + (index.find(',') == std::string::npos ? index : "(" + index + ")");
      rest_ = before;
    }
    std::string name = take_plain_name();
    const bool is_letter = !name.empty() && letter_length(name) == name.size();
    const auto with_index = [&](std::string_view open, std::string_view close) {
      const std::string index = take_index(open, close);
      if (!index.empty()) name += open[0] + index + close[0];
      return !index.empty();
    };
    if (name.ends_with('_')) return with_index("{", "}") || with_index("(", ")"), name;
    if (name.empty() || with_index("[[", "]]")) return name;
    if (is_letter || name[0] < 'A' || name[0] > 'Z') with_index("[", "]");
    if (is_letter) with_index("(", ")");
    return name;
  }

  std::string_view text_;
  std::string_view rest_;
  std::string arguments_;
  std::vector<PolynomialToken> tokens_;
  bool follows_blank_ = false;
  bool starts_line_ = true;
};

/// Runs of digits compare as numbers, and letters without regard to their case.
std::string natural_key(std::string name) {
  for (std::size_t digit = 0; digit < 10; ++digit) replace_all(name, lowered_digits.at(digit), std::to_string(digit));
  std::string key;
  for (auto start = name.begin(); start != name.end();) {
    const auto end = is_digit(*start) ? std::find_if_not(start, name.end(), is_digit) : start + 1;
    key += is_digit(*start) ? fmt::format("{:0>24}", std::string(start, end)) : lowercase(std::string(start, end));
    start = end;
  }
  return key;
}

}  // namespace

std::vector<PolynomialToken> polynomial_tokens(std::string_view text) { return PolynomialScanner(text).scan(); }

void fail_at(std::string_view text, std::size_t offset, std::string_view cause) {
  const std::string_view before = text.substr(0, offset);
  const auto column =
      1 + std::ranges::count_if(before.substr(before.rfind('\n') + 1), [](char c) { return (c & 0xC0) != 0x80; });
  reject("line {}, column {}: {}", std::ranges::count(before, '\n') + 1, column, cause);
}

std::string symbol_named(std::string_view text) {
  try {
    const std::vector<PolynomialToken> tokens = polynomial_tokens(text);
    const bool is_all = tokens.size() == 2 && text.find_first_of("=#;") == std::string::npos;
    return is_all && tokens[0].kind == PolynomialToken::Kind::name ? tokens[0].text : "";
  } catch (const InputError&) {
    return "";
  }
}

std::vector<std::string> items_between_commas(std::string_view list) {
  std::vector<std::string> items(1);
  for (int depth = 0; const char c : list) {
    depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
    c == ',' && depth == 0 ? void(items.emplace_back()) : items.back().push_back(c);
  }
  return mapped(items, [](const std::string& item) { return std::string(trimmed(item)); });
}

std::vector<std::string> symbols_in(const std::vector<PolynomialToken>& tokens) {
  std::set<std::string> names;
  for (const PolynomialToken& token : tokens) {
    if (token.kind == PolynomialToken::Kind::name) names.insert(token.text);
  }
  const std::vector<std::string> arguments = mapped(items_between_commas(tokens.back().text), symbol_named);
  const bool are_scalars = std::ranges::any_of(arguments, [&](const auto& name) { return names.contains(name); });
  for (const std::string& name : arguments) {
    const auto is_component = [&](const auto& token) { return token.text.starts_with(name); };
    if (are_scalars && std::none_of(tokens.begin(), tokens.end() - 1, is_component)) names.insert(name);
  }
  auto keyed = mapped(names, [](const std::string& name) { return std::pair(natural_key(name), name); });
  std::ranges::sort(keyed);
  return mapped(keyed, [](const auto& own) { return own.second; });
}

}  // namespace paretoeig
