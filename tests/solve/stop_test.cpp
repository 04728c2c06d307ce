#include <algorithm>

#include "arithmetic/random.hpp"
#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"
#include "paretoeig/inspect.hpp"
#include "solve/assemble/assemble.hpp"
#include "solve/run.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig::test {
namespace {

bool refuse(const Progress& /*progress*/) { return false; }

bool says_stopped(const Spectrum& spectrum) {
  return std::any_of(spectrum.unresolved.begin(), spectrum.unresolved.end(),
                     [](const Unresolved& entry) { return entry.reason.starts_with(stopped_reason); });
}

/// As a run that is stopped once the supports below `unvisited` are solved.
Spectrum stopped_at(const Problem& problem, const Support& unvisited) {
  const auto job = std::make_shared<Job>(problem);
  Tally tally;
  for (Support support = 1; support < unvisited; support.advance(0)) tally.add(solve_support(*job, support));
  Monitor monitor({}, {});
  monitor.stop();
  SparseSpectrum spectrum;
  Unfinished unfinished;
  if (!unvisited.contains(problem.dimension()))
    unfinished.entries.push_back({members(unvisited), std::string(stopped_reason)});
  CHECK(assemble({{job}}, std::move(tally.outcomes), unfinished, 1, monitor, spectrum));
  return std::move(spectrum).dense();
}

TEST_CASE("a stop in the last comparison makes the run incomplete, not numerical") {
  // The blocks have the values 3 and 3 + 1e-60, which the first enclosures cannot tell apart.
  const std::string tiny = "2." + std::string(59, '0') + "1";
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 2, 1, 1], [1, 2, 1, 1], [1, 1, )" + tiny +
                                        R"(, 1], [1, 1, 1, )" + tiny + "]]}");
  const Spectrum whole = solve(problem);
  const Spectrum stopped = stopped_at(problem, 16);
  CHECK(whole.status == Status::certified);
  CHECK(stopped.eigenvalues.size() < whole.eigenvalues.size());
  CHECK(stopped.status == Status::incomplete);
  CHECK(says_stopped(stopped));
}

TEST_CASE("a stopped run lists the ranges of its finished supports, and no others") {
  // On {1, 2} the spectrum is [-2, -1] and [1, 2]. Index 3 adds values, and index 4 makes every λ one.
  const Problem problem = parse_problem(R"({"terms": {
    "2": [[1, 1, 1, 0], [1, 1, 1, 0], [1, 1, 1, 0], [0, 0, 0, 0]],
    "0": [[-1, -4, 1, 0], [-1, -4, 1, 0], [1, 1, -9, 0], [0, 0, 0, 0]]}})");
  CHECK(solve(problem).intervals == std::vector<Interval>{{-HUGE_VAL, HUGE_VAL}});
  const Spectrum stopped = stopped_at(problem, 4);
  CHECK(stopped.status == Status::incomplete);
  CHECK(stopped.intervals == std::vector<Interval>{{-2, -1}, {1, 2}});
  CHECK(stopped_at(problem, 3).intervals.empty());
}

TEST_CASE("a range whose subset is open is not listed") {
  const Problem problem = parse_problem(R"({"A": [[1, 1], [1, 1]], "B": "0", "C": [[-1, -4], [-1, -4]]})");
  const auto job = std::make_shared<Job>(problem);
  Monitor monitor({}, {});
  SparseSpectrum spectrum;
  CHECK(assemble({{job}},
                 {solve_support(*job, 1), {.support = 2, .status = Status::incomplete}, solve_support(*job, 3)}, {}, 1,
                 monitor, spectrum));
  CHECK(spectrum.outline.intervals.empty());
  CHECK(spectrum.outline.status == Status::incomplete);
}

TEST_CASE("a stop reaches the reduction of a cone" * doctest::test_suite("slow")) {
  Random random(1);
  std::vector<Generator> generators(62, Generator(20, 50));
  for (Generator& generator : generators) {
    std::generate(generator.begin() + 1, generator.end(), [&] { return Rational(random.uniform() - 0.5); });
  }
  const Problem problem = generate({.order = 2, .dimension = 20}).problem.with_cone(generators);
  const Spectrum spectrum = solve(problem, {.force = true, .progress = refuse});
  CHECK(spectrum.status == Status::incomplete);
  REQUIRE(spectrum.unresolved.size() == 1);
  check_holds(spectrum.unresolved[0].reason, "before its first support");
}

TEST_CASE("a cross-check that is stopped is incomplete, and contradicts nothing") {
  const Problem problem = example_problem(2);
  const Spectrum spectrum = solve(problem);
  for (const AdmmOptions& options :
       {AdmmOptions{.starts = 1'000'000, .time_limit = 0.05}, AdmmOptions{.starts = 1'000'000, .progress = refuse}}) {
    const CrossCheck check = cross_check(problem, spectrum, options);
    CHECK(check.admm.stopped);
    CHECK(check.contradictions.empty());
    CHECK(check.validation.spectrum->status == Status::incomplete);
    CHECK(says_stopped(*check.validation.spectrum));
    CHECK(values_of(*check.validation.spectrum) == values_of(spectrum));
  }
}

TEST_CASE("claims that a stop leaves unjudged are unchecked" * doctest::test_suite("slow")) {
  constexpr int n = 400;
  const Problem problem = generate({.order = 2, .dimension = n}).problem;
  const std::vector<Claim> claims(20'000, Claim{1, std::vector<double>(n, 1)});
  const Validation validation = validate(problem, claims, {.enumerate = false, .solve = {.progress = refuse}});
  CHECK(validation.stopped);
  REQUIRE(validation.claims.size() == claims.size());
  CHECK(validation.claims.back().verdict == ClaimVerdict::unchecked);
  check_holds(to_json(validation), R"("status": "incomplete")");
}

TEST_CASE("info can be stopped, and says so") {
  const Tensor leading = Tensor::sparse(2, 2, {{{0, 0}, 2}, {{0, 1}, -1}, {{1, 1}, 2}});
  const Problem decidable = Problem::pencil(Form::lambda_b_minus_a, leading, leading);
  CHECK(info(decidable).regular == true);
  const ProblemInfo facts = info(decidable, {.progress = refuse});
  CHECK(facts.stopped);
  CHECK(!facts.regular);
  check_holds(to_json(facts), R"("status": "incomplete")");
}

}  // namespace
}  // namespace paretoeig::test
