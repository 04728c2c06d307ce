#include "host/work_sharing.hpp"

#include <algorithm>
#include <atomic>
#include <exception>

#include "host/environment.hpp"

namespace paretoeig {

/// It lives on its owner's stack, and the owner waits for `left`.
struct WorkSharing::Loop {
  const std::size_t count;
  const std::function<void(std::size_t)>& body;
  std::atomic<std::size_t> next = 0;
  int workers = 0;
  std::exception_ptr failure{};
  std::condition_variable left{};
};

void WorkSharing::take_part(Loop& loop, std::unique_lock<std::mutex>& lock) {
  ++loop.workers;
  lock.unlock();
  try {
    for (std::size_t number = loop.next++; number < loop.count; number = loop.next++) loop.body(number);
    lock.lock();
  } catch (...) {
    loop.next = loop.count;
    lock.lock();
    if (!loop.failure) loop.failure = std::current_exception();
    recover_from_library_failure();
  }
  std::erase(open_, &loop);
  if (--loop.workers == 0) loop.left.notify_one();
}

void WorkSharing::share(std::size_t count, const std::function<void(std::size_t)>& body) {
  Loop loop{count, body};
  std::unique_lock lock(mutex_);
  open_.push_back(&loop);
  for_helpers_.notify_all();
  take_part(loop, lock);
  loop.left.wait(lock, [&] { return loop.workers == 0; });
  if (loop.failure) std::rethrow_exception(loop.failure);
}

void WorkSharing::help_until_idle(int threads) {
  std::unique_lock lock(mutex_);
  if (++idle_ == threads) for_helpers_.notify_all();
  while (idle_ < threads) {
    if (open_.empty()) {
      for_helpers_.wait(lock);
    } else {
      take_part(**std::ranges::min_element(open_, {}, &Loop::workers), lock);
    }
  }
}

}  // namespace paretoeig
