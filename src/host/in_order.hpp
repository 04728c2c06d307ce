#pragma once

#include <functional>

#include "host/monitor.hpp"

namespace paretoeig {

/// Work on one item. It returns what hands its result over.
using SpareTask = std::function<std::function<void()>()>;

/// Takes tasks from `next` until it gives an empty one or the monitor stops, does them on a team, and hands their
/// results over in their order. Only a few are in memory at a time. Neither `next` nor a handing over runs twice at
/// once.
void do_in_order(const std::function<SpareTask()>& next, int threads, Monitor& monitor);

}  // namespace paretoeig
