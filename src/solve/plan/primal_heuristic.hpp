#pragma once

#include "stages/job.hpp"

namespace paretoeig {

/// For the K values at one end: narrows the job's cutoff by supports that have one positive root, so that the plan is
/// made, and the run starts, with a good bound.
///
/// Such a root moves one way as the support grows. So one walk takes the large supports first and another the small
/// ones, and each goes on for as long as it finds better values.
void run_primal_heuristic(const Job& job);

}  // namespace paretoeig
