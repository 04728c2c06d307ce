/// Enclosures cannot prove two values equal. For matrices determinants can; for tensors, a symmetry or one exact value.
#pragma once

#include "host/monitor.hpp"
#include "solve/assemble/cluster.hpp"
#include "solve/plan/block_job.hpp"

namespace paretoeig {

/// Returns what takes the place of some of the clusters. Their findings may become narrower, or exact.
[[nodiscard]] std::map<const Cluster*, std::vector<Cluster>> prove_equal_values(const BlockJobs& block_jobs,
                                                                                const std::vector<Cluster>& joints,
                                                                                int threads, Monitor& monitor);

}  // namespace paretoeig
