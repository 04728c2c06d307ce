/// Teams of OpenMP threads.
#pragma once

#include <functional>

#include "host/monitor.hpp"

namespace paretoeig {

/// Checks an option for the number of threads, and resolves 0 to OpenMP's default.
[[nodiscard]] int thread_count(int wanted);

/// Runs `body` on each thread of a team, which obeys the monitor and has the environment that the proofs assume. A
/// thread that is done helps with the others' loops. An exception stops the run, and the monitor keeps it. The team
/// is smaller if not so many threads can be started.
void on_team(int threads, Monitor& monitor, const std::function<void()>& body);

/// Shares the numbers below `count` out over a team, one at a time, until the run is stopped. Throws any other
/// exception.
void for_each_on_team(std::size_t count, int threads, Monitor& monitor, const std::function<void(std::size_t)>& body);

/// Of the team that is running on this thread, or 1.
[[nodiscard]] int team_size();

/// Shares the numbers below `count` with the idle threads of the team that is running, and throws what any threw.
void for_each_with_help(std::size_t count, const std::function<void(std::size_t)>& body);

/// How many threads a team that this thread starts next can have, up to `wanted`. OpenMP's library ends the process if
/// it cannot start one, so those that it lacks are tried first.
[[nodiscard]] int possible_team_size(int wanted);

/// Work on one item. It returns what hands its result over.
using SpareTask = std::function<std::function<void()>()>;

/// Takes tasks from `next` until it gives an empty one or the monitor stops, does them on a team, and hands their
/// results over in their order. Only a few are in memory at a time. Neither `next` nor a handing over runs twice at
/// once.
void do_in_order(const std::function<SpareTask()>& next, int threads, Monitor& monitor);

}  // namespace paretoeig
