#include <condition_variable>
#include <map>
#include <utility>

#include "host/team.hpp"

namespace paretoeig {

void do_in_order(const std::function<SpareTask()>& next, int threads, Monitor& monitor) {
  // So many results may wait for a slow one, before the other threads wait too.
  const std::size_t most_waiting = 32 * static_cast<std::size_t>(threads);
  std::mutex taking;
  std::size_t taken = 0;
  bool ended = false;
  std::mutex handing;
  std::condition_variable handed_one;
  std::size_t handed = 0;
  std::map<std::size_t, std::function<void()>> waiting;

  const auto take = [&](std::size_t& number) {
    const std::lock_guard lock(taking);
    std::unique_lock inner(handing);
    while (taken - handed >= most_waiting && !monitor.should_stop())
      handed_one.wait_for(inner, std::chrono::milliseconds(20));
    inner.unlock();
    SpareTask task = std::exchange(ended, true) || monitor.should_stop() ? SpareTask() : next();
    ended = !task;
    number = taken++;
    return task;
  };
  on_team(threads, monitor, [&] {
    std::size_t number = 0;
    while (const SpareTask task = take(number)) {
      std::function<void()> result = task();
      const std::lock_guard lock(handing);
      waiting.emplace(number, std::move(result));
      for (; waiting.contains(handed); ++handed) waiting.extract(handed).mapped()();
      handed_one.notify_all();
    }
  });
  monitor.rethrow();
}

}  // namespace paretoeig
