#include <Eigen/Core>

#include "admm/paper_table.hpp"
#include "io/claims.hpp"
#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

std::vector<Claim> claims_of(const Spectrum& spectrum, bool with_vectors = true) {
  std::vector<Claim> claims;
  for (const Eigenvalue& eigenvalue : spectrum.eigenvalues) {
    claims.push_back({eigenvalue.value, with_vectors ? eigenvalue.eigenvectors[0].x : std::vector<double>()});
  }
  return claims;
}

std::string all_hints(const Validation& validation) {
  std::string text;
  for (const std::string& hint : validation.hints) text += hint;
  return text;
}

TEST_CASE("the paper's table is valid at 1e-3, and misses 18, 11 and 11 eigenvalues") {
  for (const int example : {1, 2, 3}) {
    std::vector<Claim> claims;
    for (const TableRow& row : paper_table()) {
      if (row.example == example) claims.push_back({row.value, row.x});
    }
    const Validation validation = validate(example_problem(example), claims, {.tolerance = 1e-3});
    CHECK(validation.count(ClaimVerdict::valid) == claims.size());
    CHECK(validation.missed.size() == (example == 1 ? 18 : 11));
  }
}

TEST_CASE("false and repeated claims are caught, with the reason") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 2], [-3, 8]]})");  // 2, 7 and 8
  const Validation validation = validate(problem, {{8, {0, 5}},
                                                   {8, {0, 1}},
                                                   {8},
                                                   {1, {1, 0}},
                                                   {2, {2, -1}},
                                                   {7, {2, 1}},
                                                   {7.5},
                                                   {2, {0, 0}},
                                                   {NAN},
                                                   {2, {-2, -1}}});
  const std::vector<std::string> reasons{"matches 8",           "repeats claim 1",
                                         "repeats claim 1",     "row 2 fails the sign test",
                                         "x2 = -1 is negative", "λ is an eigenvalue, but row",
                                         "is 0.5 away",         "x is zero",
                                         "not finite",          "try -x"};
  for (std::size_t i = 0; i < reasons.size(); ++i) check_holds(validation.claims.at(i).reason, reasons[i]);
  CHECK(validation.count(ClaimVerdict::invalid) == 7);
  CHECK(validation.missed == std::vector{2.0, 7.0});
}

TEST_CASE("the common slips are named") {
  const Problem problem = load_case("generic/pencil-m2-n7");
  for (const bool vectors : {true, false}) {
    check_holds(all_hints(validate(problem, claims_of(solve(problem.negated()), vectors))), "opposite sign convention");
    check_holds(all_hints(validate(problem, claims_of(solve(problem.transposed()), vectors))), "transposed");
    std::vector<Claim> flipped = claims_of(solve(problem), vectors);
    for (Claim& claim : flipped) claim.value = -claim.value;
    const Validation validation = validate(problem, flipped);
    CHECK(validation.count(ClaimVerdict::invalid) == flipped.size());
    check_holds(all_hints(validation), "-λ for λ");
  }
  check_holds(all_hints(validate(example_problem(1), parse_claims("0.6830 0 0 0.5701 0", 4, {}))), "precision typed");
}

TEST_CASE("a spectrum validates itself: on cones, for Z, for close values and at any scale") {
  for (const char* name : {"cones/m2-n3-p6", "cones/m3-n3-p5", "z/odd-order", "degenerate/close-eigenvalues",
                           "scaled/units-m2", "degenerate/half-line"}) {
    INFO(std::string(name));
    const Problem problem = load_case(name);
    const Spectrum spectrum = solve(problem);
    const Validation validation =
        validate(problem, parse_claims(to_json(spectrum), problem.dimension(), {}), {.spectrum = spectrum});
    CHECK(validation.count(ClaimVerdict::valid) == validation.claims.size());
    CHECK(validation.missed.empty());
    CHECK(to_json(validate(problem, parse_claims(to_csv(spectrum), problem.dimension(), {}))) == to_json(validation));
  }
  check_holds(validate(load_case("cones/pyramid"), {{1, {1, 0, 0}}}).claims[0].reason, "outside the cone");
}

TEST_CASE("ranges, saved spectra and problems that are not enumerated") {
  const Validation ranges = validate(load_case("degenerate/continuum"), {{1.25}, {1.5}, {1.5}, {0}});
  CHECK(ranges.count(ClaimVerdict::valid) == 2);
  CHECK(ranges.count(ClaimVerdict::duplicate) == 1);
  CHECK(ranges.missed_intervals == std::vector<Interval>{{-2, -1}});
  check_holds(error_of([] { return validate(example_problem(1), {}, {.spectrum = solve(example_problem(3))}); }),
              "another problem");

  const Tensor identity = Tensor::identity(2, 100);
  const Tensor means = Tensor::dense(2, 100, std::vector<Rational>(10000, Rational(1) / 100));
  const std::vector<double> ones(100, 1.0);
  const Validation large =
      validate(Problem::pencil(Form::a_minus_lambda_b, means, identity), {{1, ones}, {2, ones}, {1}});
  CHECK(large.claims[0].verdict == ClaimVerdict::valid);
  CHECK(large.claims[1].verdict == ClaimVerdict::invalid);
  CHECK(large.claims[2].verdict == ClaimVerdict::duplicate);
  const Problem wide =
      Problem::pencil(Form::a_minus_lambda_b, Eigen::MatrixXd::Ones(700, 700), Tensor::identity(2, 700));
  CHECK(validate(wide, {{350.5}}).claims[0].verdict == ClaimVerdict::unchecked);
  check_holds(to_table(large), "Completeness was not checked");
}

TEST_CASE("the cross-check agrees with a true spectrum, and objects to one that lacks a value") {
  Spectrum spectrum = solve(example_problem(1));
  const CrossCheck check = cross_check(example_problem(1), spectrum);
  CHECK(check.contradictions.empty());
  CHECK(check.validation.missed.size() == 18);
  CHECK(check.maximum.value().agrees);
  spectrum.eigenvalues.pop_back();
  const CrossCheck objection = cross_check(example_problem(1), spectrum);
  check_holds(objection.contradictions.at(0), "1.65624");
  CHECK(!objection.maximum.value().agrees);
  const CrossCheck tensor = cross_check(example_problem(3), solve(example_problem(3)), {.starts = 6});
  CHECK(tensor.validation.count(ClaimVerdict::valid) > 0);
  CHECK(tensor.contradictions.empty());
}

TEST_CASE("a tiny spectrum is matched at its own scale, with or without the spectrum") {
  const Problem diagonal = parse_problem(R"({"form": "A-lB", "A": [[1e-9, 0], [0, 5e-9]]})");
  CHECK(validate(diagonal, {{1e-9, {1, 0}}}, {.solve = {.question = {.largest = 1}}}).missed == std::vector{5e-9});
  const Problem cubic = parse_problem(R"({"terms": {"0": [[-5e-27]], "1": [[11e-18]], "2": [[-7e-9]], "3": [[1]]}})");
  CHECK(validate(cubic, {{1e-9, {1}}, {5e-9, {1}}}, {.enumerate = false}).count(ClaimVerdict::valid) == 2);
}

TEST_CASE("a tolerance just below 1 refutes no claim that is within it") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 2], [-3, 8]]})");
  const auto claim = validate(problem, {{2, {0.1, 1}}}, {.tolerance = 0.9999999999, .enumerate = false}).claims.at(0);
  CHECK(!(claim.verdict == ClaimVerdict::invalid && claim.proved));
}

TEST_CASE("claims as people save them are the same claims") {
  for (const char* text :
       {"0.5,1,2.5\n-3,0,1\n", "λ;x1;x2\r\n0,5;1;2,5\r\n-3;0;1\r\n", "x2,lambda,x1\n2.5,0.5,1\n1,-3,0\n",
        ",value,x1,x2\n0,0.5,1,2.5\n1,-3,0,1\n", "# results\n5e-1 1 2.5\n\n-3 0 1\n",
        R"({"eigenpairs": [{"value": 0.5, "x": [1, 2.5]}, {"value": -3, "x": [0, 1]},]})"}) {
    INFO(std::string(text));
    const std::vector<Claim> claims = parse_claims(text, 2, {});
    REQUIRE(claims.size() == 2);
    CHECK((claims[0].value == 0.5 && claims[0].x == std::vector{1.0, 2.5} && claims[1].value == -3));
  }
  for (const char* text : {"1.5+2i,1+1i,1\n1,0,1\n", "(9+0j) (1+0j) (1+0j)\n1 0 1\n", "1 0 1\n(9+0j) (1+0j) (1+0j)\n"})
    CHECK(parse_claims(text, 2, {}).size() == 2);
  for (const char* text : {"x1,x2,mu\n1,0,1\n", R"({"eigenvalues": [1], "eigenvectors": [[-5, 1]]})"}) {
    INFO(std::string(text));
    CHECK(error_of([&] { return parse_claims(text, 2, {}); }) != "(no error)");
  }
  CHECK(parse_claims("0,683\n1,5\n", 4, {}).at(1).value == 1.5);
  check_holds(error_of([] { return parse_claims("0.5,1,2\n0.7,oops,2\n", 2, {}); }), "line 2");
  check_holds(error_of([] { return parse_claims("0.5,1\n0.7,2\n", 2, {}); }), "λ and the 2 components");
}

}  // namespace
}  // namespace paretoeig::test
