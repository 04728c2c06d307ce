/// The verdict on forms of degree 3 and more.
#include <fmt/format.h>

#include "copositive/cutting_points.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "paretoeig/copositive.hpp"
#include "paretoeig/polynomial.hpp"

namespace paretoeig::test {
namespace {

Problem form_on(const std::string& text, bool all_free) {
  const Problem problem = parse_polynomial(text);
  return problem.with_free(members(first_indices(all_free ? problem.dimension() : 0)));
}

/// With no eigenvalue, and with an exact witness unless it is `strictly`.
void check_form(const std::string& text, bool all_free, Copositive verdict) {
  INFO(text, all_free);
  const Problem problem = form_on(text, all_free);
  const Copositivity result = copositive_form(problem, true);
  CHECK((result.status == Status::certified && !result.least_eigenvalue));
  REQUIRE(result.verdict == verdict);
  if (verdict == Copositive::strictly) return;
  CHECK(HomogeneousForm::of(problem.terms().at(0)).at(result.exact_witness).sign() ==
        (verdict == Copositive::no ? -1 : 0));
  CHECK((all_free || std::ranges::min(result.exact_witness) >= 0));
}

/// A potential in two doublets of four real fields each.
constexpr const char* two_doublets =
    "2*(a^2 + b^2 + c^2 + d^2)^2 + 3*(e^2 + f^2 + g^2 + h^2)^2 - (a^2 + b^2 + c^2 + d^2)*(e^2 + f^2 + g^2 + h^2)"
    " - k*(a*e + b*f + c*g + d*h)^2 + (a*f - b*e + c*h - d*g)^2/4";

TEST_CASE("textbook inequalities get their verdict, with an exact zero") {
  for (const bool all_free : {false, true}) {
    check_form("x^4*y^2 + x^2*y^4 - 3*x^2*y^2*z^2 + z^6", all_free, Copositive::weakly);  // Motzkin
    check_form("x^6 + y^6 + z^6 - x^4*y^2 - x^2*y^4 - x^4*z^2 - x^2*z^4 - y^4*z^2 - y^2*z^4 + 3*x^2*y^2*z^2", all_free,
               Copositive::weakly);  // Robinson
    check_form("(a + b + c)^14*(a^2 + b^2 + c^2 - a*b - b*c - c*a)", all_free, Copositive::weakly);
    check_form("2*a^4 + b^4 + c^4 + d^4 + e^4 + f^4 + g^4 - 4*a*b*c*d - 4*a*e*f*g", all_free, Copositive::weakly);
    check_form("x1^4 - 3*x1^2*x2^2 + x1*x2*x3^2 + 2*x2^4 + x3^4", all_free, Copositive::no);
    for (int power = 1; power <= 8; ++power) {  // Schur
      check_form(fmt::format("x^{0}*(x - y)*(x - z) + y^{0}*(y - x)*(y - z) + z^{0}*(z - x)*(z - y)", power), all_free,
                 all_free && power % 2 == 1 ? Copositive::no : Copositive::weakly);
    }
  }
  check_form("a^4 + b^4 + c^4 + d^4 + 2*a*b*c*d - a^2*b^2 - a^2*c^2 - a^2*d^2 - b^2*c^2 - b^2*d^2 - c^2*d^2", false,
             Copositive::weakly);  // Turkevich
  check_form("9*(a^3+b^3+c^3+d^3+e^3+f^3+g^3+h^3+j^3) - (a+b+c+d+e+f+g+h+j)*(a^2+b^2+c^2+d^2+e^2+f^2+g^2+h^2+j^2)",
             false, Copositive::weakly);  // Chebyshev
}

TEST_CASE("rational zeros anywhere are made vertices") {
  check_form("(a - 2*b)^2*(a^2 + b^2 - a*c + c^2)", false, Copositive::weakly);
  check_form("(a - 2*b + 7*c)^2*(a^2 + b^2 + c^2)", true, Copositive::weakly);
  check_form("((3*a - 7*b)^2 + (5*b - 11*c)^2)*(a + b + c)", false, Copositive::weakly);
}

TEST_CASE("a form that is positive or negative only by 1e-20 is not taken for one with a zero") {
  const std::string zero = "((a - b)^2 + (b - c)^2)*(a^2 + b^2 + c^2)";
  check_form(zero + " + 1e-20*a^4", true, Copositive::strictly);
  check_form(zero + " - 1e-20*a^4", true, Copositive::no);
  check_form("1e200*x^4 - 1.999*x^2*y^2 + 1e-200*y^4", true, Copositive::strictly);
  check_form("1e200*x^4 - 2.001*x^2*y^2 + 1e-200*y^4", true, Copositive::no);
}

TEST_CASE("an irrational zero is left to the eigenvalues") {
  const Copositivity result = copositive_form(form_on("(a^2 - 2*b^2)^2", false), true);
  CHECK((result.verdict == Copositive::weakly && result.status == Status::certified && result.least_eigenvalue == 0));
}

TEST_CASE("a potential in eight fields is decided by squares, and its least eigenvalue is bracketed") {
  const auto potential = [](int k) {
    return parse_polynomial(two_doublets, {.parameters = {{"k", k}}}).with_free(members(first_indices(8)));
  };
  CHECK(copositive_form(potential(3), true).verdict == Copositive::strictly);  // the boundary is at 2√6 - 1
  CHECK(copositive_form(potential(4), true).verdict == Copositive::no);
  // It is least with one field of each doublet: the least eigenvalue of [2 -2; -2 3].
  const double least = (5 - std::sqrt(17.0)) / 2;
  const Copositivity result = copositive_form(potential(3), false);
  CHECK((result.verdict == Copositive::strictly && near(result.least_eigenvalue.value(), least, 1e-13)));
  CHECK((result.bracket.value().low < least && least < result.bracket->high &&
         result.bracket->high - result.bracket->low < 1e-8));
}

TEST_CASE("generators that cancel make no zero") {
  const Tensor form = parse_polynomial("x^4 - x*y^3 + y^4").terms().at(0);
  CHECK(copositive_verdict(form, {{1, 0}, {-1, 0}, {0, 1}, {0, 0}, {1, 1}}).verdict == Copositive::strictly);
  const Copositivity zero = copositive_verdict(parse_polynomial("(x + y)^4").terms().at(0), {{1, 0}, {-1, 0}, {0, 1}});
  CHECK((zero.verdict == Copositive::weakly && zero.exact_witness.at(0) == -zero.exact_witness.at(1) &&
         zero.exact_witness[1] > 0));
}

TEST_CASE("subdivision gives up on a point that is not in its piece") {
  const HomogeneousForm form = HomogeneousForm::of(parse_polynomial("(x - 2*y)^2*(x + y) - x^3/1000").terms().at(0));
  for (const ExactVector& point : {ExactVector{-1, 1}, ExactVector{0, 0}, ExactVector{0.5, 1}, ExactVector{1}}) {
    Budget budget(1e7);
    CHECK(!sign_by_subdivision(
        form, {}, [&](const Piece&) { return point; }, true, budget));
  }
}

/// Small integers, or a sum of squares of those, so that all three signs come up. A third are symmetric in two
/// unknowns.
HomogeneousForm form_with_any_sign(Random& random) {
  const int size = random.integer(2, 3);
  const bool is_symmetric = random.integer(0, 2) == 0;
  const auto small = [&](int degree, int least) {
    HomogeneousForm form{degree, size};
    for (const Tensor::Index& monomial : monomials_of_degree(size, degree))
      add_term(form.coefficients, monomial, random.integer(least, 2));
    return form;
  };
  const HomogeneousForm root = small(1, -2);
  HomogeneousForm form =
      random.integer(0, 1) == 0 ? root * root * small(random.integer(1, 2), 0) : small(random.integer(3, 4), -1);
  add_term(form.coefficients, Tensor::Index(form.degree, random.integer(0, size - 1)), random.integer(0, 1));
  for (auto [monomial, coefficient] : is_symmetric ? form.coefficients : paretoeig::Coefficients()) {
    Tensor::Index image = mapped(monomial, [](int i) { return i < 2 ? 1 - i : i; });
    std::ranges::sort(image);
    add_term(form.coefficients, image, coefficient);
  }
  return form;
}

TEST_CASE("property: each proof of a form's sign agrees with the whole spectrum") {
  std::map<int, int> agreed;
  for_each_seed([&](Random& random) {
    for (int round = 0; round < 4; ++round) {
      const HomogeneousForm form = form_with_any_sign(random);
      const Support free =
          form.degree % 2 == 0 && random.integer(0, 2) == 0 ? single(random.integer(0, form.size - 1)) : Support();
      const Problem problem =
          Problem::pencil(Form::a_minus_lambda_b, form.tensor(), Tensor::identity(form.degree, form.size))
              .with_free(members(free));
      INFO(to_json(problem));
      const Spectrum spectrum = solve(problem, {.threads = 1});
      if (spectrum.status != Status::certified) continue;
      const int sign = Rational(spectrum.eigenvalues.at(0).value).sign();
      ++agreed[sign];
      const Copositive verdict = sign < 0 ? Copositive::no : sign == 0 ? Copositive::weakly : Copositive::strictly;
      CHECK(copositive_form(problem, true).verdict == verdict);
      const Copositivity whole = copositive_form(problem, false);
      CHECK((whole.verdict == verdict &&
             std::abs(whole.least_eigenvalue.value() - spectrum.eigenvalues[0].value) < 1e-9));
      std::vector<std::optional<LeastSign>> proofs{sign_by_means(form, free)};
      for (const ChoosePoint& rule : {at_barycentres(), at_sums_of_pairs(), at_rational_zeros({})}) {
        const auto subdivide = [&](Budget& budget) {
          return sign_by_subdivision(form, free, rule, round % 2 == 0, budget);
        };
        proofs.push_back(within_budget(1e7, subdivide).value_or(std::nullopt));
      }
      for (const std::optional<LeastSign>& proof : proofs)
        CHECK((!proof || (proof->sign == sign && (sign > 0 || form.at(proof->point).sign() == sign))));
    }
  });
  CHECK((agreed[-1] > 0 && agreed[0] > 0 && agreed[1] > 0));
}

}  // namespace
}  // namespace paretoeig::test
