#pragma once

#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// The equation, and any narrower question.
[[nodiscard]] std::string heading_of(const Spectrum& spectrum);

/// As `to_json`, with more members, each of the form `\n  "key": value,`.
[[nodiscard]] std::string spectrum_json(const Spectrum& spectrum, std::string_view more);

}  // namespace paretoeig
