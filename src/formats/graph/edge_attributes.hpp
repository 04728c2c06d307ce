#pragma once

#include <map>

#include "text/text.hpp"

namespace paretoeig {

/// The values of a Python dictionary, as NetworkX writes an edge's attributes, by their keys. They point into the text.
/// Fails if it is no dictionary with strings for keys.
[[nodiscard]] std::map<std::string_view, std::string_view> attributes_in(std::string_view text, const Line& line);

/// Such a value, which may be written as np.float64(2.0) or Fraction(1, 3). Fails if it is no number.
[[nodiscard]] Number attribute_number(std::string_view value, const Line& line);

}  // namespace paretoeig
