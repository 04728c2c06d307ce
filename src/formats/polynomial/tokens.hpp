/// The words of a polynomial, in one spelling whichever program printed it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace paretoeig {

struct PolynomialToken {
  enum class Kind { number, name, mark, end };

  Kind kind = Kind::end;
  /// A decimal; a name with any index, and without blanks; or one of + - * / ^ ( ) [ ] and the comma.
  /// For the end, the list of arguments that the text gives the polynomial, as in V(h, s) = ...
  std::string text{};
  std::size_t offset = 0;
  bool follows_blank = false;
  bool starts_line = false;

  [[nodiscard]] bool is(char mark) const { return kind == Kind::mark && text[0] == mark; }
};

/// It leaves out comments, prompts, a name that the polynomial is assigned to, and a last semicolon. The last token is
/// the end. The text has been through `decode_text`.
[[nodiscard]] std::vector<PolynomialToken> polynomial_tokens(std::string_view text);

/// Throws InputError with the line and the column.
[[noreturn]] void fail_at(std::string_view text, std::size_t offset, std::string_view cause);

/// The name that this text is, as a token has it. It is empty if the text is anything else.
[[nodiscard]] std::string symbol_named(std::string_view text);
/// The items between the commas that stand in no brackets, trimmed.
[[nodiscard]] std::vector<std::string> items_between_commas(std::string_view list);
/// Each name once, with x2 before x10. Arguments count too, unless they seem to stand for vectors.
[[nodiscard]] std::vector<std::string> symbols_in(const std::vector<PolynomialToken>& tokens);

}  // namespace paretoeig
