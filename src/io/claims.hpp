#pragma once

#include "paretoeig/io.hpp"

namespace paretoeig {

/// From the bytes of a claims file.
[[nodiscard]] std::vector<Claim> parse_claims(std::string_view bytes, int dimension, const ReadOptions& options);

}  // namespace paretoeig
