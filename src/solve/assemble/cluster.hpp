#pragma once

#include <vector>

#include "host/monitor.hpp"
#include "solve/plan/block_job.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

/// The findings of one value.
struct Cluster {
  struct Member {
    Outcome* outcome;
    Finding* finding;
  };
  std::vector<Member> members;
  Ball value;                   ///< Holds the members' values, and is apart from every other cluster's.
  bool are_equal = false;       ///< The members are proved equal, though not all are exact.
  bool is_near_an_end = false;  ///< It is neither proved to equal an end of the question's interval, nor apart from it.

  /// Whether all members are proved to have the same value.
  [[nodiscard]] bool is_one_value() const;
};

/// The connected components of the union of the enclosures, ascending.
[[nodiscard]] std::vector<Cluster> overlapping(const std::vector<Cluster::Member>& members);

// Findings into distinct eigenvalues. Values are merged when they are equal, not when they are near.

/// Ascending. Where enclosures overlap and the values are not proved equal, their supports are solved again, exactly.
/// They stay together if that fails, or if the run is stopped.
[[nodiscard]] std::vector<Cluster> distinct_values(const BlockJobs& block_jobs, std::vector<Outcome>& outcomes,
                                                   int threads, Monitor& monitor);

// Which eigenvectors of a value are listed, and which of them are isolated.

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
