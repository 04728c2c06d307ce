/// Which eigenvectors of a value are listed, and which of them are isolated.
#pragma once

#include "solve/assemble/merge.hpp"

namespace paretoeig {

/// Clears `isolated` where another member shows that a vector is not. Then drops each member some of whose uncoupled
/// components are a member too: it lies in that one's continuum, and there may be exponentially many such.
void keep_least(const BlockJobs& block_jobs, Cluster& cluster);

/// The same, but keeps only the member that would be listed first.
void keep_witness(const BlockJobs& block_jobs, Cluster& cluster);

/// The one whose value is known best.
[[nodiscard]] const Finding& best_finding(const Cluster& cluster);

/// Adds the value to the spectrum. Its eigenvectors are moved out of the findings.
void list_eigenvalue(const BlockJobs& block_jobs, const Cluster& cluster, SparseSpectrum& spectrum);

}  // namespace paretoeig
