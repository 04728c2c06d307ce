#include "host/team.hpp"

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>

#include "host/stop.hpp"
#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

/// Runs `action` on one thread of a team, so that the others are idle.
void with_idle_threads(int threads, Monitor& monitor, const std::function<void()>& action) {
  std::atomic<bool> taken = false;
  on_team(threads, monitor, [&] {
    if (!taken.exchange(true)) action();
  });
}

/// Whether so many threads came at once. It gives up after a minute, so that a fault does not hang the tests.
bool meet(std::atomic<int>& present, int wanted) {
  ++present;
  for (int turn = 0; turn < 60'000 && present < wanted; ++turn)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  return present >= wanted;
}

TEST_CASE("every idle thread helps with a loop, and obeys the team's monitor") {
  Monitor monitor({}, {});
  std::atomic<int> present = 0;
  std::atomic<int> helped = 0;
  with_idle_threads(4, monitor, [&] {
    for_each_with_help(
        4, [&](std::size_t) { helped += meet(present, 4) && CancellationScope::monitor() == &monitor ? 1 : 0; });
  });
  CHECK(helped == 4);
}

TEST_CASE("loops that are shared at once, and within each other, do each number once before they return") {
  constexpr std::size_t side = 12;
  for (const int threads : {1, 2, 5}) {
    Monitor monitor({}, {});
    std::atomic<int> whole = 0;
    for (int round = 0; round < 200; ++round) {
      for_each_on_team(3, threads, monitor, [&](std::size_t) {
        std::vector<int> calls(side * side);
        for_each_with_help(side, [&](std::size_t i) {
          for_each_with_help(side, [&](std::size_t j) {
            std::this_thread::yield();
            ++calls[i * side + j];
          });
        });
        whole += calls == std::vector(side * side, 1) ? 1 : 0;
      });
    }
    CHECK(whole == 600);
  }
}

TEST_CASE("what a helper throws reaches the loop's owner") {
  Monitor monitor({}, {});
  std::atomic<int> present = 0;
  std::string caught;
  with_idle_threads(2, monitor, [&] {
    const std::thread::id owner = std::this_thread::get_id();
    try {
      for_each_with_help(2, [&](std::size_t) {
        if (meet(present, 2) && std::this_thread::get_id() != owner) throw std::runtime_error("from the helper");
      });
    } catch (const std::runtime_error& error) {
      caught = error.what();
    }
  });
  CHECK(caught == "from the helper");
  CHECK_FALSE(monitor.was_stopped());
}

// The host's threads have neither our floating-point environment nor our monitor.
TEST_CASE("a loop is not shared with a team of the host's") {
  std::atomic<int> at_home = 0;
#pragma omp parallel num_threads(2)
#pragma omp single
  {
    const std::thread::id owner = std::this_thread::get_id();
    for_each_with_help(20, [&](std::size_t) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      at_home += std::this_thread::get_id() == owner && team_size() == 1 ? 1 : 0;
    });
  }
  CHECK(at_home == 20);
}

TEST_CASE("a team within a team gives the outer one back") {
  Monitor monitor({}, {});
  std::atomic<int> inner = 0;
  std::atomic<int> after = 0;
  with_idle_threads(2, monitor, [&] {
    on_team(1, monitor, [&] { inner = team_size(); });
    after = team_size();
  });
  CHECK(inner == 1);
  CHECK(after == 2);
  CHECK(team_size() == 1);
}

}  // namespace
}  // namespace paretoeig::test
