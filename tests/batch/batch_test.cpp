#include "paretoeig/batch.hpp"

#include <atomic>

#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("a batch comes out in order, goes on past a bad problem, and reads only a little ahead") {
  constexpr int count = 400;
  std::atomic<int> taken = 0;
  std::vector<std::string> results;
  int furthest_ahead = 0;
  const auto source = [&]() -> std::optional<Problem> {
    const int number = taken++;
    if (number == 7) throw InputError("a bad one");
    if (number == 0) return example_problem(3);
    return number < count ? std::optional(parse_graph("1 1 " + std::to_string(number))) : std::nullopt;
  };
  const auto sink = [&](const BatchEntry<Spectrum>& entry) {
    furthest_ahead = std::max(furthest_ahead, taken - static_cast<int>(entry.number));
    results.push_back(entry.result ? std::to_string(std::lround(entry.result->eigenvalues.at(0).value)) : entry.error);
  };
  CHECK(solve_batch(source, sink, {{.threads = 2}}));
  REQUIRE(results.size() == count);
  for (int number = 1; number < count; ++number)
    CHECK(results[number] == (number == 7 ? "a bad one" : std::to_string(number)));
  CHECK(furthest_ahead <= 66);
}

TEST_CASE("an endless batch ends when it is stopped") {
  std::atomic<int> decided = 0;
  const auto source = [] { return std::optional(Problem::polynomial({{0, Tensor::dense(2, 2, {1, -1, -1, 1})}})); };
  const auto sink = [&](const BatchEntry<Copositivity>& entry) {
    decided += entry.result->verdict == Copositive::weakly ? 1 : 0;
  };
  CHECK(!copositive_batch(source, sink, true, {{.progress = [&](const Progress&) { return decided < 10; }}}));
  CHECK(decided >= 10);
}

}  // namespace
}  // namespace paretoeig::test
