#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"
#include "simd/instruction_set.hpp"
#include "solve/run.hpp"

namespace paretoeig::test {
namespace {

Spectrum solve_within(const Problem& problem, const Budgets& budgets, bool prune = true) {
  const auto job = std::make_shared<Job>(problem);
  job->budgets = budgets;
  job->prune = prune;
  Monitor monitor({}, {});
  return run({{job}}, 2, monitor).value().dense();
}

TEST_CASE("fifty seeds give the same spectrum" * doctest::test_suite("slow")) {
  for (const char* name : {"paper/example3", "generic/normal-m3-n5", "generic/normal-m2-n8", "scaled/units-m3"}) {
    const Problem problem = load_case(name);
    const std::string first = without_work(solve(problem));
    for (std::uint64_t seed = 1; seed < 50; ++seed) CHECK(without_work(solve(problem, {.seed = seed})) == first);
  }
}

TEST_CASE("threads, pruning and the instruction set do not change the output") {
  for (const char* name : {"generic/normal-m4-n4", "generic/uniform-m2-n7", "sparse/13-m3-n3", "graphs/hypergraph3"}) {
    INFO(std::string(name));
    const Problem problem = load_case(name);
    const std::string first = without_work(solve(problem, {.threads = 1}));
    for (const int threads : {2, 5}) CHECK(without_work(solve(problem, {.threads = threads})) == first);
    CHECK(without_work(solve(problem, {.prune = false})) == first);
    for (const std::string& set : available_instruction_sets()) {
      use_instruction_set(set);
      CHECK(without_work(solve(problem)) == first);
    }
    use_instruction_set(available_instruction_sets().front());
  }
}

TEST_CASE("without pruning, a generic problem has as many roots as the bound") {
  for (const char* name : {"generic/normal-m3-n4", "generic/quartic-matrix", "generic/pencil-m4-n4"}) {
    const Spectrum spectrum = solve(load_case(name), {.prune = false});
    CHECK(Rational(spectrum.work.roots) == spectrum.bound);
    CHECK(spectrum.work.excluded == 0);
  }
}

TEST_CASE("counting, algebra and subdivision each prove the same spectrum alone") {
  const Problem problem = load_case("classic/kofidis-regalia-h");
  const Spectrum counted = solve_within(problem, {.algebra = 0, .subdivision = 0, .approximation = 0});
  const Spectrum exact =
      solve_within(problem, {.subdivision = 0, .approximation = 0, .precise_path = 0, .tracking_rounds = 0});
  const Spectrum subdivided =
      solve_within(problem, {.algebra = 0, .approximation = 0, .precise_path = 0, .tracking_rounds = 0});
  CHECK(counted.status == Status::certified);
  CHECK(counted.eigenvalues.size() == 7);
  CHECK(without_work(exact) == without_work(counted));
  CHECK(without_work(subdivided) == without_work(counted));
}

TEST_CASE("a hypergraph is certified without Gröbner bases") {
  const Problem problem = load_case("graphs/hypergraph4");
  const Spectrum spectrum = solve_within(problem, {.algebra = 0});
  CHECK(spectrum.status == Status::certified);
  CHECK(spectrum.eigenvalues == solve(problem, {.prune = false}).eigenvalues);
}

TEST_CASE("without exact algebra or any shortcut, degenerate problems are right but only numerical") {
  for (const char* name :
       {"degenerate/tangency-m3", "degenerate/interior-eigenset-m3", "degenerate/all-ones", "sparse/19-m3-n3"}) {
    INFO(std::string(name));
    const Spectrum spectrum = solve_within(load_case(name), {.algebra = 0}, false);
    CHECK(spectrum.status == Status::numerical);
    CHECK(!spectrum.unresolved.empty());
    CHECK(values_of(spectrum) == values_of(solve(load_case(name))));
  }
}

TEST_CASE("what no stage can settle is named, and the run is incomplete") {
  const Spectrum spectrum = solve_within(load_case("degenerate/tangency-m3"), {.algebra = 0, .approximation = 0});
  CHECK(spectrum.status == Status::incomplete);
  REQUIRE(spectrum.unresolved.size() == 1);
  CHECK(spectrum.unresolved[0].support == std::vector{0, 1});
  CHECK(values_of(spectrum) == std::vector{3.0});
  CHECK(solve_within(load_case("degenerate/continuum-m3"), {.algebra = 0}).status == Status::incomplete);
}

TEST_CASE("members of a continuum are marked, and isolated eigenvectors are not") {
  const Spectrum spectrum = solve(load_case("degenerate/diagonal-repeated"));
  for (const Eigenvalue& eigenvalue : spectrum.eigenvalues) {
    for (const Eigenvector& vector : eigenvalue.eigenvectors) CHECK(vector.isolated == (eigenvalue.value != 2));
  }
  // The inequalities cut a two-dimensional eigenspace down to one ray.
  const Spectrum pinched =
      solve(parse_problem(R"({"form": "A-lB", "A": [[1,0,1,1], [0,1,1,1], [1,-1,5,1], [-1,1,1,7]]})"));
  REQUIRE(pinched.eigenvalues.at(0).eigenvectors.size() == 1);
  CHECK(pinched.eigenvalues[0].eigenvectors[0].x == std::vector{0.5, 0.5, 0.0, 0.0});
  CHECK(pinched.eigenvalues[0].eigenvectors[0].isolated);
}

TEST_CASE("a continuum is seen through a symmetric sample, and a tangent inequality isolates a point") {
  // Rows L, L + g and L - g, with L = (λ - 1)|x|² and g = x1² - 2 x1 x3 - x2² - 3 x2 x3 + 5 x3².
  const Spectrum arc = solve(parse_problem(R"({"form": "lB-A",
    "B": [[[1,0,0],[0,1,0],[0,0,1]], [[1,0,0],[0,1,0],[0,0,1]], [[1,0,0],[0,1,0],[0,0,1]]],
    "A": [[[1,0,0],[0,1,0],[0,0,1]], [[0,0,2],[0,2,3],[0,0,-4]], [[2,0,-2],[0,0,-3],[0,0,6]]]})"));
  REQUIRE(arc.eigenvalues.at(0).value == 1);
  CHECK(arc.eigenvalues[0].eigenvectors.back().support.size() == 3);
  CHECK(!arc.eigenvalues[0].eigenvectors.back().isolated);
  const Spectrum tangent = solve(parse_problem(R"({"form": "lB-A",
    "B": [[[1,0,0],[0,1,0],[0,0,0]], [[1,0,0],[0,1,0],[0,0,0]], [[0,0,0],[0,0,0],[0,0,0]]],
    "A": [[[1,0,0],[0,1,0],[0,0,0]], [[1,0,0],[0,1,0],[0,0,0]], [[1,-2,0],[0,1,0],[0,0,1]]]})"));
  REQUIRE(tangent.eigenvalues.at(0).eigenvectors.size() == 1);
  CHECK(tangent.eigenvalues[0].eigenvectors[0].isolated);
}

TEST_CASE("two roots that agree to 300 digits are listed apart") {
  // λ^30 - 2 (1e20 λ - 1)²
  const Spectrum spectrum =
      solve(parse_problem(R"({"terms": {"30": "I", "2": [[-2e40]], "1": [[4e20]], "0": [[-2]]}})"));
  CHECK(spectrum.status == Status::certified);
  REQUIRE(spectrum.eigenvalues.size() == 4);
  CHECK(spectrum.eigenvalues[1].value == 1e-20);
  CHECK(spectrum.eigenvalues[2].value == 1e-20);
}

TEST_CASE("roots that only the rounding of a rank-two tensor makes regular are counted" * doctest::test_suite("slow")) {
  std::vector<Rational> entries(125);
  for (int place = 0; place < 125; ++place) {
    const int index_sum = 3 + place / 25 + place / 5 % 5 + place % 5;
    entries[place] = std::sin(index_sum);
  }
  const Problem problem = Problem::pencil(Form::lambda_b_minus_a, Tensor::dense(3, 5, entries), Tensor::identity(3, 5));
  const Spectrum spectrum = solve_within(problem, {.algebra = 0, .subdivision = 0, .approximation = 0});
  CHECK(spectrum.status == Status::certified);
  CHECK(without_work(spectrum) == without_work(solve_within(problem, {.algebra = 0, .approximation = 0})));
}

TEST_CASE("a run that is stopped says so, and never claims a proof") {
  const Spectrum spectrum =
      solve(load_case("generic/normal-m3-n5"), {.progress = [](const Progress&) { return false; }});
  CHECK(spectrum.status == Status::incomplete);
  CHECK(spectrum.unresolved.size() + spectrum.work.supports == 31);
}

TEST_CASE("a job is refused by the work that it would really take") {
  constexpr int n = 24;
  const Tensor ones = Tensor::dense(3, n, std::vector<Rational>(13824, 1));
  const Spectrum spectrum = solve(Problem::pencil(Form::lambda_b_minus_a, ones, Tensor::identity(3, n)));
  CHECK(spectrum.status == Status::certified);
  CHECK(values_of(spectrum) == std::vector{576.0});
  CHECK(spectrum.work.excluded == (1U << n) - 2);
  check_holds(error_of([&] { return solve(generate({.order = 3, .dimension = n}).problem); }), "would take about");
}

TEST_CASE("a refusal advises only what works for that problem" * doctest::test_suite("slow")) {
  const Problem normal = generate({.order = 2, .dimension = 120}).problem;
  const std::string pencil = error_of(
      [&] { return solve(Problem::pencil(Form::a_minus_lambda_b, normal.terms().at(0), Tensor::identity(2, 120))); });
  check_holds(pencil, "would take about");
  CHECK(pencil.find("admm") == std::string::npos);
  check_holds(error_of([&] { return solve(generate({.family = "uniform", .order = 3, .dimension = 60}).problem); }),
              "admm");
  const Problem searchable = generate({.order = 2, .dimension = 40}).problem;
  check_holds(error_of([&] { return solve(searchable, {.method = Method::enumerate}); }), "leave out --method");
  CHECK(estimated_seconds(searchable) < limits::unforced_seconds);
}

TEST_CASE("a w whose terms cancel to many digits is still right") {
  // At λ = -2 the support is {2, 3}, with x3 = 2 / (4 - ε), and w1 = ε x3. In the second problem it is ε alone.
  for (const std::string tiny : {"1e-30", "1e-45", "1e-200"}) {
    for (const bool prune : {true, false}) {
      const auto w_at = [&](const std::string& json, double value) {
        const Spectrum spectrum = solve(parse_problem(json), {.prune = prune});
        CHECK(spectrum.status == Status::certified);
        return std::ranges::find(spectrum.eigenvalues, value, &Eigenvalue::value)->eigenvectors.at(0).w.at(0);
      };
      CHECK(near(w_at(R"({"form": "A-lB", "A": [[2, -2, 2], [2, -2, 0], [-1, -2, -)" + tiny + "]]}", -2),
                 std::stod(tiny) / 2, 1e-15));
      const std::string third = (Rational(1) / 3 + Rational::parse(tiny)).to_string();
      CHECK(
          near(w_at(R"({"form": "A-lB", "A": [[5, ")" + third + R"("], [0, "1/3"]], "B": [[1, 1], [0, 1]]})", 1.0 / 3),
               std::stod(tiny), 1e-15));
    }
  }
}

}  // namespace
}  // namespace paretoeig::test
