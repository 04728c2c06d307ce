#include <fmt/format.h>

#include <cmath>

#include "arithmetic/random.hpp"
#include "main/helpers.hpp"
#include "paretoeig/validate.hpp"
#include "solve/run.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig::test {
namespace {

Outcome solve_whole_support(const Problem& problem, const Budgets& budgets) {
  Job job(problem);
  job.budgets = budgets;
  return solve_support(job, first_indices(problem.dimension()));
}

/// Rows ±((x1 - x2)² + (λ - 1)² x2² - r² x2²): a circle of radius r about λ = 1, x = (1, 1).
Problem circle(const std::string& radius) {
  const Rational c = 2 - Rational::parse(radius) * Rational::parse(radius);
  const auto rows = [](const Rational& a, const Rational& b, const Rational& d) {
    return Tensor::dense(3, 2, {a, b, 0, d, -a, -b, 0, -d});
  };
  return Problem::polynomial({{0, rows(1, -2, c)}, {1, rows(0, 0, -2)}, {2, rows(0, 0, 1)}});
}

TEST_CASE("a closed curve of solutions is a range or is left open, however small it is") {
  for (const std::string radius : {"1e-2", "1e-3", "1e-5", "1e-9", "1e-30"}) {
    INFO(radius);
    const Outcome outcome = solve_whole_support(circle(radius), {.algebra = 0});
    CHECK(outcome.status == Status::incomplete);
    CHECK(outcome.findings.empty());
    CHECK(solve(circle(radius)).intervals.size() == 1);
  }
}

TEST_CASE("a true claim on a curve that was left open is valid") {
  const Problem problem = circle("1e-3");
  const auto job = std::make_shared<Job>(problem);
  job->budgets.algebra = 0;
  Monitor monitor({}, {});
  Spectrum spectrum = run({{job}}, 1, monitor).value().dense();
  spectrum.fingerprint = problem.fingerprint();
  CHECK(validate(problem, {{1.0006, {1.0008, 1}}}, {.spectrum = spectrum}).claims.at(0).verdict == ClaimVerdict::valid);
}

TEST_CASE("iteration lists a vector once, whatever the sizes of its components" * doctest::test_suite("slow")) {
  for (const std::uint64_t seed : {7, 13}) {
    INFO("seed ", seed);
    Random random(seed);
    std::map<int, Tensor> terms;
    for (const int power : {0, 1, 3}) {
      std::vector<Rational> entries(16);
      for (Rational& entry : entries) {
        const int digits = random.integer(-999, 999);
        entry = Rational::parse(fmt::format("{}e{}", digits, random.integer(-120, 120)));
      }
      terms.emplace(power, Tensor::dense(4, 2, entries));
    }
    const Budgets iteration_alone{
        .algebra = 0, .subdivision = 0, .approximation = 2e9, .precise_path = 0, .tracking_rounds = 0};
    const Outcome outcome = solve_whole_support(Problem::polynomial(terms), iteration_alone);
    CHECK(!outcome.findings.empty());
    for (const Finding& a : outcome.findings) {
      const auto same = [&](const Finding& b) {
        return a.vector.x == b.vector.x && midpoint(a.lambda) == midpoint(b.lambda);
      };
      CHECK(std::count_if(outcome.findings.begin(), outcome.findings.end(), same) == 1);
    }
  }
}

TEST_CASE("signs at a root that needs more than 256 bits are still decided" * doctest::test_suite("slow")) {
  // Rank one in the first index, but for noise of 1e-40.
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    INFO("seed ", seed);
    Random random(seed);
    std::array<Rational, 20> factors;
    for (Rational& factor : factors) factor = Rational(random.integer(-999, 999)) / 500;
    std::vector<Rational> entries(64);
    for (int place = 0; place < 64; ++place) {
      entries[place] =
          factors.at(16 + place / 16) * factors.at(place % 16) + Rational::parse("1e-43") * random.integer(-999, 999);
    }
    const Problem problem =
        Problem::pencil(Form::a_minus_lambda_b, Tensor::dense(3, 4, entries), Tensor::identity(3, 4));
    Job counting(problem);
    counting.budgets = {.algebra = 0, .subdivision = 0, .approximation = 0};
    const Job any(problem);
    for (const std::uint64_t support : {7U, 11U, 13U, 14U}) {
      const Outcome outcome = solve_support(counting, support);
      CHECK(outcome.status != Status::numerical);
      if (outcome.status == Status::certified)
        CHECK(outcome.findings.size() == solve_support(any, support, Goal::exact_values).findings.size());
    }
  }
}

TEST_CASE("paths that doubles cannot finish are counted in multiple precision" * doctest::test_suite("slow")) {
  // The tensor sin(i + j + k) has rank two but for rounding, so with I added its roots cluster about λ = 1.
  std::vector<Rational> entries(64);
  for (int place = 0; place < 64; ++place)
    entries[place] = std::sin(3 + place / 16 + place / 4 % 4 + place % 4) + (place % 21 == 0 ? 1 : 0);
  const Problem problem = Problem::pencil(Form::lambda_b_minus_a, Tensor::dense(3, 4, entries), Tensor::identity(3, 4));
  Budgets counting{.algebra = 0, .subdivision = 0, .approximation = 0, .mixed_cells = 0};
  const Outcome counted = solve_whole_support(problem, counting);
  CHECK(counted.status == Status::certified);
  CHECK(counted.proof == Proof::root_count);
  CHECK(counted.roots == 32);
  counting.precise_path = 0;
  CHECK(solve_whole_support(problem, counting).status == Status::incomplete);

  const Outcome subdivided = solve_whole_support(problem, {.algebra = 0, .precise_path = 0, .mixed_cells = 0});
  CHECK(subdivided.proof == Proof::subdivision);
  CHECK(counted.findings.size() == subdivided.findings.size());
}

}  // namespace
}  // namespace paretoeig::test
