#include "main/helpers.hpp"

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
