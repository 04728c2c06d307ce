#include <algorithm>
#include <numbers>

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "solve/run.hpp"
#include "solve/structured.hpp"

namespace paretoeig::test {
namespace {

/// By the tree of the whole problem, in tasks of this much work, whatever the plan would be.
Spectrum solve_by_tree(const Problem& problem, double quantum) {
  Monitor monitor({}, {});
  return run({{std::make_shared<Job>(problem), {.route = Route::tree, .quantum = quantum}}}, 2, monitor)
      .value()
      .dense();
}

using Listed = std::vector<std::pair<std::vector<int>, bool>>;

/// Their supports, and whether they are isolated.
Listed vectors_at(const Spectrum& spectrum, double value) {
  Listed found;
  for (const Eigenvalue& eigenvalue : spectrum.eigenvalues) {
    for (const Eigenvector& vector : eigenvalue.eigenvectors) {
      if (eigenvalue.value == value) found.emplace_back(vector.support, vector.isolated);
    }
  }
  return found;
}

Problem pencil_of(const std::string& a, const std::string& more = "") {
  return parse_problem(R"({"form": "A-lB", "A": )" + a + more + "}");
}

void check_all_ways(const Problem& problem, double quantum = 1e6) {
  INFO(to_json(problem));
  const Spectrum plain = solve(problem, {.threads = 1, .prune = false});
  REQUIRE(plain.status == Status::certified);
  CHECK(without_work(solve(problem, {.threads = 1})) == without_work(plain));
  const Spectrum by_tree = solve_by_tree(problem, quantum);
  CHECK(by_tree.status == Status::certified);
  CHECK(by_tree.eigenvalues == plain.eigenvalues);
  CHECK(by_tree.intervals == plain.intervals);
}

TEST_CASE("property: sparse, block, repeated-block and graph problems have the spectrum that all supports give") {
  for_each_seed([](Random& random) {
    for (int kind = 0; kind < structure_count; ++kind) {
      const Problem problem = structured_problem(static_cast<Structure>(kind), random.integer(4, 8), random);
      check_all_ways(problem, std::pow(10, random.integer(0, 6)));
    }
  });
}

TEST_CASE("two blocks that share a value pass the sign test only together") {
  // Each block has 3 at (1, 1), and makes one of the last two rows negative. Those ask for 1/2 ≤ x1 / x3 ≤ 2.
  const Problem problem = pencil_of(R"([[1, 2, 0, 0, 0, 0], [2, 1, 0, 0, 0, 0], [0, 0, 2, 1, 0, 0], [0, 0, 1, 2, 0, 0],
                                        [-1, 0, 2, 0, 1, 0], [2, 0, -1, 0, 0, 1]])");
  CHECK(vectors_at(solve(problem), 3).at(0) == std::pair(std::vector{0, 1, 2, 3}, false));
  check_all_ways(problem);
}

TEST_CASE("parts that must balance exactly give an isolated eigenvector") {
  const Problem problem = pencil_of("[[3, 0, 0, 0], [0, 3, 0, 0], [1, -2, 2, 0], [-1, 2, 0, 2]]");
  CHECK(vectors_at(solve(problem), 3) == Listed{{{0, 1}, true}});
  check_all_ways(problem);
}

TEST_CASE("an eigenvector that can carry a part which fails alone is not isolated") {
  const Problem problem = pencil_of("[[3, 0, 0], [0, 3, 0], [1, -1, 5]]");
  CHECK(vectors_at(solve(problem), 3).at(0) == std::pair(std::vector{0}, false));
  check_all_ways(problem);
}

TEST_CASE("an entry in one direction couples two indices") {
  const Problem problem = pencil_of("[[3, -1, 0], [0, 2, 0], [0, 1, 7]]");
  CHECK(vectors_at(solve(problem), 2) == Listed{{{0, 1}, true}});
}

TEST_CASE("signs rule out the connected supports of a directed graph that have no way back") {
  constexpr int n = 12;
  Eigen::MatrixXd a = Eigen::MatrixXd::Zero(n, n);
  a.topRightCorner(n / 2, n / 2).setOnes();
  const Spectrum spectrum = solve(Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, n)));
  CHECK((spectrum.status == Status::certified && values_of(spectrum) == std::vector<double>{0}));
  CHECK(spectrum.work.supports - spectrum.work.excluded == n);
}

TEST_CASE("a singular part shares every value") {
  // Row 2 is zero. x2 makes row 3 negative, and mends row 4, which x1 makes negative; only x1 can mend row 3.
  const Problem problem =
      pencil_of("[[3, 0, 0, 0], [0, 0, 0, 0], [1, -1, -1, 0], [-1, 1, 0, -1]]", R"(, "B": {"entries": [[1, 1, 1]]})");
  CHECK(vectors_at(solve(problem), 3) == Listed{{{0, 1}, true}});
  check_all_ways(problem);
}

TEST_CASE("equal blocks give one eigenvector each, and none of their sums") {
  constexpr int blocks = 100;
  std::vector<Tensor::Entry> entries;
  entries.reserve(std::size_t{2} * blocks);
  for (int i = 0; i < 2 * blocks; ++i) entries.push_back({{i, i ^ 1}, Rational(1) / (1 + i % 2)});
  const Spectrum spectrum = solve(
      Problem::pencil(Form::a_minus_lambda_b, Tensor::sparse(2, 2 * blocks, entries), Tensor::identity(2, 2 * blocks)));
  CHECK(spectrum.status == Status::certified);
  REQUIRE(values_of(spectrum) == std::vector{0, std::sqrt(0.5)});
  const std::vector<Eigenvector>& vectors = spectrum.eigenvalues[1].eigenvectors;
  CHECK(vectors.size() == blocks);
  CHECK(std::ranges::none_of(vectors, &Eigenvector::isolated));
}

TEST_CASE("a path of 70 vertices needs no force, and has the value of each shorter path") {
  constexpr int n = 70;
  Eigen::MatrixXi a = Eigen::MatrixXi::Zero(n, n);
  a.diagonal(1).setOnes();
  a.diagonal(-1).setOnes();
  const Spectrum spectrum = solve(Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, n)));
  CHECK(spectrum.status == Status::certified);
  REQUIRE(spectrum.eigenvalues.size() == n);
  for (int k = 2; k <= n; ++k) {
    const Eigenvalue& eigenvalue = spectrum.eigenvalues[k - 1];
    CHECK(near(eigenvalue.value, 2 * std::cos(std::numbers::pi / (k + 1)), 1e-15));
    CHECK(std::ssize(eigenvalue.eigenvectors) == n + 1 - k);
    CHECK(eigenvalue.eigenvectors[0].isolated == (2 * k + 1 > n));
  }
}

TEST_CASE("tensors fall into pieces too, but the norm of a Z-problem links them") {
  const std::string a = R"({"entries": [[1, 1, 1, 1, 1], [2, 2, 2, 2, 2]]})";
  CHECK(values_of(solve(pencil_of(a))) == std::vector<double>{1, 2});
  CHECK(values_of(solve(pencil_of(a, R"(, "B": "Z")"))) == std::vector<double>{2.0 / 3, 1, 2});
  const Problem equal = pencil_of(R"({"entries": [[1, 1, 1, 2], [2, 2, 2, 2], [3, 3, 3, 1]]})");
  CHECK(vectors_at(solve(equal), 2) == Listed{{{0}, false}, {{1}, false}});
  CHECK(without_work(solve(equal)) == without_work(solve(equal, {.prune = false})));
}

TEST_CASE("a large dense block beside a small one is searched") {
  Random random(3);
  Eigen::MatrixXd a = Eigen::MatrixXd::Zero(33, 33);
  a.topLeftCorner(32, 32) = Eigen::MatrixXd::NullaryExpr(32, 32, [&] { return random.uniform() - 0.4; });
  a(32, 32) = 100;
  std::vector<double> values =
      values_of(solve(Problem::pencil(Form::lambda_b_minus_a, a.topLeftCorner(32, 32), Tensor::identity(2, 32))));
  values.push_back(100);
  const Spectrum spectrum = solve(Problem::pencil(Form::lambda_b_minus_a, a, Tensor::identity(2, 33)));
  CHECK(values_of(spectrum) == values);
  CHECK(spectrum.work.nodes > 0);
}

}  // namespace
}  // namespace paretoeig::test
