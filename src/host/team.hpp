/// Teams of OpenMP threads.
#pragma once

namespace paretoeig {

/// Checks an option for the number of threads, and resolves 0 to OpenMP's default.
[[nodiscard]] int thread_count(int wanted);

}  // namespace paretoeig
