/// Text as people save it, brought to one plain form.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/rational.hpp"

namespace paretoeig {

/// UTF-8 from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else from Windows-1252. Lines end in LF;
/// minus signs and spaces of all kinds are ASCII. Throws InputError for binary data.
[[nodiscard]] std::string decode_text(std::string_view bytes);

void replace_all(std::string& text, std::string_view from, std::string_view to);

[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lowercase(std::string_view text);
/// The runs of characters between any of the separators.
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view text, std::string_view separators = " \t");

struct Line {
  int number = 0;
  std::string_view text;

  [[noreturn]] void fail(std::string_view cause) const;
  /// Each fails with this line's number.
  [[nodiscard]] Rational rational(std::string_view word) const;
  [[nodiscard]] int count(std::string_view word) const;
};

/// The lines that are not blank, trimmed, without what follows any of the `comment` characters.
[[nodiscard]] std::vector<Line> lines_of(std::string_view text, std::string_view comment = "");

/// A unit in the last place of a decimal number as it is typed; 0 for a whole number or a fraction.
[[nodiscard]] double resolution_of(std::string_view number);

}  // namespace paretoeig
