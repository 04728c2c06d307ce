/// Each narrower question must equal the same cut of the whole spectrum.
#include <algorithm>

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "search/families.hpp"
#include "solve/structured.hpp"

namespace paretoeig::test {
namespace {

/// The ends must be doubles, and equal to an eigenvalue only if that is exactly this double.
Spectrum cut_by_hand(Spectrum whole, const Question& question) {
  const auto [from, to] = question.between.value_or(Window());
  const double low = from ? from->to_double() : -HUGE_VAL;
  const double high = to ? to->to_double() : HUGE_VAL;
  std::erase_if(whole.eigenvalues, [&](const Eigenvalue& e) { return e.value < low || e.value > high; });
  std::erase_if(whole.intervals, [&](const Interval& range) { return range.high < low || range.low > high; });
  for (Interval& range : whole.intervals) range = {std::max(range.low, low), std::min(range.high, high)};
  const std::size_t count = question.smallest.value_or(question.largest.value_or(1 << 30));
  auto& values = whole.eigenvalues;
  auto& ranges = whole.intervals;
  while (values.size() + ranges.size() > count && question.smallest)
    ranges.empty() || (!values.empty() && values.back().value > ranges.back().low) ? values.pop_back()
                                                                                   : ranges.pop_back();
  while (values.size() + ranges.size() > count) {
    ranges.empty() || (!values.empty() && values[0].value < ranges[0].low) ? void(values.erase(values.begin()))
                                                                           : void(ranges.erase(ranges.begin()));
  }
  for (Eigenvalue& eigenvalue : values) {
    if (question.values_only) eigenvalue.eigenvectors.resize(1);
  }
  if (question.takes_one_end() && !values.empty()) whole.bracket = values[0].enclosure;
  if (question.takes_one_end() && !whole.intervals.empty()) {
    const double end = question.smallest ? whole.intervals[0].low : whole.intervals[0].high;
    if (std::isfinite(end)) whole.bracket = {std::nextafter(end, -HUGE_VAL), std::nextafter(end, HUGE_VAL)};
  }
  whole.asked = question;
  return whole;
}

Question random_question(const Spectrum& whole, bool has_plain_numbers, Random& random) {
  std::vector<double> values = values_of(whole);
  for (const Interval& range : whole.intervals) values.insert(values.end(), {range.low, range.high});
  std::erase_if(values, [](double value) { return std::isinf(value); });
  const auto end = [&]() -> std::optional<Rational> {
    const int kind = random.integer(0, 5);
    if (kind == 0) return std::nullopt;
    if (values.empty() || kind == 1) return has_plain_numbers ? Rational(random.integer(-4, 4)) / 2 : 0;
    const double value = values[random.integer(0, static_cast<int>(values.size()) - 1)];
    if (has_plain_numbers && value * 4 == std::round(value * 4) && kind < 5) return value;
    return value * (1 + (random.uniform() - 0.5) * (kind == 2 ? 1e-11 : 0.1));
  };
  Question question{.values_only = random.integer(0, 2) == 0};
  const int kind = random.integer(0, 6);
  if (kind < 4) question.between = Window{end(), end()};
  if (auto& window = question.between; window && window->low && window->high && *window->low > *window->high)
    std::swap(window->low, window->high);
  if (kind >= 2 && kind < 6) (kind % 2 == 0 ? question.smallest : question.largest) = random.integer(1, 4);
  question.values_only = question.values_only || kind == 6;
  return question;
}

void check_questions(const Problem& problem, Random& random, bool has_plain_numbers = true) {
  INFO(to_json(problem));
  const Spectrum whole = solve(problem, {.threads = 1});
  REQUIRE(whole.status == Status::certified);
  for (int round = 0; round < 4; ++round) {
    SolveOptions options{.threads = 1 + round % 2, .question = random_question(whole, has_plain_numbers, random)};
    const int way = random.integer(0, 5);
    options.prune = way > 0 || problem.indices() > (problem.order() == 2 ? 6 : 2);
    if (way == 1) options.method = Method::enumerate;
    if (way >= 4 && problem.order() == 2) options.method = Method::search;
    INFO("way ", way);
    Spectrum expected = cut_by_hand(whole, options.question);
    Spectrum answer = solve(problem, options);
    // The vector that stands for a continuum, and a cone's weights, depend on the route.
    for (Spectrum* spectrum : {&expected, &answer}) {
      for (Eigenvalue& eigenvalue : spectrum->eigenvalues) {
        const bool has_continuum = !std::ranges::all_of(eigenvalue.eigenvectors, &Eigenvector::isolated);
        std::erase_if(eigenvalue.eigenvectors, [](const Eigenvector& vector) { return !vector.isolated; });
        if (!problem.generators().empty()) eigenvalue.eigenvectors.clear();
        if (has_continuum && problem.generators().empty()) eigenvalue.eigenvectors.emplace_back();
      }
    }
    CHECK(without_work(answer) == without_work(expected));
  }
}

Tensor random_tensor(int order, int n, int least, double density, Random& random) {
  std::vector<Rational> entries(static_cast<std::size_t>(std::pow(n, order)));
  for (Rational& entry : entries) entry = random.uniform() < density ? random.integer(least, 2) : 0;
  return Tensor::dense(order, n, entries);
}

TEST_CASE("property: a question about a matrix problem equals the cut of its spectrum") {
  for_each_seed([](Random& random) {
    const auto kind = static_cast<MatrixKind>(random.integer(0, matrix_kinds - 1));
    check_questions(random_matrix_problem(kind, random.integer(2, kind == MatrixKind::dense ? 10 : 5), random), random,
                    kind != MatrixKind::badly_scaled);
  });
}

TEST_CASE("property: so does one about a structured problem, also with free variables") {
  for_each_seed([](Random& random) {
    const auto structure = static_cast<Structure>(random.integer(0, structure_count - 1));
    const bool has_free = random.integer(0, 4) == 0;
    const Problem problem = structured_problem(structure, random.integer(3, has_free ? 5 : 9), random);
    check_questions(has_free ? problem.with_free({random.integer(0, 2)}) : problem, random);
  });
}

TEST_CASE("property: so does one about a singular pencil, which has ranges") {
  for_each_seed([](Random& random) {
    const int n = random.integer(2, 4);
    Coefficients coefficients = random_coefficients(MatrixKind::singular, n, random.integer(1, 2), random);
    for (std::vector<Rational>& entries : coefficients) {
      for (int j = 0; j < n; ++j) entries[j] = j == 0 || random.integer(0, 1) == 0 ? 0 : entries[j];
    }
    check_questions(problem_of(coefficients, n), random);
  });
}

TEST_CASE("property: so does one about a tensor problem") {
  for_each_seed([](Random& random) {
    const int kind = random.integer(0, 3);
    const int order = random.integer(3, 4);
    const int n = kind < 2 || order == 3 ? random.integer(2, kind == 0 ? 4 : 3) : 2;
    const Tensor a = random_tensor(order, n, kind < 2 ? 1 : -2, kind < 2 ? 1 : 0.3, random);
    const Tensor unit = Tensor::identity(order, n);
    const Form form = random.integer(0, 2) == 0 ? Form::lambda_b_minus_a : Form::a_minus_lambda_b;
    check_questions(kind == 1   ? Problem::higher_degree(a, random_tensor(order, n, 1, 1, random), -unit)
                    : kind == 3 ? Problem::z_pencil(form, random_tensor(order, 2, -2, 0.6, random))
                                : Problem::pencil(form, a, unit),
                    random);
  });
}

TEST_CASE("property: the ends of a non-negative matrix's spectrum are found among few supports") {
  for_each_seed([](Random& random) {
    const Problem problem = Problem::pencil(
        Form::a_minus_lambda_b, random_tensor(2, 10, 1, 0.2 + 0.8 * random.uniform(), random), Tensor::identity(2, 10));
    check_questions(problem, random);
    CHECK(solve(problem, {.question = {.largest = 1}}).work.roots < 300);
  });
}

Problem on_matrix(const Eigen::MatrixXd& a) {
  return Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, static_cast<int>(a.rows())));
}

TEST_CASE("the ends of a spectrum of 2^60 values are certified") {
  // For a_ij = j + 1, the value of a support is the sum of its j + 1.
  const Problem problem = on_matrix(Eigen::VectorXd::Ones(60) * Eigen::RowVectorXd::LinSpaced(60, 1, 60));
  const Spectrum top = solve(problem, {.question = {.largest = 5}});
  CHECK(top.status == Status::certified);
  CHECK(values_of(top) == std::vector<double>{1826, 1827, 1828, 1829, 1830});
  CHECK(top.eigenvalues[0].eigenvectors.size() == 2);
  CHECK(values_of(solve(problem, {.question = {.smallest = 1}})) == std::vector<double>{1});
  CHECK(values_of(solve(problem, {.question = {.between = Window{3, 5}}})) == std::vector<double>{3, 4, 5});
}

TEST_CASE("values alone take one support of a complete graph for each size") {
  const Spectrum spectrum = solve(on_matrix(Eigen::MatrixXd::Ones(40, 40) - Eigen::MatrixXd::Identity(40, 40)),
                                  {.question = {.values_only = true}});
  CHECK(spectrum.status == Status::certified);
  CHECK(spectrum.eigenvalues.size() == 40);
  CHECK(spectrum.work.roots == 40);
}

TEST_CASE("an end is compared with an eigenvalue exactly") {
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[0.05, 0.05, 0], [0.05, 0.05, 0], [0, 0, "1/3"]]})");
  for (const bool prune : {true, false}) {
    const auto count = [&](const char* window) {
      const Spectrum spectrum = solve(problem, {.prune = prune, .question = {.between = parse_window(window)}});
      CHECK(spectrum.status == Status::certified);
      return spectrum.eigenvalues.size();
    };
    CHECK(count("0.1,1/3") == 2);
    CHECK(count("0.1,0.1") == 1);
    CHECK(count("0.100000000000000000000000000000000000000000000000000000000001,1") == 1);
    CHECK(count("0.06,0.33333333333333333333333333333333333333333333333333333333333") == 1);
  }
}

TEST_CASE("values that lie in a range do not count towards the K smallest") {
  // The first two indices have the range [0, 3], which holds the 1 and the 2 of the others.
  const Problem problem = parse_problem(R"({"terms": {
      "0": [[0,0,0,0,0], [0,1,0,0,0], [0,0,1,0,0], [0,0,0,2,0], [0,0,0,0,7]],
      "1": [[0,0,0,0,0], [3,0,0,0,0], [0,0,-1,0,0], [0,0,0,-1,0], [0,0,0,0,-1]],
      "2": [[0,0,0,0,0], [-1,0,0,0,0], [0,0,0,0,0], [0,0,0,0,0], [0,0,0,0,0]]}})");
  const Spectrum whole = solve(problem);
  for (const Question& question : {Question{.smallest = 1}, Question{.smallest = 2}, Question{.largest = 2},
                                   Question{.between = Window{3, 7}}, Question{.between = Window{1, 1}}}) {
    CHECK(without_work(solve(problem, {.question = question})) == without_work(cut_by_hand(whole, question)));
  }
  CHECK(!whole.intervals.empty());
}

TEST_CASE("a question without a meaning is refused, and an answer is never read as a spectrum") {
  const Problem problem = example_problem(1);
  const auto error = [&](const Question& question) {
    return error_of([&] { return solve(problem, {.question = question}); });
  };
  check_holds(error({.smallest = 0}), "at least 1");
  check_holds(error({.smallest = 1, .largest = 1}), "not for both");
  check_holds(error({.between = Window{2, 1}}), "is empty");
  for (const char* text : {"1", "1,2,3", "inf,2", "0,-inf", "a,b", "nan,1", ","})
    check_holds(error_of([&] { return parse_window(text); }), "the interval");
  const Spectrum answer = solve(problem, {.question = {.between = parse_window("[1/3, Inf]"), .largest = 2}});
  check_holds(error_of([&] { return parse_spectrum(to_json(answer)); }),
              R"({"between": ["1/3", "inf"], "largest": 2})");
  CHECK(to_json(parse_answer(to_json(answer))) == to_json(answer));
  check_holds(to_table(answer), "Asked: the 2 largest eigenvalues in [1/3, inf).");
  check_holds(to_table(answer), "no other in [1/3, inf) above the first");
}

}  // namespace
}  // namespace paretoeig::test
