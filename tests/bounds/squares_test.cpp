#include "bounds/form_bracket.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "paretoeig/polynomial.hpp"

namespace paretoeig::test {
namespace {

HomogeneousForm form_in_text(const std::string& text) {
  return HomogeneousForm::of(parse_polynomial(text).terms().at(0));
}

HomogeneousForm seeded_form(int degree, int size, Random& random) {
  HomogeneousForm form{degree, size};
  for (const Tensor::Index& monomial : monomials_of_degree(size, degree))
    add_term(form.coefficients, monomial, random.integer(-999, 999));
  return form;
}

/// B is I, Z, badly scaled, positive with terms of both signs, or indefinite. Some have free variables or a cone, and
/// some are not symmetric.
Problem seeded_tensor_pencil(Random& random) {
  const int order = random.integer(3, 4);
  const int n = random.integer(2, 3);
  const Form form = random.integer(0, 1) == 0 ? Form::a_minus_lambda_b : Form::lambda_b_minus_a;
  Tensor a = seeded_form(order, n, random).tensor();
  if (random.integer(0, 4) == 0) {
    auto entries = mapped(a.nonzeros(), [&](const Tensor::Stored& own) {
      return Tensor::Entry{a.index_of(own.position), own.value};
    });
    entries[1].value += random.integer(0, 1) == 0 ? 1e-12 : 300;
    a = Tensor::sparse(order, n, entries);
  }
  HomogeneousForm b = HomogeneousForm::sum_of_powers(order, n);
  const int kind = random.integer(0, 5);
  if (kind == 1)
    b = b.scaled(
        mapped(std::vector<int>(n), [&](int) { return Rational(random.integer(1, 9)) / random.integer(1, 9); }));
  if (kind == 2) {
    for (const auto& [monomial, coefficient] : seeded_form(order, n, random).coefficients)
      add_term(b.coefficients, monomial, coefficient / 1300);
  }
  Problem problem = kind == 0 ? Problem::z_pencil(form, a) : Problem::pencil(form, a, b.tensor());
  const int cone = random.integer(0, 4);
  if (cone > 1) return problem;
  if (cone == 0) return problem.with_free({random.integer(0, n - 1)});
  std::vector<Generator> generators(random.integer(2, n + 1), Generator(n));
  for (Generator& generator : generators) {
    for (Rational& component : generator) component = random.integer(-1, 2);
    generator[random.integer(0, n - 1)] = 1;
  }
  return problem.with_cone(generators);
}

TEST_CASE("property: a tensor's bracket holds the eigenvalue that the whole spectrum has at that end") {
  int rounds = 0;
  int compared = 0;
  int by_bounds = 0;
  for_each_seed([&](Random& random) {
    for (int round = 0; round < 3; ++round, ++rounds) {
      const Problem problem = seeded_tensor_pencil(random);
      const bool is_extremum = random.integer(0, 5) > 0;
      Question question;
      ((problem.form() == Form::a_minus_lambda_b) == is_extremum ? question.smallest : question.largest) = 1;
      if (random.integer(0, 4) == 0) question.between = random.integer(0, 1) == 0 ? Window{0, {}} : Window{{}, 0};
      INFO(to_json(problem), question.smallest.has_value(), question.between.has_value());
      const Spectrum plain = solve(problem, {.threads = 1, .method = Method::enumerate, .question = question});
      if (plain.status != Status::certified || !plain.intervals.empty()) continue;
      ++compared;
      const double gap = std::pow(10, -random.integer(0, 8));
      (random.integer(0, 1) == 0 ? question.gap : question.abs_gap) = gap;
      const Spectrum rough = solve(problem, {.threads = 1, .question = question});
      CHECK(rough.status == Status::certified);
      by_bounds += rough.work.methods.contains("bounds") ? 1 : 0;
      REQUIRE(rough.eigenvalues.size() == plain.eigenvalues.size());
      REQUIRE(rough.bracket.has_value() == plain.bracket.has_value());
      if (plain.eigenvalues.empty()) continue;
      const auto [low, high] = *rough.bracket;
      const Eigenvalue& listed = rough.eigenvalues[0];
      CHECK((low <= plain.eigenvalues[0].value && plain.eigenvalues[0].value <= high));
      CHECK((low <= listed.value && listed.value <= high));
      CHECK(high - low <= gap * (question.gap ? std::max(std::abs(low), std::abs(high)) : 1));
      CHECK(validate(problem, {{listed.value, listed.eigenvectors.at(0).x}}, {.enumerate = false}).claims[0].verdict ==
            ClaimVerdict::valid);
    }
  });
  CHECK(10 * compared >= 9 * rounds);
  CHECK(3 * by_bounds >= rounds);
}

TEST_CASE("property: no factors prove more than is true") {
  for_each_seed([](Random& random) {
    const int size = random.integer(1, 3);
    const int degree = 2 * random.integer(1, 2);
    const Support free(random.integer(0, (1 << size) - 1));
    const HomogeneousForm f = seeded_form(degree, size, random);
    const HomogeneousForm g = HomogeneousForm::sum_of_powers(degree, size);
    const std::vector<GramBlock> blocks = gram_blocks(f, g, free).value();
    const SumOfSquares checker = SumOfSquares::of(f, g, free, blocks).value();
    const std::unique_ptr<FormBracket> bracket = FormBracket::of(f, g, free);
    bracket->descend(20);
    const std::vector<Rational> x = mapped(bracket->point(), [](double component) { return Rational(component); });
    const Rational least = f.at(x) / g.at(x);
    CHECK((least <= bracket->high() && bracket->high() < least + 1e-9));
    SquaresRelaxation relaxation(checker, blocks);
    for (int round = 0; round < 30; ++round) {
      relaxation.advance(20, HUGE_VAL);
      std::vector<Eigen::MatrixXd> factors = relaxation.factors();
      const double noise = std::pow(10, -random.integer(0, 17));
      for (Eigen::MatrixXd& factor : factors) factor(0, 0) += noise * (random.uniform() - 0.5);
      const double level = least.to_double() + noise;
      CHECK(lower_value(level, checker.margin(level, factors), 1) <= least);
    }
  });
}

TEST_CASE("the checker of squares refuses blocks that are no squares on the cone") {
  const HomogeneousForm f = form_in_text("x^3*y + x*y^3");
  const HomogeneousForm g = HomogeneousForm::sum_of_powers(4, 2);
  const std::vector<GramBlock> blocks{{{0, 1}, {{0}, {1}}}};
  const SumOfSquares on_orthant = SumOfSquares::of(f, g, {}, blocks).value();
  CHECK(on_orthant.margin(0, {Eigen::MatrixXd::Identity(2, 2)}) > -1e-14);
  CHECK(on_orthant.margin(0, {}) == -HUGE_VAL);
  CHECK(on_orthant.margin(0, {Eigen::MatrixXd::Constant(2, 2, NAN)}) == -HUGE_VAL);
  CHECK(on_orthant.upper_value(Eigen::Vector2d(1, -1)) == HUGE_VAL);
  CHECK(!SumOfSquares::of(f, g, single(1), blocks));
  CHECK(!SumOfSquares::of(f, g, {}, {{{0}, {{0}}}}));
  CHECK(SumOfSquares::of(f, g, single(1)).value().margin(0) <= -1);
  CHECK(!FormBracket::of(f, form_in_text("x^4 - 3*x^2*y^2 + y^4"), {}));
  CHECK(!FormBracket::of(form_in_text("x^2*y"), HomogeneousForm::sum_of_powers(3, 2), single(1)));
}

TEST_CASE("a form that is no sum of squares is bracketed after a multiplication") {
  const Problem motzkin = parse_polynomial("x^4*y^2 + x^2*y^4 - 3*x^2*y^2*z^2 + z^6").with_free({0, 1, 2});
  const Spectrum spectrum = solve(motzkin, {.question = {.smallest = 1, .abs_gap = 1e-4}});
  CHECK((spectrum.status == Status::certified && spectrum.work.methods.contains("bounds")));
  CHECK((spectrum.bracket.value().low <= 0 && spectrum.bracket->high >= 0));
}

TEST_CASE("a cubic past the reach of enumeration has a bracket, also if the run is refused") {
  Random random(1);
  const Problem problem =
      Problem::pencil(Form::a_minus_lambda_b, seeded_form(3, 18, random).tensor(), Tensor::identity(3, 18));
  const Spectrum spectrum = solve(problem, {.question = {.smallest = 1, .gap = 1e-2}});
  CHECK((spectrum.status == Status::certified && spectrum.eigenvalues.at(0).enclosure));
  check_holds(error_of([&] { return solve(problem, {.question = {.smallest = 1}}); }),
              "The smallest eigenvalue lies in [");
}

}  // namespace
}  // namespace paretoeig::test
