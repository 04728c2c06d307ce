#pragma once

#include "host/monitor.hpp"
#include "solve/plan/block_job.hpp"

namespace paretoeig {

/// What a stopped run never reached.
struct Unfinished {
  std::vector<Unresolved> entries{};
  /// By job: each support that was not reached holds one of these sets, unless it comes after all that were.
  std::map<int, std::vector<Support>> cores{};
};

/// Fills in the eigenvalues, intervals, status and unresolved supports, for the question that the spectrum holds.
/// Returns false if the cutoff has narrowed too far for that.
/// The result does not depend on the order of the outcomes, or on how often one support is among them.
[[nodiscard]] bool assemble(const BlockJobs& block_jobs, std::vector<Outcome> outcomes, Unfinished unfinished,
                            int threads, Monitor& monitor, SparseSpectrum& result);

/// Makes the spectrum incomplete, and adds the reason unless it is there already.
void mark_stopped(Spectrum& spectrum, std::string_view when);

}  // namespace paretoeig
