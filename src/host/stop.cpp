#include "host/stop.hpp"

#include <future>
#include <thread>
#include <utility>

#include "host/environment.hpp"
#include "host/monitor.hpp"

namespace paretoeig {
namespace {

thread_local const CancellationScope* innermost = nullptr;

}  // namespace

CancellationScope::CancellationScope(Monitor& monitor, When when)
    : monitor_(monitor), when_(when), outer_(std::exchange(innermost, this)) {}

CancellationScope::~CancellationScope() { innermost = outer_; }

Monitor* CancellationScope::monitor() { return innermost != nullptr ? &innermost->monitor_ : nullptr; }

bool CancellationScope::must_stop() {
  if (innermost == nullptr) return false;
  return innermost->when_ == When::at_once ? innermost->monitor_.should_stop() : innermost->monitor_.is_past_grace();
}

void run_abandonable(double work, std::function<void()> action) {
  if (!is_worth_a_thread(work) || innermost == nullptr) return action();
  throw_if_stopped();
  auto task = std::make_shared<std::packaged_task<void()>>(std::move(action));
  std::future<void> result = task->get_future();
  try {
    std::thread([task] {
      const Environment environment;
      std::exchange(*task, {})();  // what it owns is freed before the thread's caches are
    }).detach();
  } catch (const std::system_error&) {  // no thread can be started
    (*task)();
  }
  while (result.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) throw_if_stopped();
  result.get();
}

}  // namespace paretoeig
