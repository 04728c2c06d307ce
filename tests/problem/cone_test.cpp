#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "proposals/target.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("repeated, redundant and zero generators change nothing") {
  const Problem problem = example_problem(3);
  const Spectrum orthant = solve(problem);
  const Spectrum cone = solve(problem.with_cone({{1, 1, 1}, {2, 0, 0}, {0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 0, 5}}));
  CHECK(cone.status == Status::certified);
  REQUIRE(values_of(cone) == values_of(orthant));
  for (const Eigenvalue& eigenvalue : cone.eigenvalues) CHECK(eigenvalue.eigenvectors.size() == 1);
}

TEST_CASE("a cone that holds a line frees its variable") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 2], [4, 3]]})");  // eigenvalues -1 and 5
  CHECK(values_of(solve(problem.with_cone({{1, 0}, {0, 1}, {-1, -1}}))) == std::vector{-1.0, 5.0});
  const Spectrum half_plane = solve(problem.with_cone({{1, 0}, {-1, 0}, {0, 1}}));
  CHECK(half_plane.status == Status::certified);
  REQUIRE(values_of(half_plane) == std::vector{-1.0, 1.0, 5.0});
  CHECK(half_plane.eigenvalues[0].eigenvectors.at(0).x == std::vector{-0.5, 0.5});
  CHECK(half_plane.eigenvalues[1].eigenvectors.at(0).w == std::vector{0.0, 4.0});
  check_holds(error_of([&] { return problem.with_cone({{1, 0, 0}}); }), "one generator");
}

Rational power_of_ten(int exponent) {
  Rational power = 1;
  for (int i = 0; i < exponent; ++i) power = power * 10;
  return power;
}

// Such cones differ from the half-plane x2 ≥ 0 only at its edge.
TEST_CASE("property: generators that cancel cost x no digits") {
  for_each_seed([](Random& random) {
    const int order = random.integer(2, 4);
    std::vector<Rational> entries(std::size_t{1} << order);
    for (Rational& entry : entries) entry = Rational(random.integer(-9999, 9999)) / 1000;
    const Tensor a = Tensor::dense(order, 2, entries);
    const Problem problem = random.integer(0, 2) == 0
                                ? Problem::z_pencil(Form::a_minus_lambda_b, a)
                                : Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(order, 2));
    const Rational slope = 1 / power_of_ten(random.integer(20, 90));
    std::vector<Generator> cone{{1, slope}, {-1, 3 * slope}};
    if (random.integer(0, 1) == 0) cone.push_back({2, 7 * slope});
    INFO(to_json(problem.with_cone(cone)));
    const Spectrum wide = solve(problem.with_cone(cone), {.prune = random.integer(0, 1) == 0});
    CHECK(wide.status == Status::certified);
    for (const Eigenvalue& expected : solve(problem.with_free({0})).eigenvalues) {
      const std::vector<double>& x = expected.eigenvectors.at(0).x;
      if (x[1] == 0) continue;
      const auto own = std::ranges::find(wide.eigenvalues, expected.value, &Eigenvalue::value);
      REQUIRE(own != wide.eigenvalues.end());
      CHECK(distance_of_directions(own->eigenvectors.at(0).x, x) < 1e-15);
    }
  });
}

TEST_CASE("nor do they beside a line, or where the root is multiple") {
  const Rational big = power_of_ten(60);
  for (const bool prune : {true, false}) {
    const auto direction = [&](const std::string& json, const std::vector<Generator>& cone) {
      const Spectrum spectrum = solve(parse_problem(json).with_cone(cone), {.prune = prune});
      CHECK(spectrum.status == Status::certified);
      return spectrum.eigenvalues.back().eigenvectors.at(0).x;
    };
    CHECK(distance_of_directions(
              direction(R"({"form": "A-lB", "A": [[1, 1], [1, 2]]})", {{1, 1}, {-1, -1}, {big, big + 1}}),
              {(std::sqrt(5.0) - 1) / 2, 1}) < 1e-15);
    CHECK(distance_of_directions(
              direction(R"({"form": "A-lB", "A": [[4, 1], [-9, 10]]})", {{1, 1 / big}, {-1, 3 / big}}), {1, 3}) <
          1e-15);
  }
}

TEST_CASE("the weights give x, though the generators that are chosen for them cancel") {
  const Rational tiny = 1 / power_of_ten(40);
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[25, 10, 5], [10, 4, 2], [5, 2, 1]]})");
  const std::vector<Generator> cone{{2, -1, 0}, {2, 2, 1}, {0, 0, 1}, {-1, 2 * tiny, -tiny}, {1, 0, 0}};
  const Spectrum spectrum = solve(problem.with_cone(cone));
  CHECK(spectrum.status == Status::certified);
  REQUIRE(spectrum.eigenvalues.back().value == 30);
  const Eigenvector& vector = spectrum.eigenvalues.back().eigenvectors.at(0);
  CHECK(distance_of_directions(vector.x, {5, 2, 1}) < 1e-15);
  for (int i = 0; i < 3; ++i) {
    Rational sum;
    for (std::size_t j = 0; j < cone.size(); ++j) sum += cone[j][i] * vector.weights[j];
    CHECK(std::abs(sum.to_double() - vector.x[i]) < 1e-15);
  }
}

TEST_CASE("an x that is beyond all precision is not certified") {
  const Rational slope = 1 / power_of_ten(11000);
  const Spectrum spectrum =
      solve(parse_problem(R"({"form": "A-lB", "A": [[1, 1], [1, 2]]})").with_cone({{1, slope}, {-1, slope}}));
  CHECK(spectrum.status == Status::numerical);
  check_holds(spectrum.unresolved.at(0).reason, "lost digits");
}

TEST_CASE("Z-eigenvalues of a diagonal tensor have their closed form, on a cone too") {
  for (const int m : {2, 3, 4, 5}) {
    const Problem problem = Problem::z_pencil(Form::lambda_b_minus_a, Tensor::identity(m, 3));
    const std::vector<double> values = values_of(solve(problem));
    REQUIRE(values.size() == (m == 2 ? 1 : 3));
    for (std::size_t i = 0; i < values.size(); ++i) CHECK(near(values[i], std::pow(3 - i, 1 - m / 2.0), 1e-15));
    CHECK(values_of(solve(problem.with_cone({{2, 0, 0}, {0, 3, 0}, {0, 0, 1}}))) == values);
    CHECK(parse_problem(to_json(problem)).fingerprint() == problem.fingerprint());
  }
}

}  // namespace
}  // namespace paretoeig::test
