/// Claims that are judged by themselves, without the spectrum.
#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "proposals/target.hpp"
#include "search/families.hpp"
#include "solve/structured.hpp"

namespace paretoeig::test {
namespace {

Validation::Judgement alone(const Problem& problem, const Claim& claim, double tolerance = 1e-6) {
  return validate(problem, {claim}, {.tolerance = tolerance, .enumerate = false}).claims.at(0);
}

/// Each true claim, also with errors well within the tolerance, and each that is moved by ten times the tolerance.
void check_claims(const Problem& problem, Random& random, bool is_generic) {
  INFO(to_json(problem));
  const Spectrum spectrum = solve(problem, {.threads = 1});
  REQUIRE(spectrum.status == Status::certified);
  const double tolerance = random.integer(0, 2) == 0 ? 1e-9 : 1e-6;
  const std::vector<double> values = values_of(spectrum);
  const double largest = values.empty() ? 0 : std::max(-values.front(), values.back());
  const double unit = largest > 0 && spectrum.intervals.empty() ? std::min(1.0, 10 * largest) : 1;
  for (int round = 0; round < 4 && !values.empty(); ++round) {
    const Eigenvalue& eigenvalue = spectrum.eigenvalues[random.integer(0, static_cast<int>(values.size()) - 1)];
    const Eigenvector& vector =
        eigenvalue.eigenvectors[random.integer(0, static_cast<int>(eigenvalue.eigenvectors.size()) - 1)];
    const Claim exact{eigenvalue.value, with_unit_maximum(vector.x)};
    const double in_value = tolerance * std::max(std::abs(exact.value), unit) * (random.integer(0, 1) == 0 ? 1 : -1);
    std::vector<Claim> claims{exact, {exact.value}, exact, exact, {exact.value + 10 * in_value}, exact};
    if (is_generic) claims[2].value += in_value / 10;
    for (double& component : claims[2].x) component += is_generic ? tolerance / 10 * random.uniform() : 0;
    claims[3].value += 10 * in_value;
    *std::ranges::min_element(claims[5].x, {}, [](double component) { return std::abs(component); }) += 10 * tolerance;
    for (std::size_t i = 0; i < claims.size(); ++i) {
      const Validation::Judgement with = validate(problem, {claims[i]}, {tolerance, spectrum}).claims[0];
      const Validation::Judgement without = alone(problem, claims[i], tolerance);
      INFO("claim ", i, " about ", exact.value, " at ", tolerance, ": ", with.reason, " / ", without.reason);
      CHECK(to_string(with.verdict) == to_string(without.verdict));
      CHECK((i > 2 || without.verdict == ClaimVerdict::valid));
      CHECK((without.proved || !is_generic));
      const auto meets_enclosure = [&](const Eigenvalue& own) {
        return own.enclosure->low <= without.enclosure->high && without.enclosure->low <= own.enclosure->high;
      };
      CHECK((!without.enclosure || !spectrum.intervals.empty() ||
             std::ranges::any_of(spectrum.eigenvalues, meets_enclosure)));
    }
  }
}

TEST_CASE("property: a matrix problem's claims get the same verdicts with and without the spectrum") {
  for_each_seed([](Random& random) {
    const auto kind = static_cast<MatrixKind>(random.integer(0, matrix_kinds - 1));
    check_claims(random_matrix_problem(kind, random.integer(2, 5), random), random,
                 kind == MatrixKind::dense || kind == MatrixKind::definite);
    check_claims(random_matrix_problem(MatrixKind::badly_scaled, random.integer(2, 4), random), random, false);
    check_claims(structured_problem(static_cast<Structure>(random.integer(0, structure_count - 1)),
                                    random.integer(3, 6), random),
                 random, false);
  });
}

TEST_CASE("property: so do those of tensors, Z-problems, cones and free variables, each with a proof") {
  for_each_seed([](Random& random) {
    const int order = random.integer(2, 4);
    const auto tensor = [&](int its_order) {
      std::vector<Rational> entries(static_cast<std::size_t>(std::pow(3, its_order)));
      for (Rational& entry : entries) entry = Rational(random.integer(-9999, 9999)) / 10000;
      return Tensor::dense(its_order, 3, entries);
    };
    const Tensor a = tensor(order);
    const Problem problem = random.integer(0, 2) == 0 ? Problem::z_pencil(Form::a_minus_lambda_b, a)
                                                      : Problem::pencil(Form::lambda_b_minus_a, a, tensor(order));
    std::vector<Generator> cone(random.integer(2, 3), Generator(3));
    for (Generator& generator : cone)
      std::ranges::generate(generator, [&] { return Rational(random.integer(-99, 99)) / 10; });
    const int kind = random.integer(0, 2);
    check_claims(kind == 0   ? problem
                 : kind == 1 ? problem.with_free({random.integer(0, 2)})
                             : problem.with_cone(cone),
                 random, true);
  });
}

TEST_CASE("a small residual does not pass a wrong claim") {
  const Problem large_entry = parse_problem(R"({"form": "A-lB", "A": [[1, 0, 1e7], [0, 5, 0], [0, 0, 9]]})");
  for (const double value : {5, 3, -4}) {
    const Validation::Judgement claim = alone(large_entry, {value, {1, 0, 0}});
    CHECK((claim.verdict == ClaimVerdict::invalid && claim.proved));
  }
  const Problem flat = parse_problem(R"({"form": "lB-A", "A": [[1, 0], [0, 1]], "B": [["0.001", 1], [1, 1]]})");
  const Validation::Judgement claim = alone(flat, {600, {1, 0}}, 1e-3);
  CHECK((claim.verdict == ClaimVerdict::invalid && claim.proved));
  CHECK(alone(flat, {1000.5, {1, 0}}, 1e-3).digits == 3);
}

TEST_CASE("a Laplacian's zero is an eigenvalue like any other, at any scale and any tolerance") {
  Eigen::Matrix3d laplacian;
  laplacian << 0.1 + 0.2, -0.1, -0.2, -0.1, 0.1 + 0.7, -0.7, -0.2, -0.7, 0.2 + 0.7;
  for (const double scale : {1e-12, 1.0, 1e15}) {
    const Problem problem = Problem::pencil(Form::a_minus_lambda_b, scale * laplacian, Tensor::identity(2, 3));
    for (const bool enumerate : {true, false}) {
      const Validation validation = validate(problem, {{0, {1, 1, 1}}, {0}, {1e-3 * scale, {1, 1, 1}}},
                                             {.tolerance = scale == 1 ? 1e-20 : 1e-6, .enumerate = enumerate});
      CHECK((validation.claims[0].verdict == ClaimVerdict::valid && validation.claims[0].proved));
      CHECK(validation.claims[1].verdict == ClaimVerdict::duplicate);
      CHECK(validation.claims[2].verdict == ClaimVerdict::invalid);
      CHECK(validation.hints.size() <= 1);
      CHECK(to_table(validation).find("sign") == std::string::npos);
    }
  }
}

// Rounding the diagonal changes the weak link by more than its size, and the eigenvector with it.
TEST_CASE("so it is where the graph is barely connected") {
  constexpr double link = 1e-17;
  Eigen::Matrix4d laplacian;
  laplacian << 0.3, -0.3, 0, 0, -0.3, 0.3, -link, 0, 0, -link, 0.7 + 1e-16, -0.7, 0, 0, -0.7, 0.7;
  const Problem problem = Problem::pencil(Form::a_minus_lambda_b, laplacian, Tensor::identity(2, 4));
  for (const bool enumerate : {true, false}) {
    const Validation validation = validate(
        problem,
        {{0, {1, 1, 1, 1}}, {0, {2, 2, 2, 2}}, {0, {1, 1, 1, 1.001}}, {1e-4, {1, 1, 1, 1}}, {0, {1, 1, -1, -1}}},
        {.enumerate = enumerate});
    CHECK((validation.claims[0].verdict == ClaimVerdict::valid && validation.claims[0].proved));
    check_holds(validation.claims[0].reason, "but for rounding in the data");
    CHECK(validation.claims[1].verdict == ClaimVerdict::duplicate);
    CHECK(validation.count(ClaimVerdict::invalid) == 3);
    CHECK(validation.missed.empty());
  }
}

TEST_CASE("rows that hardly depend on λ allow no error in it") {
  const Problem light = parse_problem(
      R"({"form": "A-lB", "A": [[3, -1, 0], [-1, 2, -1], [0, -1, 1]], "B": [[1, 0, 0], [0, 1e-16, 0], [0, 0, 1e-16]]})");
  CHECK(alone(light, {2, {1, 1, 1}}).verdict == ClaimVerdict::valid);
  CHECK(alone(light, {2.00002, {1, 1, 1}}).verdict == ClaimVerdict::invalid);
  const Problem even = parse_problem(R"({"A": "I", "B": "0", "C": [[-1, 0], [0, -4]]})");
  CHECK(alone(even, {1e-15, {1, 0}}).verdict == ClaimVerdict::invalid);
}

TEST_CASE("heavy rows do not blur a λ that a light one fixes") {
  const auto check = [](const std::string& json, double value, double wrong, const std::vector<double>& x) {
    INFO(json);
    for (const bool enumerate : {true, false}) {
      const Validation validation =
          validate(parse_problem(json), {{wrong, x}, {wrong}, {value, x}}, {.enumerate = enumerate});
      CHECK(validation.claims[0].verdict == ClaimVerdict::invalid);
      CHECK(validation.claims[1].verdict == ClaimVerdict::invalid);
      CHECK(validation.claims[2].verdict == ClaimVerdict::valid);
      if (const auto enclosure = validation.claims[2].enclosure) CHECK(enclosure->high - enclosure->low < 1e-12);
    }
  };
  const std::vector<double> x{1, 1.0 / 3, 1.0 / 7};
  check(
      R"({"terms": {"0": [[-1e-5, 0, 0], [1e12, -3e12, 0], [1e12, 0, -7e12]], "1": [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
                      "2": [[1, 0, 0], [0, 0, 0], [0, 0, 0]]}})",
      9.9999e-6, 0, x);
  check(R"({"form": "A-lB", "A": [[-799999999e12, 6e20, 699999997e12], [-8e20, 6e20, 7e20], [0, 0, 3]]})", 3, 3.5,
        {18, 17, 6});
  for (const int power : {18, 30, 50, 60, 100}) {
    const auto pencil = [&](fmt::format_string<const int&> rows) {
      return R"({"form": "A-lB", "A": )" + fmt::format(rows, power) + "}";
    };
    check(pencil("[[-6e{0}, 8e{0}, -4e{0}], [-1e{0}, 1e{0}, 4e{0}], [0, 0, 6]]"), 6, 6.5,
          {18.0 / 33, 14.0 / 33, 1.0 / 33});
    check(pencil("[[1e{0}, 4e{0}, -8e{0}], [0, 3, 0], [-9e{0}, 6e{0}, -7e{0}]]"), 3, 3.5, {20.0 / 79, 1, 42.0 / 79});
    check(pencil("[[0.5, 0, 0], [1e{0}, -3e{0}, 0], [1e{0}, 0, -7e{0}]]"), 0.5, 0, x);
    check(pencil("[[0.5, 0.3, 0.7], [1e{0}, -3e{0}, 0], [1e{0}, 0, -7e{0}]]"), 0.7, 0.70001, x);
    // The root is double, and no relative change of the entries moves it.
    check(
        fmt::format(R"({{"terms": {{"0": [[0, 0], [-1e{0}, 1e{0}]], "1": [[0, 0], [0, -1]], "2": [[1, 0], [0, 0]]}}}})",
                    power),
        0, 0.005, {1, 1});
  }
}

TEST_CASE("nearby data may move one eigenvector of a value, and not another") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1e12, -1e12, 0], [-1e12, 1e12, 0], [0, 0, 0]]})");
  for (const bool enumerate : {true, false}) {
    const Validation validation = validate(problem, {{1e-3, {0, 0, 1}}, {1e-3, {1, 1, 0}}}, {.enumerate = enumerate});
    CHECK((validation.claims[0].verdict == ClaimVerdict::invalid && validation.claims[0].proved));
    CHECK(validation.claims[1].verdict == ClaimVerdict::valid);
  }
  const Problem swapped = parse_problem(R"({"form": "A-lB", "A": [[0, 0, 0], [0, 1e12, -1e12], [0, -1e12, 1e12]]})");
  const Problem wide = parse_problem(
      R"({"form": "A-lB", "A": [[1e12, -1e12, 0, 0], [-1e12, 1e12, 0, 0], [0, 0, 1, -1], [0, 0, -1, 1]]})");
  CHECK(validate(wide, {{1e-3, {0, 0, 1, 1}}}).claims[0].verdict == ClaimVerdict::invalid);
  CHECK(validate(swapped, {{1e-3}}).claims[0].verdict == ClaimVerdict::valid);
}

TEST_CASE("nearby data must suit a tiny component's row too, and move a multiple root only by a square root") {
  const auto check = [](const std::string& json, const Claim& right, const Claim& wrong) {
    INFO(json);
    for (const bool enumerate : {true, false}) {
      const Validation validation = validate(parse_problem(json), {wrong, right}, {.enumerate = enumerate});
      CHECK(validation.claims[0].verdict == ClaimVerdict::invalid);
      CHECK(validation.claims[1].verdict == ClaimVerdict::valid);
    }
  };
  const std::string light = R"({"form": "A-lB", "A": [[1e14, -1e34], [-0.1, 0]], "B": [[1, 0], [-1, 0]]})";
  check(light, {0.1, {1, 1e-20}}, {0.35, {1, 1e-20}});
  check(light, {0.1}, {0.35});
  check(R"({"form": "A-lB", "A": [[0, 1], [-0.99999999999999999999, 2]]})", {1, {1, 1}}, {1, {1, 1.00009}});
  check(R"({"form": "A-lB", "A": [[1, 1e-4], [-0.0000999999999999999999, 1.0002]]})", {1.0001000002, {1, 1.000002}},
        {1.0001000002, {1, 1.001}});
  const std::string chained = R"({"form": "A-lB", "A": [[0, 1, 0, 0, 0], [-0.99999999999999999991, 2, 0, 0, 0],
      [-300, 0, 300, 0, 0], [-300, 0, 0, 300, 0], [-300, 0, 0, 0, 300]]})";
  check(chained, {1.0000002}, {1.000008});
}

TEST_CASE("a claim past the tolerance is proved only with an eigenpair of data within rounding") {
  const std::string heavy = R"({"form": "A-lB", "A": [[1e12, -1e12], [-1e12, 1e12]]})";
  // No change of 2^-48 in the entries gives these an eigenpair near the claim.
  const std::string one_way = R"({"form": "A-lB", "A": [[1e12, -1e12, 0], [-1e12, 1e12, 0], [1e-9, 0, -1]],
                                  "B": [[1, 0, 0], [0, 1, 0], [1, 0, 0]]})";
  const std::string ray = R"({"form": "A-lB", "A": [[0, 1e12], [-1e12, 0]], "cone": {"generators": [[1, 1]]}})";
  for (const bool enumerate : {true, false}) {
    const auto judged = [&](const std::string& json, const Claim& claim) {
      return validate(parse_problem(json), {claim}, {.enumerate = enumerate}).claims.at(0);
    };
    for (const Claim& claim : {Claim{0.005, {1, 1}}, Claim{-0.005, {3, 3}}, Claim{1e-3}}) {
      const Validation::Judgement nearby = judged(heavy, claim);
      CHECK((nearby.verdict == ClaimVerdict::valid && nearby.proved));
      CHECK(nearby.reason == "matches 0 but for rounding in the data");
    }
    CHECK(judged(heavy, {1e-7, {1, 1}}).reason == "matches 0");
    for (const Validation::Judgement& wrong : {judged(one_way, {1e-3, {1, 1, 0}}), judged(ray, {0.017, {1, 1}})})
      CHECK((wrong.verdict == ClaimVerdict::invalid && wrong.proved));
    const Validation::Judgement on_a_cone = judged(ray, {0.001, {1, 1}});
    CHECK((on_a_cone.verdict == ClaimVerdict::valid && !on_a_cone.proved));
    check_holds(on_a_cone.reason, "not proved: on a cone");
  }
}

TEST_CASE("small eigenvalues set the tolerance's unit, in ranges too, and beside others that are rounding") {
  const Problem ranges =
      parse_problem(R"({"terms": {"2": [[1, 1], [1, 1]], "0": [[-1e-18, -4e-18], [-1e-18, -4e-18]]}})");
  const Problem mixed = parse_problem(R"({"form": "A-lB", "A": [[1000000.000000001, -1e6, 0, 0, 0],
      [-1e6, 1000000.000000001, 0, 0, 0], [0, 0, 999999.999999999, -1e6, 0], [0, 0, -1e6, 999999.999999999, 0],
      [0, 0, 0, 0, 5e-10]]})");
  for (const bool enumerate : {true, false}) {
    const auto verdict = [&](const Problem& problem, double value) {
      return validate(problem, {{value}}, {.enumerate = enumerate}).claims.at(0).verdict;
    };
    CHECK(verdict(ranges, 1.5e-9) == ClaimVerdict::valid);
    CHECK(verdict(ranges, 5e-7) == ClaimVerdict::invalid);
    CHECK(verdict(mixed, 5e-10) == ClaimVerdict::valid);
    CHECK(verdict(mixed, 9e-7) == ClaimVerdict::invalid);
  }
}

TEST_CASE("a listed x that underflows refutes no claim") {
  Rational slope = 1e-200;
  slope = slope * slope;
  const Problem problem =
      parse_problem(R"({"form": "A-lB", "A": [[1, 1], [1, 2]]})").with_cone({{1, slope}, {-1, slope}});
  const double ratio = (std::sqrt(5.0) - 1) / 2;
  const Validation::Judgement claim = validate(problem, {{2 + ratio, {ratio, 1}}}).claims.at(0);
  CHECK_FALSE((claim.verdict == ClaimVerdict::invalid && claim.proved));
}

TEST_CASE("an eigenvector is found though many of its components are below the noise in the claim") {
  constexpr int n = 60;
  Random random(3);
  Eigen::MatrixXd a = Eigen::MatrixXd::NullaryExpr(n, n, [&] { return random.uniform() - 0.5; });
  const Eigen::VectorXd x = Eigen::VectorXd::NullaryExpr(n, [](Eigen::Index i) { return std::pow(10, -9.0 * i / n); });
  a.col(0) += 3 * x - a * x;
  Claim claim{3};
  for (const double component : x) claim.x.push_back(std::round(component * 1e7) / 1e7);
  const Validation::Judgement judged = alone(Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, n)), claim);
  CHECK((judged.verdict == ClaimVerdict::valid && judged.proved));
}

TEST_CASE("a point of a continuum, and one with x_i = w_i = 0, are proved like any other") {
  const Problem unit = Problem::pencil(Form::a_minus_lambda_b, Tensor::identity(2, 2), Tensor::identity(2, 2));
  const Validation validation =
      validate(unit, {{1, {1, 0.5}}, {1, {1, 0.5009}}, {1, {1, 0.5000005}}, {1.0001, {1, 0.5}}}, {.enumerate = false});
  CHECK(validation.count(ClaimVerdict::valid) == 2);
  CHECK((validation.claims[0].proved && !validation.claims[0].enclosure));
  CHECK(validation.claims[2].verdict == ClaimVerdict::duplicate);
  CHECK(validation.claims[3].verdict == ClaimVerdict::invalid);
  const Validation::Judgement degenerate =
      alone(parse_problem(R"({"form": "A-lB", "A": [[0, 1, 0], [1, 0, 0], [1, -1, 5]]})"), {1, {1, 1, 0}});
  CHECK((degenerate.proved && degenerate.reason == "matches 1"));
}

TEST_CASE("a zero that rounding has split from an exact one is claimed rightly from both sides") {
  Eigen::Matrix4d a;
  a << 0.3, -0.1, -0.2, 0, -0.1, 0.8, -0.7, 0, -0.2, -0.7, 0.9, 0, 0, 0, 0, 0;
  const Problem problem = Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, 4));
  for (const bool enumerate : {true, false}) {
    for (const double value : {0.0, 1e-17, -1e-17}) {
      const Validation::Judgement claim =
          validate(problem, {{value, {1, 1, 1, 1}}}, {.enumerate = enumerate}).claims[0];
      CHECK((claim.verdict == ClaimVerdict::valid && claim.proved));
    }
  }
}

TEST_CASE("an eigenvalue that only nearby data have is valid, with or without x, and finds no other") {
  // A sign fails by 1e-17 at λ = 1; the values 1 ± 1e-9 i are not real; the same sign fails at order 3.
  for (
      const auto& [json, x] : std::vector<std::pair<std::string, std::vector<double>>>{
          {R"({"form": "A-lB", "A": [[0, 1, 0], [1, 0, 0], [1, -1.00000000000000001, -5]]})", {1, 1, 0}},
          {R"({"form": "A-lB", "A": [[0, 1], [-1.000000000000000001, 2]]})", {1, 1}},
          {R"({"form": "A-lB", "A": {"entries": [[1, 2, 2, 1], [2, 1, 1, 1], [3, 1, 1, 1], [3, 2, 2, -1.00000000000000001], [3, 3, 3, -5], [3, 1, 3, -1]]}})",
           {1, 1, 0}}}) {
    const Problem problem = parse_problem(json);
    INFO(to_json(problem));
    const Spectrum spectrum = solve(problem);
    REQUIRE(std::ranges::none_of(values_of(spectrum), [](double value) { return std::abs(value - 1) < 0.1; }));
    for (const Claim& claim : {Claim{1, x}, Claim{1}}) {
      const Validation validation = validate(problem, {claim, {1.001, claim.x}});
      CHECK((validation.claims[0].verdict == ClaimVerdict::valid && validation.claims[0].proved));
      CHECK((validation.claims[1].verdict == ClaimVerdict::invalid && validation.claims[1].proved));
      CHECK(validation.missed == values_of(spectrum));
    }
  }
}

void check_two_chains(int half) {
  std::vector<Tensor::Entry> entries;
  Claim right{4 * std::pow(std::sin(std::numbers::pi / (2 * half + 2)), 2)};
  for (int i = 0; i < 2 * half; ++i) {
    entries.push_back({{i, i}, 2});
    if ((i + 1) % half != 0) entries.insert(entries.end(), {{{i, i + 1}, -1}, {{i + 1, i}, -1}});
    right.x.push_back(std::sin(std::numbers::pi * (i % half + 1) / (half + 1)) * (i < half ? 1 : 0.6));
  }
  const auto with_error = [&](double size) {
    Claim claim = right;
    for (int i = 0; i < half; ++i) claim.x[i] += size * std::sin(2 * std::numbers::pi * (i + 1) / (half + 1));
    return claim;
  };
  const Problem chains =
      Problem::pencil(Form::a_minus_lambda_b, Tensor::sparse(2, 2 * half, entries), Tensor::identity(2, 2 * half));
  const Validation::Judgement close = alone(chains, with_error(3e-7));
  CHECK((close.verdict == ClaimVerdict::valid && close.proved));
  CHECK(alone(chains, with_error(1e-4)).verdict == ClaimVerdict::invalid);
}

TEST_CASE("a smooth error in a mode of two equal chains is found, though its residual is small") {
  check_two_chains(60);
}

TEST_CASE("so it is in long chains" * doctest::test_suite("slow")) {
  for (const int half : {250, 2000}) check_two_chains(half);
}

/// The entries, each changed by nearly as much as nearby data may be.
Problem perturbed(const Problem& problem, Random& random) {
  std::map<int, Tensor> terms;
  for (const auto& [power, tensor] : problem.terms()) {
    std::vector<Tensor::Entry> entries;
    for (const auto& [position, value] : tensor.nonzeros())
      entries.push_back(
          {tensor.index_of(position), value + value * (random.integer(0, 1) == 0 ? 0.9 : -0.9) * data_rounding});
    terms.emplace(power, Tensor::sparse(tensor.order(), tensor.dimension(), entries));
  }
  return Problem::polynomial(std::move(terms)).with_free(problem.free_variables());
}

TEST_CASE("property: no eigenpair of nearby data is proved invalid, however small the tolerance") {
  for_each_seed([](Random& random) {
    const auto kind = static_cast<MatrixKind>(random.integer(0, matrix_kinds - 1));
    const Problem problem = random_matrix_problem(kind, random.integer(2, 4), random);
    if (!problem.generators().empty() || problem.z_sign() != 0) return;
    INFO(to_json(problem));
    std::vector<Claim> claims;
    for (const Eigenvalue& eigenvalue : solve(perturbed(problem, random), {.threads = 1}).eigenvalues)
      claims.insert(claims.end(), {{eigenvalue.value}, {eigenvalue.value, eigenvalue.eigenvectors[0].x}});
    for (const Validation::Judgement& claim : validate(problem, claims, {.tolerance = 1e-14}).claims) {
      INFO(claim.value, ": ", claim.reason);
      CHECK_FALSE((claim.verdict == ClaimVerdict::invalid && claim.proved));
    }
  });
}

TEST_CASE("a spectrum that is not certified makes no true claim invalid") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 2], [-3, 8]]})");
  Spectrum spectrum = solve(problem);
  spectrum.eigenvalues.erase(spectrum.eigenvalues.begin());
  for (const Status status : {Status::numerical, Status::incomplete}) {
    spectrum.status = status;
    CHECK(validate(problem, {{2, {2, 1}}}, {.spectrum = spectrum}).claims[0].verdict == ClaimVerdict::valid);
    CHECK(validate(problem, {{2}}, {.spectrum = spectrum}).claims[0].verdict != ClaimVerdict::invalid);
  }
}

TEST_CASE("a narrower question bounds what is missed, and claims outside it are still judged") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 2], [-3, 8]]})");
  const SolveOptions asking{.question = {.largest = 2}};
  for (const std::optional<Spectrum>& saved : {std::optional<Spectrum>(), {solve(problem)}, {solve(problem, asking)}}) {
    const Validation validation = validate(problem, {{8}, {2}, {3}, {2, {1, 1}}}, {.spectrum = saved, .solve = asking});
    CHECK(validation.missed == std::vector{7.0});
    CHECK((validation.count(ClaimVerdict::valid) == 2 && validation.count(ClaimVerdict::invalid) == 2));
    check_holds(to_table(validation), "Found 1 of 2");
  }
  check_holds(error_of([&] { return validate(problem, {{8}}, {.spectrum = solve(problem, asking)}); }),
              "another question");
  CHECK(to_table(validate(problem, {{8}}, {.solve = {.question = {.between = Window{3, 4}}}})).find("0 of 0") ==
        std::string::npos);
}

TEST_CASE("a claim on a dense support of 200 is proved, and one that is slightly off is refuted") {
  constexpr int n = 400;
  Random random(0);
  Eigen::MatrixXd a = Eigen::MatrixXd::NullaryExpr(n, n, [&] { return random.integer(-99, 99); });
  Eigen::VectorXd x =
      Eigen::VectorXd::NullaryExpr(n, [&](Eigen::Index i) { return i % 2 == 0 ? random.integer(1, 9) : 0; });
  x[0] = 1;
  a.col(0) += 3 * x + (x.array() == 0).cast<double>().matrix() - a * x;
  const Problem problem = Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, n));
  const Validation validation = validate(problem, {{3, {x.begin(), x.end()}}, {3.0003, {x.begin(), x.end()}}});
  const Validation::Judgement& right = validation.claims[0];
  CHECK((right.verdict == ClaimVerdict::valid && right.proved && right.enclosure->low <= 3 &&
         right.enclosure->high >= 3));
  CHECK((validation.claims[1].verdict == ClaimVerdict::invalid && validation.claims[1].proved &&
         validation.claims[1].digits == 4));
  check_holds(to_table(validation), "--between=");
}

TEST_CASE("a long sparse problem is judged as it is") {
  constexpr int n = 3500;
  std::vector<Tensor::Entry> entries;
  for (int i = 0; i < n; ++i) entries.insert(entries.end(), {{{i, i}, 2}, {{i, (i + 1) % n}, -1}});
  const Problem cycle =
      Problem::pencil(Form::a_minus_lambda_b, Tensor::sparse(2, n, entries, true), Tensor::identity(2, n));
  const Validation::Judgement zero = alone(cycle, {1e-9, std::vector<double>(n, 1)});
  CHECK((zero.verdict == ClaimVerdict::valid && zero.proved && zero.refined == 0));
  CHECK(alone(cycle, {1e-5, std::vector<double>(n, 1)}).verdict == ClaimVerdict::invalid);
}

}  // namespace
}  // namespace paretoeig::test
