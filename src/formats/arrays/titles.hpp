/// Lines of text around the numbers. Most can be left out, but not one that may change what the numbers mean.
#pragma once

#include <string_view>

#include "formats/arrays/array.hpp"
#include "text/text.hpp"

namespace paretoeig {

/// Whether it speaks of a factor, as "10^3 ×", "K / 1000" and "in thousands" do. A size, as in "3×3", is none.
[[nodiscard]] bool may_scale_numbers(std::string_view text);

/// For a line that is about to be left out. Fails if it may scale the numbers, unless --header yes was given, or if it
/// stands for rows that a printer left out.
void check_title(const Line& line, const ReadOptions& options);

/// Takes lengths such as "3×3" or "2 x 2 x 2" from the start of the text. Empty, with the text as it was, for none.
[[nodiscard]] Shape take_size(std::string_view& text);

}  // namespace paretoeig
