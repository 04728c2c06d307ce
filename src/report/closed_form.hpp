#pragma once

#include <string>

#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// "-3/2", "(1 + √5)/2", or past degree 2 "root 2 of λ^3 - 3λ + 1". A long polynomial is given by its degree alone.
[[nodiscard]] std::string closed_form(const ExactValue& value);

}  // namespace paretoeig
