#pragma once

#include "paretoeig/problem.hpp"
#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// A sentence for `Work::rounding`, if the quick proofs were not enough and the data seem to have a structure that only
/// their rounding breaks. Otherwise it is empty. No proof rests on it.
[[nodiscard]] std::string rounding_note(const Problem& problem, const Spectrum& spectrum);

}  // namespace paretoeig
