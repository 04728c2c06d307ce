#include "host/team.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {

int thread_count(int wanted) {
  constexpr int most = 4096;
  if (wanted < 0 || wanted > most) {
    throw InputError(fmt::format("the number of threads is {}, but must be from 0 (the default) to {}", wanted, most));
  }
  return wanted > 0 ? wanted : omp_get_max_threads();
}

void on_team(int threads, Monitor& monitor, const std::function<void()>& body) {
#pragma omp parallel num_threads(threads)
  {
    const Environment environment;
    const Obedience obedience(monitor);
    try {
      unless_stopped(body);
    } catch (...) {  // an exception must not leave an OpenMP region
      monitor.fail();
    }
    // The tasks must be done here: at the region's own barrier the environment is the host's again.
#pragma omp barrier
  }
}

void for_each_on_team(std::size_t count, int threads, Monitor& monitor, const std::function<void(std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  on_team(static_cast<int>(std::clamp<std::size_t>(count, 1, threads)), monitor, [&] {
    for (std::size_t number = next++; number < count; number = next++) body(number);
  });
  monitor.rethrow();
}

void for_each_as_task(std::size_t count, const std::function<void(std::size_t)>& body) {
  std::exception_ptr failure;
  std::atomic<std::size_t> next = 0;
  // One task a thread: given many more, the OpenMP library runs them all on the thread that made them.
  const std::size_t tasks = std::min<std::size_t>(count, omp_get_num_threads());
#pragma omp taskloop grainsize(1) default(shared) if (tasks > 1)
  for (std::size_t task = 0; task < tasks; ++task) {
    try {
      for (std::size_t number = next++; number < count; number = next++) body(number);
    } catch (...) {
      next = count;
#pragma omp critical(paretoeig_failure)
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace paretoeig
