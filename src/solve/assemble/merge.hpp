/// Findings into distinct eigenvalues. Values are merged when they are equal, not when they are near.
#pragma once

#include <vector>

#include "host/monitor.hpp"
#include "solve/assemble/cluster.hpp"
#include "solve/plan/block_job.hpp"

namespace paretoeig {

/// Ascending. Where enclosures overlap and the values are not proved equal, their supports are solved again, exactly.
/// They stay together if that fails, or if the run is stopped.
[[nodiscard]] std::vector<Cluster> distinct_values(const BlockJobs& block_jobs, std::vector<Outcome>& outcomes,
                                                   int threads, Monitor& monitor);

}  // namespace paretoeig
