#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "paretoeig/copositive.hpp"
#include "paretoeig/validate.hpp"
#include "solve/applied.hpp"
#include "solve/run.hpp"

#include <numbers>

namespace paretoeig::test {
namespace {

Eigen::MatrixXd gram(const Eigen::MatrixXd& factor) { return factor.lazyProduct(factor.transpose()); }

/// B is definite, semidefinite, all ones or indefinite. Some have free variables or a cone, and some are not symmetric.
Problem seeded_pencil(Random& random) {
  const int n = random.integer(2, 7);
  const Eigen::MatrixXd half =
      random.integer(0, 1) == 0 ? integer_matrix(n, n, 2, random) : uniform_matrix(n, n, random);
  Eigen::MatrixXd a = half + half.transpose();
  const Eigen::MatrixXd identity = Eigen::MatrixXd::Identity(n, n);
  const Eigen::MatrixXd signs = integer_matrix(n, 1, 1, random).asDiagonal();
  const std::array<Eigen::MatrixXd, 6> weights{
      identity,         second_differences(n), gram(integer_matrix(n, n - 1, 1, random)), Eigen::MatrixXd::Ones(n, n),
      signs.cwiseAbs(), identity + 2 * signs};
  const int flaw = random.integer(0, 7);
  if (flaw == 0) a(0, 1) = std::nextafter(a(0, 1) + 1e-3, 9), a(1, 0) += 1e-3;
  if (flaw == 1) a = half;
  if (flaw == 2) a += 5 * identity;
  Problem problem = Problem::pencil(random.integer(0, 1) == 0 ? Form::a_minus_lambda_b : Form::lambda_b_minus_a, a,
                                    weights.at(random.integer(0, 5)));
  const int cone = random.integer(0, 4);
  if (cone > 1) return problem;
  if (cone == 0) return problem.with_free({random.integer(0, n - 1)});
  std::vector<Generator> generators(random.integer(2, std::min(n + 2, 6)), Generator(n));
  for (Generator& generator : generators) {
    for (Rational& component : generator) component = random.integer(-1, 2);
    generator[random.integer(0, n - 1)] = 1;
  }
  return problem.with_cone(generators);
}

TEST_CASE("property: a bracket holds the eigenvalue that the whole spectrum has at that end") {
  int by_bounds = 0;
  for_each_seed([&](Random& random) {
    for (int round = 0; round < 6; ++round) {
      const Problem problem = seeded_pencil(random);
      Question question;
      (random.integer(0, 1) == 0 ? question.smallest : question.largest) = 1;
      if (random.integer(0, 4) == 0) question.between = random.integer(0, 1) == 0 ? Window{0, {}} : Window{{}, 0};
      INFO(to_json(problem), question.smallest.has_value(), question.between.has_value());
      const Spectrum plain = solve(problem, {.threads = 1, .prune = false, .question = question});
      REQUIRE(plain.status == Status::certified);
      const Spectrum exact = solve(problem, {.threads = 1, .method = Method::search, .question = question});
      CHECK(
          (exact.status == Status::certified && exact.intervals == plain.intervals && exact.bracket == plain.bracket));
      REQUIRE(values_of(exact) == values_of(plain));
      if (!exact.eigenvalues.empty() && problem.generators().empty() && problem.free_variables().empty())
        CHECK(exact.eigenvalues == plain.eigenvalues);
      by_bounds += exact.work.methods.contains("bounds") ? 1 : 0;

      const double gap = std::pow(10, -random.integer(0, 9));
      (random.integer(0, 1) == 0 ? question.gap : question.abs_gap) = gap;
      const Spectrum rough = solve(problem, {.threads = 1, .method = Method::search, .question = question});
      CHECK(rough.status == Status::certified);
      REQUIRE(rough.bracket.has_value() == plain.bracket.has_value());
      if (plain.eigenvalues.empty()) continue;
      const auto [low, high] = *rough.bracket;
      CHECK((low <= plain.eigenvalues[0].value && plain.eigenvalues[0].value <= high));
      CHECK(high - low <= gap * (question.gap ? std::max(std::abs(low), std::abs(high)) : 1));
      REQUIRE(rough.eigenvalues.size() == 1);
      CHECK((low <= rough.eigenvalues[0].value && rough.eigenvalues[0].value <= high));
    }
  });
  CHECK(by_bounds > 0);
}

std::optional<Quotient> quotient_of(const Problem& problem) {
  const System system(fold(problem));
  return Quotient::of(system, system.size(), set_of(problem.free_variables()), 1);
}

TEST_CASE("a spoiled N is rejected") {
  // The least eigenvalue is 1, and that of the pencil is -2.
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 3], [3, 1]]})");
  const Quotient quotient = quotient_of(problem).value();
  const auto n = [](double beside, double diagonal) { return Eigen::MatrixXd{{diagonal, beside}, {beside, diagonal}}; };
  CHECK(quotient.is_above(0.999, {0, 1}, n(3, 0)));
  CHECK(!quotient.is_above(1, {0, 1}, n(3, 0)));
  CHECK(!quotient.is_above(0.999, {0, 1}, n(2.99, 0)));
  for (const double diagonal : {-5.0, double{NAN}, -HUGE_VAL}) CHECK(!quotient.is_above(2, {0, 1}, n(3, diagonal)));
  CHECK(!quotient_of(problem.with_free({1})).value().is_above(0, {0, 1}, n(3, 0)));
  CHECK(std::isinf(quotient.upper_value(Eigen::Vector2d(1, -1))));
}

TEST_CASE("no bound is claimed where B is indefinite, and no eigenvalue where the quotient has no minimum") {
  CHECK(!quotient_of(parse_problem(R"({"form": "A-lB", "A": "I", "B": [[1, 0], [0, -1]]})")));
  CHECK(!quotient_of(parse_problem(R"({"form": "A-lB", "A": "I", "B": [[1, -1], [-1, 0.99999999999999999999]]})")));
  const Problem unbounded = parse_problem(R"({"form": "A-lB", "A": [[1, 0], [0, -1]], "B": [[1, 0], [0, 0]]})");
  const Spectrum spectrum = solve(unbounded, {.method = Method::search, .question = {.smallest = 1, .gap = 0.1}});
  CHECK((values_of(spectrum) == std::vector<double>{1} && spectrum.bracket.value().low > 0.9));
}

/// The cosine of the widest angle between two Schur cones is its least eigenvalue: -cos(π/n).
Problem schur_cones(int n) {
  Eigen::MatrixXd a = Eigen::MatrixXd::Zero(2L * (n - 1), 2L * (n - 1));
  Eigen::MatrixXd b = a;
  a.topRightCorner(n - 1, n - 1) = a.bottomLeftCorner(n - 1, n - 1) = b.topLeftCorner(n - 1, n - 1) =
      b.bottomRightCorner(n - 1, n - 1) = second_differences(n - 1);
  return Problem::pencil(Form::a_minus_lambda_b, a, b);
}

TEST_CASE("the widest angle between two Schur cones") {
  const Spectrum spectrum = solve(schur_cones(10), {.question = {.smallest = 1}});
  REQUIRE(spectrum.status == Status::certified);
  CHECK(near(spectrum.eigenvalues.at(0).value, -std::cos(std::numbers::pi / 10), 1e-15));
  CHECK(parse_answer(to_json(spectrum)).bracket == spectrum.eigenvalues[0].enclosure);
}

TEST_CASE("the spectral radius of a dense graph, and a first principal component" * doctest::test_suite("slow")) {
  Random random(1);
  // The complete bipartite graph on 100 and 144 vertices.
  Eigen::MatrixXd graph = Eigen::MatrixXd::Zero(244, 244);
  graph.topRightCorner(100, 144).setOnes();
  graph.bottomLeftCorner(144, 100).setOnes();
  const Spectrum radius =
      solve(Problem::pencil(Form::a_minus_lambda_b, graph, Tensor::identity(2, 244)), {.question = {.largest = 1}});
  CHECK((radius.status == Status::certified && values_of(radius) == std::vector<double>{120}));

  // Of -v vᵀ, the least eigenvalue is minus the square of the larger of the two parts of v that have one sign.
  const Eigen::MatrixXd v =
      integer_matrix(100, 1, 50, random).unaryExpr([](double entry) { return entry == 0 ? 1 : entry; });
  const Spectrum component =
      solve(Problem::pencil(Form::a_minus_lambda_b, Eigen::MatrixXd(-gram(v)), Tensor::identity(2, 100)),
            {.question = {.smallest = 1}});
  CHECK(component.status == Status::certified);
  CHECK(values_of(component) == std::vector{-std::max(v.cwiseMax(0).squaredNorm(), v.cwiseMin(0).squaredNorm())});
}

TEST_CASE("branching closes the gap that the relaxation leaves on Horn's matrix, on any number of threads") {
  const Tensor a = tensor_by(2, 10, [](const auto& at) {
    const double apart = std::abs(at[0] - at[1]);
    return std::max(at[0], at[1]) > 5 ? 1 + apart : apart == 1 || apart == 4 ? -1 : 1;
  });
  const Problem problem = Problem::pencil(Form::a_minus_lambda_b, a, Eigen::MatrixXd::Ones(10, 10));
  const Spectrum plain = solve(problem, {.method = Method::enumerate, .question = {.smallest = 1}});
  REQUIRE(values_of(plain) == std::vector<double>{0});
  Monitor monitor({}, {});
  const SolveOptions options{.question = {.smallest = 1}};
  for (const int threads : {1, 2}) {
    const auto job = job_for(problem, {}, options, cutoff_for(problem, options, Cutoff::Kind::narrowing));
    const Plan plan{.route = Route::bounds, .quantum = 1e5, .bounds = make_bound_tree(*job, options.question)};
    const Spectrum branched = run({{job, plan}}, threads, monitor, nullptr, {}, options.question).value().dense();
    CHECK((branched.status == Status::certified && branched.eigenvalues == plain.eigenvalues));
    CHECK((branched.work.nodes > 1 && branched.work.excluded > 500));
  }
}

TEST_CASE("a run that is stopped has the bracket that its progress showed, and copositive has its verdict" *
          doctest::test_suite("slow")) {
  // The beam lies flat on its wall along a stretch, so the exact answer is far away.
  const Problem problem = beam(90, 0.01);
  std::optional<std::pair<double, double>> shown;
  const ProgressCallback until_known = [&](const Progress& progress) { return !(shown = progress.bracket); };
  const Spectrum stopped = solve(problem, {.force = true, .progress = until_known, .question = {.smallest = 1}});
  REQUIRE((stopped.status == Status::incomplete && stopped.bracket && shown));
  CHECK((shown->first <= stopped.bracket->low && stopped.bracket->high <= shown->second));
  check_holds(to_table(stopped), "The smallest eigenvalue lies in [");

  const Copositivity verdict = copositive(problem.terms().at(0), {.progress = until_known});
  CHECK((verdict.verdict == Copositive::strictly && verdict.status == Status::certified));
}

TEST_CASE("validate says how far a local minimum is from the global one") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 9, 9], [9, 3, 9], [9, 9, 4]]})");
  for (const std::optional<double> gap : {std::optional<double>(), std::optional(1e-6)}) {
    const ValidateOptions options{.solve = {.method = Method::search, .question = {.smallest = 1, .gap = gap}}};
    const Validation local = validate(problem, {{4, {0, 0, 1}}, {3, {0, 1, 0}}}, options);
    CHECK((local.count(ClaimVerdict::valid) == 2 && local.missed == std::vector<double>{1}));
    CHECK((near(local.excess.value().low, 2, 1e-6) && near(local.excess.value().high, 2, 1e-6)));
    CHECK(validate(problem, {{1, {1, 0, 0}}}, options).missed.empty());
  }
}

TEST_CASE("a value just outside the interval does not hide the next one from a run with a tiny gap") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 1, 0], [1, 2, 0], [0, 0, 7]]})");
  const Question question{.between = parse_window("1.00000000000000000001,100"), .smallest = 1, .gap = 1e-17};
  CHECK(values_of(solve(problem, {.method = Method::search, .question = question})) == std::vector<double>{2});
}

TEST_CASE("a cone that is a subspace has nothing to branch on") {
  const Problem problem = beam(3, 0).with_free({0, 1, 2});
  const Spectrum spectrum = solve(problem, {.time_limit = 100, .method = Method::search, .question = {.smallest = 1}});
  CHECK((spectrum.status == Status::certified && near(spectrum.eigenvalues.at(0).value, 2 - std::sqrt(2), 1e-15)));
}

TEST_CASE("a gap needs one eigenvalue at one end, and must be positive") {
  check_holds(error_of([] { return solve(beam(3, 0), {.question = {.smallest = 2, .gap = 0.1}}); }),
              "for one eigenvalue");
  check_holds(error_of([] { return solve(beam(3, 0), {.question = {.largest = 1, .abs_gap = 0}}); }),
              "must be positive");
}

}  // namespace
}  // namespace paretoeig::test
