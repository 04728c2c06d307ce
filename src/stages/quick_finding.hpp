#pragma once

#include "certify/quick_root.hpp"
#include "stages/job.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

/// Tests the signs of a proved root of a matrix problem, and adds its eigenpairs: with free unknowns there may be two.
/// False if a sign or the rounding of some number is left open, which is a matter for ball arithmetic.
[[nodiscard]] bool add_quick_findings(const Job& job, const Frame& frame, const QuickRoot& root,
                                      std::vector<Finding>& findings);

/// The same for the one positive root of a support that `Job::has_quick_perron_root`. False also if it is not found.
[[nodiscard]] bool add_perron_finding(const Job& job, const Frame& frame, std::vector<Finding>& findings);

/// The same for a proved positive root of a scaled support of any order, as `quick_point` gives it.
[[nodiscard]] bool add_quick_finding(const Job& job, const Frame& frame, const Subproblem& scaled,
                                     std::span<const Twofold> point, std::vector<Finding>& findings);

}  // namespace paretoeig
