/// The types that code gives its numbers: in a dtype, in a call such as single(...), or before Julia's brackets.
#pragma once

#include <span>

#include "text/text.hpp"

namespace paretoeig {

/// Whether it names such a type, as "np.float32" and "uint8" do.
[[nodiscard]] bool is_type_name(std::string_view name);

/// Makes the numbers what the type would. Single and half precision round them, and this returns whether that changed
/// any. A double keeps what is typed. Fails if a type of integers cannot hold one, or if the type is unknown.
bool cast_numbers(const Line& line, std::string_view type, std::span<Number> numbers);

}  // namespace paretoeig
