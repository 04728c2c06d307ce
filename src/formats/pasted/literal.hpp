/// Arrays as programs spell them. Nothing is evaluated: a call is known by its name, and only if it keeps the numbers.
#pragma once

#include <optional>
#include <span>

#include "formats/arrays/array.hpp"
#include "formats/pasted/cursor.hpp"
#include "text/text.hpp"

namespace paretoeig {

/// Whether a bracket, or a call that makes an array, stands here.
[[nodiscard]] bool starts_literal(Cursor cursor);
/// Any literal. `depth` counts those that it stands in.
[[nodiscard]] Array take_literal(Cursor& cursor, int depth = 0);

/// Whether one of R's ranges, such as 1:27, stands here.
[[nodiscard]] bool starts_range(Cursor cursor);
/// Such as cat(3, ...) or R's matrix(c(...), 2). Nothing, with the cursor where it was, if none stands here.
[[nodiscard]] std::optional<Array> take_arranging_call(Cursor& cursor, int depth);
/// Lists in lists, with or without commas, as Python, NumPy and Mathematica write them; and the calls among them.
[[nodiscard]] Array take_nested_lists(Cursor& cursor);
/// Whether it is a call such as np.array or float64, whose first argument is a list or a number that it keeps.
[[nodiscard]] bool is_conversion(std::string_view name);
struct Keywords {
  std::string_view type{};
  std::optional<Shape> shape{};
};
/// Named arguments, up to the closing parenthesis. Fails on any other that may change the numbers.
Keywords take_keywords(Cursor& cursor);

/// With the spellings of the languages: True, 1.0f0, 2L, 1.5*^-3, and with `julia` also 1//2.
[[nodiscard]] Number literal_number(const Line& line, std::string_view word, bool julia = false);

// The types that code gives its numbers: in a dtype, in a call such as single(...), or before Julia's brackets.

/// Whether it names such a type, as "np.float32" and "uint8" do.
[[nodiscard]] bool is_type_name(std::string_view name);

/// Makes the numbers what the type would. Single and half precision round them, and this returns whether that changed
/// any. A double keeps what is typed. Fails if a type of integers cannot hold one, or if the type is unknown.
bool cast_numbers(const Line& line, std::string_view type, std::span<Number> numbers);

}  // namespace paretoeig
