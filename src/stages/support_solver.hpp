#pragma once

#include "certify/counting/gershgorin.hpp"
#include "stages/job.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

enum class Goal {
  enclosures,    ///< The cheapest proof, of the eigenvalues within the job's cutoff.
  exact_values,  ///< Eigenvalues as algebraic numbers, to be compared with others; failing that, at a high precision.
};

/// Solves one support, trying the cheapest method first and going on only while something is unproved. If the run
/// is stopped, the outcome is incomplete and holds what was proved. `roots` are those that screening has left. The
/// signs of the rows `spared` are not tested.
[[nodiscard]] Outcome solve_support(const Job& job, const Support& support, Goal goal = Goal::enclosures,
                                    std::optional<std::vector<Screened::Root>> roots = {}, const Support& spared = {});

/// The eigenvectors of this λ alone, on a support of a matrix problem.
[[nodiscard]] Outcome solve_support_at(const Job& job, const Support& support, const RealAlgebraic& lambda);

/// Whether this λ has an eigenvector on the support.
[[nodiscard]] Verdict has_eigenvector_at(const Job& job, const Support& support, const Rational& lambda);

/// Bits to which two values must agree to be merged without proof.
inline constexpr slong comparison_bits = 1024;

}  // namespace paretoeig
