/// Text as people save it, brought to one plain form.
#pragma once

#include <fmt/format.h>

#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arithmetic/number.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {

/// UTF-8 from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else from Windows-1252. Lines end in LF;
/// minus signs and spaces of all kinds are ASCII. Throws InputError for binary data.
[[nodiscard]] std::string decode_text(std::string bytes);

/// In place, so `to` must be no longer than `from`.
void replace_all(std::string& text, std::string_view from, std::string_view to);

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_name_character(char c) {
  return is_digit(c) || c == '_' || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
}
/// Whether it is among `words`, which are parted by single blanks.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view words);
/// Digits alone.
[[nodiscard]] bool is_plain_count(std::string_view word);
/// Nothing unless all of the word is one decimal integer that the type holds.
template <class Integer>
[[nodiscard]] std::optional<Integer> whole_number(std::string_view word) {
  Integer value = 0;
  const auto [end, failure] = std::from_chars(word.begin(), word.end(), value);
  return failure == std::errc() && end == word.end() ? std::optional(value) : std::nullopt;
}
/// What a printer writes for the numbers that it leaves out.
[[nodiscard]] inline bool is_ellipsis(std::string_view word) { return is_one_of(word, ".. ... … ⋮ ⋯ ⋱"); }

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lowercase(std::string_view text);
/// The runs of characters between any of the separators.
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view text, std::string_view separators = " \t");
/// Likewise between blanks, tabs and `also`, quickly, for lines by the million.
void split_words(std::string_view text, std::vector<std::string_view>& words, char also = ' ');

/// Throws InputError with a formatted message.
template <class... Values>
[[noreturn]] void reject(fmt::format_string<Values...> message, Values&&... values) {
  throw InputError(fmt::format(message, std::forward<Values>(values)...));
}

struct Line {
  int number = 0;
  std::string_view text;

  [[noreturn]] void fail(std::string_view cause) const;
  template <class First, class... More>
  [[noreturn]] void fail(fmt::format_string<First, More...> cause, First&& first, More&&... more) const {
    fail(fmt::format(cause, std::forward<First>(first), std::forward<More>(more)...));
  }
  /// Each fails with this line's number.
  [[nodiscard]] Number value(std::string_view word) const;
  [[nodiscard]] int count(std::string_view word) const;
};

/// The lines that are not blank, trimmed, without what follows any of the `comment` characters.
class Lines {
 public:
  explicit Lines(std::string_view text, std::string_view comment = "", int first_number = 1)
      : rest_(text), comment_(comment), number_(first_number) {}

  /// Nothing at the end.
  std::optional<Line> next();
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  std::string_view comment_;
  int number_;
};

/// A unit in the last place of a decimal number as it is typed; 0 for a whole number or a fraction.
[[nodiscard]] double resolution_of(std::string_view number);

}  // namespace paretoeig
