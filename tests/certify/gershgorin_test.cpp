#include <set>

#include "certify/counting/gershgorin.hpp"

#include "arithmetic/random.hpp"
#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"
#include "roots/eigensystems.hpp"
#include "simd/instruction_set.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig::test {
namespace {

std::vector<Support> supports_of_size(int k, int n) {
  std::vector<Support> supports;
  for (Support support = 1; support < single(n); support.advance(0)) {
    if (support.size() == k) supports.push_back(support);
  }
  return supports;
}

std::vector<Support> supports_of(const std::vector<Screened>& open) {
  std::vector<Support> supports(open.size());
  std::transform(open.begin(), open.end(), supports.begin(), [](const Screened& one) { return one.support; });
  return supports;
}

/// Spoils a share of the numbers, by amounts of all sizes.
void corrupt(Eigensystems& systems, Random& random) {
  for (double& number : systems.numbers) {
    const int fate = random.integer(0, 150);
    if (fate < 3) number += std::pow(10, -random.integer(0, 12));
    if (fate == 3) number = std::array{-number, 0.0, HUGE_VAL, double{NAN}}.at(random.integer(0, 3));
  }
}

TEST_CASE("screening never drops a support that has an eigenpair, however wrong the finder") {
  int with_pairs = 0;
  int dropped = 0;
  for (const char* family : {"uniform", "normal", "sparse", "planted"}) {
    const Problem problem = generate({.family = family, .order = 2, .dimension = 6, .seed = 3, .density = 0.7}).problem;
    const Job job(problem);
    for (int k = 2; k <= 6; ++k) {
      const std::vector<Support> supports = supports_of_size(k, 6);
      std::vector<Support> needed;
      std::copy_if(supports.begin(), supports.end(), std::back_inserter(needed), [&](const Support& support) {
        return !solve_support(job, support, Goal::exact_values).findings.empty();
      });
      with_pairs += static_cast<int>(needed.size());
      for (const std::string& name : available_instruction_sets()) {
        use_instruction_set(name);
        Random random(k);
        for (int round = 0; round < 8; ++round) {
          Eigensystems systems(k, k * job.matrix->degree, supports.size());
          find_eigensystems(*job.matrix, supports, systems);
          if (round > 0) corrupt(systems, random);
          const std::vector<Support> open = supports_of(screen(*job.matrix, supports, systems));
          CHECK(std::includes(open.begin(), open.end(), needed.begin(), needed.end()));
          dropped += static_cast<int>(supports.size() - open.size());
          if (round == 0 && std::string(family) == "normal") CHECK(open == needed);
        }
      }
      use_instruction_set(available_instruction_sets().front());
    }
  }
  CHECK(with_pairs > 50);
  CHECK(dropped > 50);
}

TEST_CASE("the roots that screening hands on give the eigenpairs that exact algebra gives, however wrong the finder") {
  const Problem problem = generate({.family = "uniform", .order = 2, .dimension = 10, .seed = 5}).problem;
  const Job job(problem);
  const auto values = [](const Outcome& outcome) {
    std::set<double> all;
    for (const Finding& finding : outcome.findings) all.insert(midpoint(finding.lambda));
    return all;
  };
  const std::vector<Support> supports = supports_of_size(9, 10);
  Random random(0);
  int handed_on = 0;
  for (int round = 0; round < 4; ++round) {
    Eigensystems systems(9, 18, supports.size());
    find_eigensystems(*job.matrix, supports, systems);
    for (double& number : systems.numbers) number += round * std::pow(10, -random.integer(6, 15));
    for (const Screened& open : screen(*job.matrix, supports, systems)) {
      handed_on += open.roots ? 1 : 0;
      CHECK(values(solve_support(job, open.support, Goal::enclosures, open.roots)) ==
            values(solve_support(job, open.support, Goal::exact_values)));
    }
  }
  CHECK(handed_on >= 10);
}

TEST_CASE("a claim that repeats one root in place of another proves nothing") {
  // The eigenvalues of the whole matrix are 1, with the vector (1, -1), and 3, with (1, 1).
  const Problem problem = parse_problem(R"({"form": "lB-A", "A": [[2, 1], [1, 2]]})");
  const Job job(problem);
  const std::vector<Support> whole{3};
  Eigensystems systems(2, 2, 1);
  find_eigensystems(*job.matrix, whole, systems);
  const int mixed = systems.numbers[systems.component(0, 0)] * systems.numbers[systems.component(1, 0)] < 0 ? 0 : 1;
  std::copy_n(&systems.numbers[systems.real_part(mixed)], 4 * systems.stride,
              &systems.numbers[systems.real_part(1 - mixed)]);
  const std::vector<Screened> open = screen(*job.matrix, whole, systems);
  CHECK(supports_of(open) == whole);
  CHECK(!open.at(0).roots);
}

}  // namespace
}  // namespace paretoeig::test
