#pragma once

#include "enumerate/job.hpp"
#include "enumerate/monitor.hpp"

namespace paretoeig {

/// Checks an option for the number of threads, and resolves 0 to OpenMP's default.
[[nodiscard]] int thread_count(int wanted);

/// Solves every support of a job, in parallel.
[[nodiscard]] Spectrum run(Job& job, int threads, Monitor& monitor);

}  // namespace paretoeig
