#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"
#include "report/canvas.hpp"
#include "text/format.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("the Horn matrix is copositive but not strictly, and a tiny change decides either way") {
  const Tensor horn = generate({.family = "horn"}).problem.terms().at(0);
  const auto nudged = [&](const char* change) {
    std::vector<Rational> entries;
    for (const auto& entry : horn.nonzeros()) entries.push_back(entry.value + Rational::parse(change));
    return copositive(Tensor::dense(2, 5, entries));
  };
  CHECK(copositive(horn).verdict == Copositive::weakly);
  CHECK(copositive(horn).status == Status::certified);
  CHECK(nudged("1e-30").verdict == Copositive::strictly);
  CHECK(nudged("-1e-30").verdict == Copositive::no);
}

TEST_CASE("a witness has the value claimed, for the tensor as given") {
  const Copositivity result = copositive(Tensor::sparse(3, 2, {{{0, 0, 0}, 1}, {{1, 1, 1}, 1}, {{1, 0, 0}, -3}}));
  REQUIRE(result.verdict == Copositive::no);
  const double x = result.witness[0];
  const double y = result.witness[1];
  CHECK(near(x * x * x + y * y * y - 3 * x * x * y, result.witness_value, 1e-12));
  CHECK(result.symmetrized);
}

TEST_CASE("info applies the theorems that hold, and promises nothing from the false ones") {
  const ProblemInfo first = info(example_problem(1));
  CHECK(first.regular == true);
  CHECK(first.results.at(1).applies == true);
  CHECK(info(example_problem(2)).results.at(1).applies == false);
  CHECK(info(parse_problem(R"({"A": [[3]], "B": [[1.9]], "C": "-I"})")).results.at(2).applies == true);
  CHECK(info(parse_problem(R"({"A": [[3]], "B": [[2]], "C": "-I"})")).results.at(2).applies == false);
  CHECK(info(parse_problem(R"({"A": [[1, -2], [0, 1]], "B": "0", "C": "I"})")).regular == false);
  for (const ProblemInfo::Result& result : info(parse_problem(R"({"A": [[1]], "B": "0", "C": "I"})")).results) {
    CHECK(result.applies == result.statement.ends_with("compact"));
  }
  CHECK(info(load_case("cones/m2-n3-p6")).bound == Rational(6 * 64));
}

TEST_CASE("generated problems are seeded, survive their file, and have the answers promised") {
  for (const char* family : {"uniform", "normal", "symmetric", "sparse", "many", "planted"}) {
    const std::string text = to_json(generate({.family = family, .seed = 5}).problem);
    CHECK(parse_problem(text).fingerprint() == generate({.family = family, .seed = 5}).problem.fingerprint());
    CHECK((text == to_json(generate({.family = family, .seed = 6}).problem)) == (std::string(family) == "many"));
  }
  CHECK(values_of(solve(generate({.family = "many", .dimension = 3}).problem)) ==
        std::vector<double>{1, 4, 9, 16, 25, 36, 49});
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const Generated made = generate({.family = "planted", .dimension = 3, .seed = seed});
    CHECK(validate(made.problem, {made.planted.value()}, {.tolerance = 1e-14}).count(ClaimVerdict::valid) == 1);
  }
}

TEST_CASE("text in SVG and CSV stays text") {
  const std::string svg = Canvas(10, 10, "<script>&", "").finish();
  CHECK(svg.find("<script") == std::string::npos);
  CHECK(csv_text("=1+\"1\"") == "\"'=1+\"\"1\"\"\"");
}

TEST_CASE("copositivity on a cone is about that cone, also if it holds a line") {
  const Tensor a = Tensor::dense(2, 2, {1, 2, 2, 1});
  CHECK(copositive(a).verdict == Copositive::strictly);
  const Copositivity wider = copositive_on_cone(a, {{1, -1}, {1, 0}});
  CHECK(wider.verdict == Copositive::no);
  CHECK(wider.witness == std::vector{1.0, -1.0});
  CHECK(wider.witness_value == -2);
  CHECK(copositive_on_cone(Tensor::identity(2, 2), {{1, 0}, {-1, 0}, {0, 1}}).verdict == Copositive::strictly);
  // x1³ + x2³ is zero at (1, -1), and negative beyond.
  const Tensor cubes = Tensor::identity(3, 2);
  CHECK(copositive_on_cone(cubes, {{2, -1}, {0, 1}}).verdict == Copositive::strictly);
  CHECK(copositive_on_cone(cubes, {{1, -1}, {0, 1}}).verdict == Copositive::weakly);
  const Copositivity beyond = copositive_on_cone(cubes, {{1, -2}, {1, 0}});
  CHECK(beyond.verdict == Copositive::no);
  CHECK(near(beyond.witness_value, -7, 1e-14));
}

}  // namespace
}  // namespace paretoeig::test
