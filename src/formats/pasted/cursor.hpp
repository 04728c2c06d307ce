#pragma once

#include <string_view>

#include "text/text.hpp"

namespace paretoeig {

/// A place in the text of a program or of its output, with its line for messages. A copy is a place to go back to.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }
  /// '\0' at the end.
  [[nodiscard]] char peek() const { return rest_.empty() ? '\0' : rest_[0]; }
  /// The rest of this line, without its comment.
  [[nodiscard]] Line line() const;
  /// For messages alone.
  [[nodiscard]] Line here() const { return {number_, {}}; }
  /// Whether only a comment is left of this line. Blanks are skipped first.
  [[nodiscard]] bool ends_line();

  void advance(std::size_t count);
  void advance_to(const char* place) { advance(place - rest_.data()); }
  void skip_blanks();
  /// And line breaks and comments.
  void skip_space();
  /// To the comma, semicolon, line break or closing bracket that ends it. Returns what was skipped.
  std::string_view skip_expression();

  /// Each skips blanks first.
  bool take(std::string_view text);
  /// Letters, digits, underscores and points, from a letter on. Empty for none.
  std::string_view take_name();
  /// Up to a blank, a separator, a bracket, a quote or a comment.
  std::string_view take_word();
  /// Skips space first, and fails without it.
  void expect(std::string_view text);

  /// For a type, such as single, that has rounded a number which was read up to here.
  void note_rounding() { has_rounded_ = true; }
  [[nodiscard]] bool has_rounded() const { return has_rounded_; }

 private:
  std::string_view rest_;
  int number_ = 1;
  bool starts_line_ = true;
  bool has_rounded_ = false;
  /// What `line` last found, up to its break or comment, so that many statements on one line do not each search it.
  mutable std::string_view known_line_;
  mutable const char* known_end_ = nullptr;
};

}  // namespace paretoeig
