#pragma once

#include "host/monitor.hpp"
#include "stages/job.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

/// Fills in the eigenvalues, intervals, status and unresolved supports. The supports from `unvisited` on were never
/// reached. The result does not depend on the order of the outcomes.
void assemble(const Job& job, std::vector<Outcome> outcomes, Support unvisited, int threads, Monitor& monitor,
              Spectrum& spectrum);

/// Makes the spectrum incomplete, and adds the reason unless it is there already.
void mark_stopped(Spectrum& spectrum, std::string_view when);

}  // namespace paretoeig
