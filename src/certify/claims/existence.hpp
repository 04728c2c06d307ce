#pragma once

#include "proposals/target.hpp"

namespace paretoeig {

/// The eigenpair at a point that Newton's method has reached, with a proof of the root and its signs or else a doubt.
/// Nothing if the root does not seem regular, or is not enclosed as narrowly as the tolerance. `generators` are the
/// problem's.
[[nodiscard]] std::optional<NearPair> prove_pair(const Target& target, const Refined& refined,
                                                 const std::vector<Generator>& generators);

/// What a proof may take for the rows of an inverse, in about nanoseconds.
inline constexpr double most_inverse_work = 2.5e10;
inline constexpr std::string_view too_large_doubt = "its support is past the size for a proof";

}  // namespace paretoeig
