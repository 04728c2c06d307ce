#include "host/team.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <utility>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/work_sharing.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

struct Team {
  WorkSharing* sharing = nullptr;
  int size = 1;
};

/// The innermost one of ours that this thread is in. A team of the host's does not count.
thread_local Team own_team;

}  // namespace

int thread_count(int wanted) {
  constexpr int most = 4096;
  if (wanted < 0 || wanted > most) {
    throw InputError(fmt::format("the number of threads is {}, but must be from 0 (the default) to {}", wanted, most));
  }
  return wanted > 0 ? wanted : omp_get_max_threads();
}

void on_team(int threads, Monitor& monitor, const std::function<void()>& body) {
  WorkSharing sharing;
  const int possible = possible_team_size(threads);
  if (possible < threads) monitor.note_fewer_threads(possible);
#pragma omp parallel num_threads(possible)
  {
    const Team outer = std::exchange(own_team, {&sharing, omp_get_num_threads()});
    const Environment environment;
    const CancellationScope cancellation(monitor);
    try {
      unless_stopped(body);
    } catch (...) {  // an exception must not leave an OpenMP region
      monitor.fail();
      recover_from_library_failure();
    }
    sharing.help_until_idle(own_team.size);
    own_team = outer;
  }
}

void for_each_on_team(std::size_t count, int threads, Monitor& monitor, const std::function<void(std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  on_team(static_cast<int>(std::clamp<std::size_t>(count, 1, threads)), monitor, [&] {
    for (std::size_t number = next++; number < count; number = next++) body(number);
  });
  monitor.rethrow();
}

int team_size() { return own_team.size; }

void for_each_with_help(std::size_t count, const std::function<void(std::size_t)>& body) {
  if (count > 1 && own_team.size > 1) return own_team.sharing->share(count, body);
  for (std::size_t number = 0; number < count; ++number) body(number);
}

}  // namespace paretoeig
