#pragma once

#include "validate/judge.hpp"

namespace paretoeig {

/// An invalid claim, by its number, and the eigenpair that it refines to.
using Failure = std::pair<std::size_t, std::optional<NearPair>>;

/// Adds to the invalid claims' reasons, and to the hints, the common slips that would explain them: too few digits, a
/// tolerance that is too tight, the sign of x or of λ, the opposite sign convention, and transposed data. Each is given
/// only if the claim has been judged again with that change, and passed.
void explain_slips(const Problem& problem, const std::vector<Claim>& claims, std::vector<Failure> failures,
                   Judge& judge, int threads, Validation& validation);

/// With -x.
[[nodiscard]] Claim with_opposite_vector(Claim claim);

}  // namespace paretoeig
