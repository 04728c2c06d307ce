#include "admm/paper_table.hpp"
#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("the ADMM reproduces all 11 rows of the paper's table") {
  REQUIRE(paper_table().size() == 11);
  for (const TableRow& row : paper_table()) {
    INFO("λ = ", row.value);
    const bool first = row.example == 1;
    const AdmmRun run = admm(example_problem(row.example),
                             {.start = row.start, .gamma1 = first ? 200 : 1000, .gamma2 = first ? 10 : 50})
                            .runs.at(0);
    CHECK(run.outcome == AdmmOutcome::converged);
    CHECK(run.verified);
    CHECK(std::abs(run.value - row.value) <= 2e-4);
    for (std::size_t i = 0; i < row.x.size(); ++i) {
      CHECK(std::abs(run.x[i] - row.x[i]) <= 1e-3);
      CHECK(std::abs(run.w[i] - row.w[i]) <= 5e-3);
    }
    if (first) CHECK(std::abs(run.iterations - row.iterations) <= 1);
  }
}

TEST_CASE("with the default weights, another unit of λ changes nothing else") {
  const Problem problem = generate({.family = "uniform", .order = 3, .dimension = 3}).problem;
  const AdmmResult plain = admm(problem, {.starts = 4});
  CHECK(plain.shares[0].count == 4);
  for (const double unit : {1e-6, 1e6}) {
    const auto scaled = [&](int power) {
      std::vector<Rational> values;
      for (const auto& entry : problem.terms().at(power).nonzeros())
        values.push_back(entry.value / std::pow(unit, power));
      return Tensor::dense(3, 3, values);
    };
    const AdmmResult result =
        admm(Problem::higher_degree(scaled(3), scaled(1), -Tensor::identity(3, 3)), {.starts = 4});
    for (int i = 0; i < 4; ++i) CHECK(near(result.runs[i].value, plain.runs[i].value * unit, 1e-6));
  }
}

TEST_CASE("many starts give shares with exact confidence intervals, whatever the threads") {
  const AdmmResult result = admm(example_problem(1), {.starts = 20, .threads = 1});
  CHECK(to_json(result) == to_json(admm(example_problem(1), {.starts = 20, .threads = 5})));
  REQUIRE(result.shares[0].count == 20);
  CHECK(near(result.shares[0].confidence.low, std::pow(0.025, 1.0 / 20), 1e-9));
  CHECK(result.reached.size() <= 4);
  CHECK(result.warnings.empty());
}

TEST_CASE("zero, diverged and unsymmetric runs are told apart, and other problems are refused") {
  CHECK(admm(example_problem(1), {.max_iterations = 3}).runs[0].outcome == AdmmOutcome::diverged);
  const AdmmResult result = admm(example_problem(2), {.start = {0, 0, 0, 1e-9}, .gamma1 = 1e-3, .gamma2 = 50});
  CHECK(!result.runs[0].verified);
  check_holds(result.warnings.at(0), "B is not symmetric");
  CHECK(admm(example_problem(2), {.starts = 30, .gamma1 = 1000, .gamma2 = 50}).shares[1].count > 0);
  check_holds(error_of([] { return admm(load_case("generic/normal-m3-n2")); }), "its C is not -I");
  check_holds(error_of([] { return admm(example_problem(1), {.start = {1, 2}}); }), "2 components");
}

}  // namespace
}  // namespace paretoeig::test
