#pragma once

#include "validate/judge.hpp"

namespace paretoeig {

/// Adds to the invalid claims' reasons, and to the hints, the common slips that would explain them: too few digits, a
/// tolerance that is too tight, the opposite sign convention, the sign of λ, and transposed data.
void explain_slips(const Problem& problem, const std::vector<Claim>& claims, const Judge& judge, int threads,
                   Validation& validation);

}  // namespace paretoeig
