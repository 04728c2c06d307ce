#pragma once

#include "paretoeig/spectrum.hpp"

namespace paretoeig {

inline constexpr std::string_view spectrum_format = "paretoeig-spectrum/1";

[[nodiscard]] std::string eigenvector_json(const Eigenvector& vector);

/// As `to_json`, with more members, each of the form `\n  "key": value,`.
[[nodiscard]] std::string spectrum_json(const Spectrum& spectrum, std::string_view more);

}  // namespace paretoeig
