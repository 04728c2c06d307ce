#include <algorithm>

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "paretoeig/validate.hpp"
#include "solve/structured.hpp"

namespace paretoeig::test {
namespace {

/// With small integers, or with entries that make ties unlikely.
Problem random_pencil(int order, int n, bool generic, Random& random) {
  if (order == 2 && !generic)
    return structured_problem(static_cast<Structure>(random.integer(0, structure_count - 1)), n, random);
  std::vector<Rational> entries(static_cast<std::size_t>(std::pow(n, order)));
  for (Rational& entry : entries)
    entry = generic ? random.integer(-999, 999) : random.uniform() < 0.4 ? random.integer(-2, 2) : 0;
  const Tensor a = Tensor::dense(order, n, entries);
  if (n == 2 && random.integer(0, 3) == 0) return Problem::z_pencil(Form::a_minus_lambda_b, a);
  return Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(order, n));
}

/// Pointed, or with lines; often with redundant generators, and with faces that are no simplices.
std::vector<Generator> random_cone(int n, Random& random) {
  const bool pointed = random.integer(0, 2) > 0;
  const int spread = random.integer(1, 2);
  std::vector<Generator> generators(n + random.integer(0, 4), Generator(n));
  for (Generator& generator : generators) {
    for (Rational& component : generator) component = random.integer(-spread, spread);
    if (pointed || &generator == generators.data()) generator[0] = 1;
  }
  return generators;
}

/// The isolated eigenvectors of a value, each with Σ|x_i| = 1, and whether it has a continuum.
std::pair<std::vector<std::vector<double>>, bool> directions(const Eigenvalue& eigenvalue) {
  std::vector<std::vector<double>> found;
  for (const Eigenvector& vector : eigenvalue.eigenvectors) {
    if (!vector.isolated) continue;
    std::vector<double>& x = found.emplace_back(vector.x);
    const double sum = std::accumulate(x.begin(), x.end(), 0.0, [](double a, double b) { return a + std::abs(b); });
    for (double& component : x) component = static_cast<float>(component / sum);
  }
  std::sort(found.begin(), found.end());
  return {found, found.size() < eigenvalue.eigenvectors.size()};
}

/// `isolated` is exact for matrices only.
void check_same_answer(const Problem& problem, const Spectrum& quick, const Spectrum& plain) {
  INFO(to_json(problem));
  REQUIRE(plain.status == Status::certified);
  CHECK(quick.status == Status::certified);
  REQUIRE(values_of(quick) == values_of(plain));
  CHECK(quick.intervals == plain.intervals);
  std::vector<Claim> claims;
  for (std::size_t i = 0; i < plain.eigenvalues.size(); ++i) {
    const bool has_continuum = directions(plain.eigenvalues[i]).second;
    CHECK(directions(quick.eigenvalues[i]).second == has_continuum);
    if (problem.order() == 2 || !has_continuum)
      CHECK(directions(quick.eigenvalues[i]) == directions(plain.eigenvalues[i]));
    for (const Eigenvector& vector : quick.eigenvalues[i].eigenvectors)
      claims.push_back({quick.eigenvalues[i].value, vector.x});
  }
  CHECK(validate(problem, claims, {.tolerance = 1e-10, .enumerate = false}).count(ClaimVerdict::invalid) == 0);
}

TEST_CASE("property: a cone's faces give the spectrum that the subsets of its generators give") {
  for_each_seed([](Random& random) {
    for (const bool generic : {false, true}) {
      const int order = random.integer(0, 3) == 0 ? 3 : 2;
      const int n = order == 2 ? random.integer(3, 5) : random.integer(2, 3);
      const Problem problem = random_pencil(order, n, generic, random).with_cone(random_cone(n, random));
      const Spectrum quick = solve(problem, {.threads = 1});
      const Spectrum plain = solve(problem, {.threads = 1, .prune = false});
      check_same_answer(problem, quick, plain);
      const auto is_positive = [](const Generator& generator) { return generator[0] == 1; };
      if (generic && order == 2 && std::ranges::all_of(problem.generators(), is_positive))
        CHECK(without_work(quick) == without_work(plain));
    }
  });
}

TEST_CASE("property: free variables give the spectrum of the cone that means the same") {
  for_each_seed([](Random& random) {
    for (const bool generic : {false, true}) {
      const int order = random.integer(0, 3) == 0 ? random.integer(3, 4) : 2;
      const int n = order == 2 ? random.integer(3, 6) : order == 3 ? random.integer(2, 3) : 2;
      std::vector<int> free(random.integer(1, std::min(n, 4)));
      for (int& variable : free) variable = random.integer(0, n - 1);
      const Problem problem = random_pencil(order, n, generic, random).with_free(free);
      const Spectrum quick = solve(problem, {.threads = 1});
      const Spectrum plain = solve(problem.free_as_cone(), {.threads = 1, .prune = false});
      check_same_answer(problem, quick, plain);
      check_same_answer(problem.free_as_cone(), solve(problem.free_as_cone(), {.threads = 1}), plain);
      if (generic) CHECK(without_work(quick) == without_work(solve(problem, {.threads = 1, .prune = false})));
    }
  });
}

TEST_CASE("with free variables the sizes of x add up to 1, and x and -x are two eigenvectors") {
  const Spectrum spectrum =
      solve(parse_problem(R"({"form": "A-lB", "A": [[2, 1, 0], [1, 2, 1], [0, 1, 2]], "free": [1, 2, 3]})"));
  REQUIRE(spectrum.eigenvalues.size() == 3);
  CHECK(spectrum.eigenvalues[1].value == 2);
  CHECK(spectrum.eigenvalues[1].eigenvectors ==
        std::vector<Eigenvector>{{{0, 2}, {-0.5, 0, 0.5}, {0, 0, 0}, {}}, {{0, 2}, {0.5, 0, -0.5}, {0, 0, 0}, {}}});
}

TEST_CASE("a free part that must stay zero leaves an eigenvector isolated") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "free": [1], "A": [[0, 1, 2, 0, 0, 0], [-2, 0, 0, 0, 0, 0],
    [1, 0, 0, 0, 0, 2], [0, 0, 0, 0, 2, 1], [0, 0, 0, 1, 0, 0], [0, 0, 1, 2, 0, 0]]})");
  const Eigenvector first = solve(problem).eigenvalues.at(1).eigenvectors.at(0);
  CHECK(first.support == std::vector{3});
  CHECK(first.isolated);
}

TEST_CASE("values whose enclosures are one point are equal") {
  const Problem problem = parse_problem(
      R"({"form": "A-lB", "free": [1], "A": [[0, 0, 0, -1], [0, 0, 1, 1], [-1, 0, -1, 1], [-1, 0, 1, 0]]})");
  CHECK(solve(problem).status == Status::certified);
}

TEST_CASE("a free component of 1e-200 is told from zero") {
  const Problem problem =
      parse_problem(R"({"form": "A-lB", "free": [1, 2, 3], "A": [[1, 1, 1], [1, 5, 1e-200], [1, 0, 5]]})");
  const Spectrum spectrum = solve(problem);
  REQUIRE(spectrum.eigenvalues.size() == 3);
  CHECK(without_work(spectrum) == without_work(solve(problem, {.prune = false})));
}

TEST_CASE("the work of a mixed problem depends on its constrained variables alone") {
  constexpr int n = 40;
  Random random(5);
  const Eigen::MatrixXd a = Eigen::MatrixXd::NullaryExpr(n, n, [&] { return random.uniform() - 0.5; });
  std::vector<int> free(n - 3);
  std::iota(free.begin(), free.end(), 2);
  const Problem problem =
      Problem::pencil(Form::a_minus_lambda_b, a + a.transpose(), Tensor::identity(2, n)).with_free(free);
  const Spectrum spectrum = solve(problem);
  const Spectrum as_cone = solve(problem.free_as_cone());
  CHECK(spectrum.status == Status::certified);
  CHECK(spectrum.eigenvalues.size() > n / 2);
  CHECK(values_of(as_cone) == values_of(spectrum));
  CHECK(spectrum.work.supports - spectrum.work.excluded == 8);
  CHECK(as_cone.work.more_supports + as_cone.work.supports - as_cone.work.more_excluded - as_cone.work.excluded == 8);
}

TEST_CASE("a cone over a cube is solved on its 81 faces") {
  std::vector<Generator> corners;
  corners.reserve(16);
  for (int bits = 0; bits < 16; ++bits) corners.push_back({1, bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3 & 1});
  Random random(2);
  const Spectrum spectrum = solve(random_pencil(2, 5, true, random).with_cone(corners));
  CHECK(spectrum.status == Status::certified);
  CHECK(spectrum.work.supports - spectrum.work.excluded == 81);
}

TEST_CASE("free variables are checked, stored and part of the fingerprint") {
  const auto with = [](const std::string& more) {
    return parse_problem(R"({"form": "A-lB", "A": [[1, 2], [3, 4]], )" + more + "}");
  };
  check_holds(error_of([&] { return with(R"("free": [3])"); }),
              "variable 3 is to be free, but the variables run from 1 to 2");
  for (const char* bad : {"[0]", "[1.5]", "1", R"("1,2")", "[-1]"})
    check_holds(error_of([&] { return with(std::string(R"("free": )") + bad); }), "whole numbers from 1");
  check_holds(error_of([&] { return with(R"("free": [[1]])"); }), "free[1]: expected a number");
  check_holds(error_of([&] { return with(R"("free": [1], "cone": {"generators": [[1, 0]]})"); }),
              "do not go with a cone");
  const Problem problem = with(R"("free": [2, 2])");
  CHECK(parse_problem(to_json(problem)).free_variables() == std::vector{1});
  CHECK(problem.fingerprint() != with(R"("free": [1])").fingerprint());
  CHECK(with(R"("free": [])").fingerprint() == problem.with_free({}).fingerprint());
}

}  // namespace
}  // namespace paretoeig::test
