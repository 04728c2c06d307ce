/// Symmetric tensors that are kept by their monomials.
#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "paretoeig/polynomial.hpp"
#include "problem/cone/cone.hpp"
#include "problem/data/homogeneous_form.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("property: a tensor by its monomials is the one that is written out") {
  for_each_seed([](Random& random) {
    const int order = random.integer(3, 5);
    const int n = random.integer(1, 3);
    HomogeneousForm form{order, n};
    for (const Tensor::Index& monomial : monomials_of_degree(n, order))
      add_term(form.coefficients, monomial, random.integer(-2, 2));
    const Tensor kept = form.tensor();
    std::vector<Rational> values(static_cast<std::size_t>(std::pow(n, order)));
    for (std::size_t position = 0; position < values.size(); ++position)
      values[position] = kept.at(kept.index_of(position));
    const Tensor whole = Tensor::dense(order, n, values);
    CHECK((kept == whole && whole == kept && -kept == -whole && whole.is_symmetric() && kept.transposed() == whole));
    CHECK((kept.nonzeros() == whole.nonzeros() && (-kept).nonzeros() == (-whole).nonzeros()));
    CHECK((-kept).resized(n + 1) == (-whole).resized(n + 1));
    CHECK(HomogeneousForm::of(whole).coefficients == form.coefficients);
    const auto problem_of = [&](const Tensor& a) {
      return Problem::pencil(Form::lambda_b_minus_a, a, Tensor::identity(order, n));
    };
    CHECK(problem_of(kept).fingerprint() == problem_of(whole).fingerprint());
    CHECK(to_json(problem_of(kept)) == to_json(problem_of(whole)));

    std::vector<Generator> generators(2, Generator(n));
    for (Generator& generator : generators) std::ranges::generate(generator, [&] { return random.integer(-2, 2); });
    std::vector<Rational> x(n);
    for (int i = 0; i < n; ++i) x[i] = 3 * generators[0][i] - 5 * generators[1][i];
    CHECK(HomogeneousForm::of(in_generators(kept, generators)).at({3, -5}) == form.at(x));
  });
}

TEST_CASE("symmetric entries have the fingerprint that they had when they were written out") {
  const Problem problem = parse_problem(
      R"({"form": "A-lB", "A": {"symmetric": true, "entries": [[3, 1, 2, 2, "-1/6"], [1, 1, 1, 1, 2], [2, 3, 3, 3, 0.5]]}})");
  CHECK(problem.fingerprint() == "95be69a46a7aab7a");
}

TEST_CASE("order 16 in three variables is small, and is saved, solved and validated by its monomials") {
  const Problem problem = parse_polynomial("(a + b + c)^16");
  CHECK(problem.terms().at(0).nonzero_count() == 43'046'721);
  CHECK(to_json(problem).size() < 20'000);
  CHECK(parse_problem(to_json(problem)).fingerprint() == problem.fingerprint());
  CHECK(parse_polynomial("(a + b + c)^16 + a^15*b").fingerprint() != problem.fingerprint());
  const Spectrum spectrum = solve(problem, {.question = {.largest = 1}});
  CHECK((spectrum.status == Status::certified && values_of(spectrum) == std::vector{std::pow(3.0, 15)}));
  const Validation validation = validate(problem, {{32768, {1, 1, 0}}, {32000, {1, 1, 0}}}, {.enumerate = false});
  CHECK((validation.claims[0].verdict == ClaimVerdict::valid && validation.claims[1].verdict == ClaimVerdict::invalid));
}

}  // namespace
}  // namespace paretoeig::test
