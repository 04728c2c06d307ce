#include "host/team.hpp"

#include <omp.h>
#include <pthread.h>

#include <cctype>
#include <cstdlib>
#include <mutex>
#include <string_view>
#include <vector>

namespace paretoeig {
namespace {

/// What the environment asks OpenMP's stacks to be, or 0 for the default.
std::size_t asked_stack_bytes() {
  for (const char* name : {"OMP_STACKSIZE", "GOMP_STACKSIZE"}) {
    const char* text = std::getenv(name);
    if (text == nullptr) continue;
    char* rest = nullptr;
    const std::size_t number = std::strtoull(text, &rest, 10);
    while (*rest == ' ') ++rest;
    const std::size_t unit = std::string_view("bkmg").find(static_cast<char>(std::tolower(*rest)));
    return number << 10 * (unit == std::string_view::npos ? 1 : unit);
  }
  return 0;
}

/// Starts up to so many threads at once, and ends them again.
int try_threads(int count) {
  std::vector<pthread_t> started;
  started.reserve(count);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  if (const std::size_t bytes = asked_stack_bytes(); bytes > 0) pthread_attr_setstacksize(&attributes, bytes);
  const auto wait = [](void* gate) -> void* {
    const std::lock_guard passed(*static_cast<std::mutex*>(gate));
    return nullptr;
  };
  std::mutex gate;
  gate.lock();
  for (pthread_t thread{}; std::ssize(started) < count && pthread_create(&thread, &attributes, wait, &gate) == 0;)
    started.push_back(thread);
  gate.unlock();
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return static_cast<int>(started.size());
}

}  // namespace

int possible_team_size(int wanted) {
  thread_local int pooled = 1;  // OpenMP keeps the threads of an outermost team for the next
  if (wanted == 1 || omp_get_active_level() >= omp_get_max_active_levels()) return 1;
  const bool is_outermost = omp_get_level() == 0;
  const int at_hand = is_outermost ? pooled : 1;
  // One more is tried, as a thread counts against the limit for a moment after it has ended. Near the limit only half
  // are taken, which leaves memory for the work.
  const int tried = wanted > at_hand ? wanted - at_hand + 1 : 0;
  const int started = tried > 0 ? try_threads(tried) : 0;
  const int size = started == tried ? wanted : at_hand + started / 2;
  if (is_outermost && size > 1) pooled = size;
  return size;
}

}  // namespace paretoeig
