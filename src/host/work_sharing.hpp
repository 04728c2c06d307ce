/// How the threads of a team share loops. OpenMP's tasks would do, but LLVM 19's library crashes in them once a thread
/// that began a team has ended, and a host's threads may end.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <vector>

namespace paretoeig {

/// Where busy threads leave loops for the idle ones.
class WorkSharing {
 public:
  /// Calls `body` for each number below `count`, on this thread and on those that help. It returns when all calls have.
  /// After an exception no more are begun, and the first one is thrown here.
  void share(std::size_t count, const std::function<void(std::size_t)>& body);

  /// Helps with the others' loops, until so many threads have called this.
  void help_until_idle(int threads);

 private:
  struct Loop;

  /// Takes part in a loop until none of its numbers is left. The lock is held before and after, but not in between.
  void take_part(Loop& loop, std::unique_lock<std::mutex>& lock);

  std::mutex mutex_;
  std::condition_variable for_helpers_;
  std::vector<Loop*> open_;
  int idle_ = 0;
};

}  // namespace paretoeig
