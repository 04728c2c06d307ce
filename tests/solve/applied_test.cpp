/// Each shortcut for ill-conditioned, symmetric or nearly singular data, against the run without shortcuts.
#include "solve/applied.hpp"

#include <numeric>

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "paretoeig/solve.hpp"

namespace paretoeig::test {
namespace {

using Eigen::MatrixXd;

/// Returns the spectrum with the shortcuts.
Spectrum check_against_plain(const Problem& problem) {
  INFO(to_json(problem));
  const Spectrum plain = solve(problem, {.threads = 1, .prune = false});
  Spectrum quick = solve(problem, {.threads = 1});
  REQUIRE(plain.status == Status::certified);
  CHECK(quick.status == Status::certified);
  CHECK(values_of(quick) == values_of(plain));
  CHECK(quick.intervals == plain.intervals);
  for (const char* shortcut : {"clusters", "two_scales", "rank_one"}) CHECK(!plain.work.methods.contains(shortcut));
  for (std::size_t i = 0; i < std::min(plain.eigenvalues.size(), quick.eigenvalues.size()); ++i) {
    const std::vector<Eigenvector>& vectors = quick.eigenvalues[i].eigenvectors;
    // Without its faces, a problem with free variables lists other points of a continuum.
    if (!problem.free_variables().empty() && !std::ranges::all_of(vectors, &Eigenvector::isolated)) continue;
    REQUIRE(vectors.size() == plain.eigenvalues[i].eigenvectors.size());
    for (const Eigenvector& vector : vectors) {
      CHECK(std::ranges::any_of(plain.eigenvalues[i].eigenvectors, [&](const Eigenvector& twin) {
        const auto is_near = [](double a, double b) { return near(a, b, 1e-14); };
        return vector.support == twin.support && vector.isolated == twin.isolated &&
               std::ranges::equal(vector.x, twin.x, is_near) && std::ranges::equal(vector.w, twin.w, is_near);
      }));
    }
  }
  return quick;
}

/// And that the method took part.
void check_method_on(const std::string& method, const std::function<Problem(Random&)>& make) {
  bool was_used = false;
  for_each_seed(
      [&](Random& random) { was_used = check_against_plain(make(random)).work.methods.contains(method) || was_used; });
  CHECK(was_used);
}

Problem a_minus_lambda_b(const MatrixXd& a, const MatrixXd& b) { return Problem::pencil(Form::a_minus_lambda_b, a, b); }

Problem sines(int order, int n, bool z) {
  const Tensor a =
      tensor_by(order, n, [](const auto& index) { return std::sin(std::reduce(index.begin(), index.end())); });
  return z ? Problem::z_pencil(Form::lambda_b_minus_a, a)
           : Problem::pencil(Form::lambda_b_minus_a, a, Tensor::identity(order, n));
}

TEST_CASE("property: matrices of low rank but for rounding") {
  check_method_on("clusters", [](Random& random) {
    const int n = random.integer(4, 6);
    const MatrixXd left = uniform_matrix(n, random.integer(1, 2), random);
    const MatrixXd right = random.integer(0, 1) == 0 ? left : uniform_matrix(n, static_cast<int>(left.cols()), random);
    const MatrixXd a = left.lazyProduct(right.transpose());
    const MatrixXd b = second_differences(n);
    return random.integer(0, 3) == 0 ? Problem::polynomial({{0, a}, {2, MatrixXd(-b)}})
                                     : a_minus_lambda_b(a, random.integer(0, 1) == 0 ? b : MatrixXd::Identity(n, n));
  });
}

TEST_CASE("property: a singular B, and multiple roots at rational values") {
  check_method_on("clusters", [](Random& random) {
    const int n = random.integer(3, 6);
    const MatrixXd factor = integer_matrix(n, random.integer(2, n - 1), 1, random);
    const MatrixXd low = factor.lazyProduct(factor.transpose());
    return random.integer(0, 1) == 0 ? a_minus_lambda_b(integer_matrix(n, n, 2, random), low)
                                     : a_minus_lambda_b(low + 3 * second_differences(n), second_differences(n));
  });
}

TEST_CASE("property: games, whose B has rank one, also where the payoff has a low rank") {
  check_method_on("rank_one", [](Random& random) {
    const int n = random.integer(3, 6);
    const MatrixXd factor = integer_matrix(n, 2, 2, random);
    const MatrixXd flat = MatrixXd::Constant(n, n, random.integer(0, 5)) - factor.lazyProduct(factor.transpose());
    const MatrixXd weights = integer_matrix(n, 2, 2, random);
    return Problem::pencil(Form::lambda_b_minus_a, random.integer(0, 1) == 0 ? flat : integer_matrix(n, n, 9, random),
                           random.integer(0, 2) > 0 ? MatrixXd(MatrixXd::Ones(n, n))
                                                    : weights.col(0).lazyProduct(weights.col(1).transpose()));
  });
}

TEST_CASE("property: beams, whose supports have mirror images and inherit roots") {
  for_each_seed([](Random& random) {
    const double foundation = random.integer(0, 8) / 8.0;
    check_against_plain(random.integer(0, 1) == 0 ? beam(random.integer(4, 8), foundation)
                                                  : beam_with_slopes(random.integer(2, 3), 100 * foundation));
  });
}

TEST_CASE("property: values stay apart where a mirror image holds only but for rounding") {
  for_each_seed([](Random& random) {
    const MatrixXd half = uniform_matrix(5, 5, random).cwiseAbs();
    MatrixXd a = half + half.reverse();
    const std::size_t merged = check_against_plain(a_minus_lambda_b(a, MatrixXd::Identity(5, 5))).eigenvalues.size();
    a(0, 1) = std::nextafter(a(0, 1), 0);
    CHECK(check_against_plain(a_minus_lambda_b(a, MatrixXd::Identity(5, 5))).eigenvalues.size() > merged);
  });
}

TEST_CASE("property: free variables that λ does not touch") {
  for_each_seed([](Random& random) {
    const int n = random.integer(3, 5);
    MatrixXd b = random.integer(0, 1) == 0 ? MatrixXd::Identity(n, n) : integer_matrix(n, n, 2, random);
    b.topRows(random.integer(1, 2)).setZero();
    check_against_plain(a_minus_lambda_b(integer_matrix(n, n, random.integer(1, 9), random), b).with_free({0, 1}));
  });
}

TEST_CASE("property: tensors of low rank but for rounding" * doctest::test_suite("slow")) {
  check_method_on("two_scales", [](Random& random) {
    const MatrixXd factors = uniform_matrix(3, 3, random);
    const Tensor a = tensor_by(3, 3, [&](const auto& index) {
      const auto at = [&](int place, int column) { return factors(static_cast<int>(index[place]) - 1, column); };
      return at(0, 0) * at(1, 1) * at(2, 1);
    });
    return random.integer(0, 1) == 0 ? Problem::z_pencil(Form::lambda_b_minus_a, a)
                                     : Problem::pencil(Form::lambda_b_minus_a, a, Tensor::identity(3, 3));
  });
}

TEST_CASE("the sine tensors are certified, and the report blames their rounding") {
  for (const Problem& problem : {sines(2, 9, false), sines(3, 5, false), sines(4, 5, false), sines(4, 5, true)}) {
    const Spectrum spectrum = solve(problem);
    CHECK(spectrum.status == Status::certified);
    check_holds(to_table(spectrum), "rank 2 but for their rounding");
    CHECK(parse_spectrum(to_json(spectrum)).work.rounding == spectrum.work.rounding);
  }
}

TEST_CASE("the report does not blame rounding for an exact low rank, or for a Hilbert matrix") {
  const auto note_on = [](const std::function<double(const std::vector<double>&)>& formula) {
    return solve(Problem::pencil(Form::a_minus_lambda_b, tensor_by(2, 11, formula), Tensor::identity(2, 11)))
        .work.rounding;
  };
  CHECK(note_on([](const auto& at) { return (at[0] - 4) * (at[1] - 4); }) == "");
  CHECK(note_on([](const auto& at) { return std::pow(-1, at[0] + at[1]) / (at[0] + at[1] - 1); }) == "");
}

TEST_CASE("a concave payoff of low rank has one value") {
  Random random(1);
  MatrixXd factor = integer_matrix(9, 3, 3, random);
  factor.row(8) = -factor.topRows(8).colwise().sum();
  const MatrixXd payoff = MatrixXd::Constant(9, 9, 50) - factor.lazyProduct(factor.transpose());
  const Spectrum spectrum = solve(Problem::pencil(Form::lambda_b_minus_a, payoff, MatrixXd::Ones(9, 9)));
  CHECK((spectrum.status == Status::certified && values_of(spectrum) == std::vector<double>{50}));
}

TEST_CASE("a game in which every support has an equilibrium") {
  constexpr int n = 10;
  const Tensor payoff = tensor_by(2, n, [](const auto& at) { return at[0] == at[1] ? std::exp2(at[0]) : 0; });
  const Spectrum spectrum = solve(Problem::pencil(Form::lambda_b_minus_a, payoff, MatrixXd::Ones(n, n)));
  REQUIRE((spectrum.status == Status::certified && spectrum.eigenvalues.size() == 1023));
  CHECK(spectrum.eigenvalues[0].value == 1024.0 / 1023);
  CHECK(!spectrum.work.methods.contains("gershgorin"));
}

TEST_CASE("the Laplacian of an irregular graph has 0 alone") {
  constexpr int n = 150;
  Random random(2);
  MatrixXd laplacian = MatrixXd::Zero(n, n);
  for (int i = 1; i < n; ++i) {
    for (const int j : {random.integer(0, i - 1), random.integer(0, i - 1)}) laplacian(i, j) = laplacian(j, i) = -1;
  }
  laplacian.diagonal() = -laplacian.rowwise().sum();
  const Spectrum spectrum = solve(a_minus_lambda_b(laplacian, MatrixXd::Identity(n, n)), {.time_limit = 300});
  CHECK((spectrum.status == Status::certified && values_of(spectrum) == std::vector<double>{0}));
}

TEST_CASE("many free variables without λ are eliminated") {
  // A chain of unit springs between two walls, with 60 massless nodes and then one mass: 1/61 + 1 in all.
  constexpr int n = 61;
  MatrixXd mass = MatrixXd::Zero(n, n);
  mass(n - 1, n - 1) = 1;
  std::vector<int> massless(n - 1);
  std::iota(massless.begin(), massless.end(), 0);
  const Spectrum spectrum = solve(a_minus_lambda_b(second_differences(n), mass).with_free(massless));
  REQUIRE((spectrum.status == Status::certified && values_of(spectrum) == std::vector{62.0 / 61}));
  CHECK(near(spectrum.eigenvalues[0].eigenvectors.at(0).x[0], 2.0 / (61 * 62), 1e-15));
}

TEST_CASE("an eliminated variable of 1e-200 is not shown as zero") {
  const std::string entry = "1." + std::string(199, '0') + "1";
  const Spectrum spectrum =
      solve(parse_problem(R"({"form": "A-lB", "A": [[1, )" + entry + R"(, -1], [0, 2, 1], [0, 1, 2]],
    "B": [[0, 0, 0], [0, 1, 0], [0, 0, 1]], "free": [1]})"));
  CHECK(near(spectrum.eigenvalues.back().eigenvectors.at(0).x[0], -5e-201, 1e-15));
}

TEST_CASE("property: the search ends on a cone that holds a line") {
  for_each_seed([](Random& random) {
    const MatrixXd a = integer_matrix(5, 5, 1, random).cwiseAbs();
    const Problem whole = a_minus_lambda_b(a, MatrixXd::Identity(5, 5));
    const std::vector<Generator> plane{{1, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {-1, -1, 0, 0, 0},
                                       {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, 0, 1}};
    const Problem problem = random.integer(0, 1) == 0 ? whole.with_free({0, 3, 4}) : whole.with_cone(plane);
    const Spectrum searched = solve(problem, {.threads = 1, .method = Method::search});
    CHECK((searched.status == Status::certified && searched.work.nodes < 200'000));
    CHECK(values_of(searched) == values_of(solve(problem)));
  });
}

}  // namespace
}  // namespace paretoeig::test
