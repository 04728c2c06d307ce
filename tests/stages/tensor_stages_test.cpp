/// Each stage for structured tensors, by itself, against exact algebra.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "certify/infinity/toric_infinity.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "roots/polyhedral.hpp"
#include "stages/found_root.hpp"
#include "stages/stage.hpp"

namespace paretoeig::test {
namespace {

Tensor tensor_from(int order, int n, const std::function<Rational(const Tensor::Index&)>& entry) {
  const Tensor shape = Tensor::zero(order, n);
  std::vector<Rational> entries(static_cast<std::size_t>(std::pow(n, order)));
  for (std::size_t position = 0; position < entries.size(); ++position)
    entries[position] = entry(shape.index_of(position));
  return Tensor::dense(order, n, entries);
}

Tensor sparse_tensor(int order, int n, double density, int least, Random& random) {
  return tensor_from(order, n,
                     [&](const Tensor::Index&) { return random.uniform() < density ? random.integer(least, 2) : 0; });
}

Problem pencil_with_identity(const Tensor& a, Form form = Form::a_minus_lambda_b) {
  return Problem::pencil(form, a, Tensor::identity(a.order(), a.dimension()));
}

/// The values, with their isolated eigenvectors; a continuum is an empty vector.
std::set<std::pair<double, std::vector<double>>> pairs_of(const Outcome& outcome) {
  std::set<std::pair<double, std::vector<double>>> pairs;
  for (const Finding& finding : outcome.findings) {
    const Eigenvector vector = SparseEigenvector(finding.vector).dense();
    std::vector<double> numbers = vector.x;
    numbers.insert(numbers.end(), vector.w.begin(), vector.w.end());
    // Twelve digits, since the two ways may round differently.
    const auto shortened = [](double value) { return std::stod(fmt::format("{:.12g}", value)); };
    std::ranges::transform(numbers, numbers.begin(), shortened);
    pairs.emplace(shortened(midpoint(finding.lambda)), finding.vector.isolated ? numbers : std::vector<double>());
  }
  return pairs;
}

bool ends(const std::function<Retry(Attempt&)>& method, Attempt& attempt) {
  return within_budget(0, [&](Budget&) { return method(attempt); }) && attempt.conclude(Proof::exact_algebra);
}

/// Returns how many supports of two or more indices the method settled.
int check_against_algebra(const Problem& problem, const std::function<Retry(Attempt&)>& method) {
  INFO(to_json(problem));
  const Job job(problem);
  Job plain(problem);
  plain.prune = false;
  int settled = 0;
  for (Support support = 3; !support.contains(problem.dimension()); support.advance(0)) {
    Attempt attempt(job, support, Goal::enclosures);
    if (support.size() < 2 || !ends(method, attempt)) continue;
    Attempt exact(plain, support, Goal::exact_values);
    if (!ends([](Attempt& own) { return by_algebra(own, Effort::moderate); }, exact)) continue;
    INFO("support ", support.word(0));
    CHECK(attempt.outcome.status == Status::certified);
    CHECK(attempt.outcome.lambda_varies == exact.outcome.lambda_varies);
    if (!exact.outcome.lambda_varies) CHECK(pairs_of(attempt.outcome) == pairs_of(exact.outcome));
    ++settled;
  }
  return settled;
}

/// The stage, and then the proof of the signs that are exactly zero.
std::function<Retry(Attempt&)> with_separation(Retry (*stage)(Attempt&, Effort)) {
  return [stage](Attempt& attempt) {
    const Retry result = stage(attempt, Effort::full);
    return !attempt.is_proved() && attempt.knows_all_roots() ? by_root_separation(attempt, Effort::full) : result;
  };
}

void check_property(int least_settled, const std::function<Problem(Random&)>& make,
                    const std::function<Retry(Attempt&)>& method) {
  int settled = 0;
  int rounds = 0;
  for_each_seed([&](Random& random) {
    settled += check_against_algebra(make(random), method);
    ++rounds;
  });
  MESSAGE(settled, " supports were settled and compared");
  CHECK(settled >= least_settled * rounds / 25);
}

Problem small_sparse(Random& random) {
  const int order = random.integer(0, 3) == 0 ? 4 : 3;
  const int n = order == 4 ? 3 : random.integer(3, 4);
  const Tensor a = sparse_tensor(order, n, order == 4 ? 0.2 : 0.35, -2, random);
  if (random.integer(0, 3) > 0) return pencil_with_identity(a);
  return Problem::polynomial({{0, a}, {random.integer(1, 2), sparse_tensor(order, n, 0.2, -1, random)}});
}

TEST_CASE("property: the mixed volume's count and the gap about zero agree with exact algebra") {
  check_property(25, small_sparse, with_separation(by_mixed_volume));
}

TEST_CASE("property: counted Z-eigenvalues agree with exact algebra") {
  const auto make = [](Random& random) {
    const int order = random.integer(3, 4);
    const Tensor a = sparse_tensor(order, order == 3 ? 3 : 2, 0.7, -2, random);
    return Problem::z_pencil(random.integer(0, 1) == 0 ? Form::a_minus_lambda_b : Form::lambda_b_minus_a,
                             random.integer(0, 1) == 0 ? a : a.symmetrized());
  };
  check_property(25, make, with_separation(by_counting));
}

TEST_CASE("property: Perron's roots agree with exact algebra, on the whole line and on half-lines") {
  const auto make = [](Random& random) {
    const int order = random.integer(2, 4);
    const int n = order == 4 ? 2 : 3;
    const auto draw = [&] { return sparse_tensor(order, n, 0.6, 0, random); };
    const Tensor unit = Tensor::identity(order, n);
    const auto is_diagonal = [](const Tensor::Index& index) {
      return std::ranges::count(index, index[0]) == std::ssize(index);
    };
    const Tensor any_diagonal = tensor_from(order, n, [&](const Tensor::Index& index) {
      return is_diagonal(index) ? random.integer(-6, 2) : random.integer(0, 1);
    });
    const std::array problems{
        pencil_with_identity(any_diagonal), pencil_with_identity(-any_diagonal, Form::lambda_b_minus_a),
        Problem::higher_degree(draw(), draw(), -unit), Problem::polynomial({{2, draw()}, {0, -unit}}),
        Problem::polynomial({{0, draw()}, {1, any_diagonal}, {3, -unit}})};
    return problems.at(random.integer(0, 4));
  };
  check_property(15, make, with_separation([](Attempt& attempt, Effort) { return by_perron(attempt, Effort::quick); }));
  check_property(15, make, with_separation(by_perron));
}

TEST_CASE("property: tensors of low rank agree with exact algebra") {
  const auto make = [](Random& random) {
    std::array<std::array<int, 3>, 3> forms{};
    for (auto& form : forms) std::ranges::generate(form, [&] { return random.integer(-2, 2); });
    const int kind = random.integer(0, 3);
    const Tensor a = tensor_from(3, 3, [&](const Tensor::Index& at) {
      const auto product = [&](int f, int g, int h) {
        return forms.at(f).at(at[0]) * forms.at(g).at(at[1]) * forms.at(h).at(at[2]);
      };
      return std::array{product(0, 0, 0), product(0, 0, 0) - product(1, 1, 1), product(0, 1, 2),
                        product(0, 1, 1) + product(1, 0, 1) + product(1, 1, 0)}
          .at(kind);
    });
    return random.integer(0, 1) == 0 ? pencil_with_identity(a) : Problem::z_pencil(Form::a_minus_lambda_b, a);
  };
  check_property(25, make, [](Attempt& attempt) { return by_low_rank(attempt, Effort::full); });
}

TEST_CASE("property: very sparse tensors have the spectrum that no shortcut gives") {
  int compared = 0;
  int rounds = 0;
  for_each_seed([&](Random& random) {
    ++rounds;
    const Tensor a = sparse_tensor(3, 4, 0.12, random.integer(0, 1) == 0 ? -1 : 0, random);
    const Problem problem =
        pencil_with_identity(random.integer(0, 2) == 0 ? a.symmetrized() : a,
                             random.integer(0, 1) == 0 ? Form::a_minus_lambda_b : Form::lambda_b_minus_a);
    INFO(to_json(problem));
    const Spectrum quick = solve(problem, {.threads = 1});
    const Spectrum plain = solve(problem, {.threads = 1, .prune = false});
    CHECK(quick.status <= plain.status);
    if (plain.status != Status::certified) return;
    ++compared;
    REQUIRE(values_of(quick) == values_of(plain));
    for (std::size_t i = 0; i < plain.eigenvalues.size(); ++i) {
      const auto isolated = [&](const Spectrum& spectrum) {
        std::vector<Eigenvector> vectors = spectrum.eigenvalues[i].eigenvectors;
        std::erase_if(vectors, [](const Eigenvector& vector) { return !vector.isolated; });
        return vectors;
      };
      CHECK(isolated(quick) == isolated(plain));
    }
  });
  CHECK(10 * compared >= 9 * rounds);
}

/// One support, with its roots by the polyhedral homotopy.
struct Toric {
  explicit Toric(const std::string& json)
      : job(parse_problem(json)), attempt(job, first_indices(job.reduction.indices()), Goal::enclosures) {
    cells = mixed_cells(exponents_of(attempt.scaled_reduced().equations), budget).value();
    Random random(0);
    ends = polyhedral_ends(attempt.scaled_reduced().equations, cells, random, 0);
  }

  Job job;
  Attempt attempt;
  Budget budget{1e10};
  MixedCells cells;
  std::vector<ToricEnd> ends;
};

TEST_CASE("a removed root makes the mixed volume's count and the Z count fail") {
  Random random(4);
  const Tensor a =
      tensor_from(3, 3, [&](const Tensor::Index& at) { return at[1] == at[2] ? 0 : random.integer(-999, 999); });
  Toric toric(to_json(pencil_with_identity(a)));
  const Job z(Problem::z_pencil(Form::a_minus_lambda_b,
                                tensor_from(4, 3, [&](const Tensor::Index&) { return random.integer(-999, 999); })));
  Attempt z_attempt(z, 7, Goal::enclosures);
  REQUIRE(z_attempt.count()->advance_to(3));
  CHECK(z_attempt.count()->roots().size() == 13);
  CHECK(toric.cells.volume == 9);
  Points sparse_roots(3);
  for (const ToricEnd& end : toric.ends) sparse_roots.push_back(end.point());
  Points z_roots(3);
  for (std::size_t i = 0; i < 13; ++i) z_roots.push_back(z_attempt.count()->roots().centre(i));
  for (auto [points, subproblem] :
       {std::pair(sparse_roots, &toric.attempt.scaled_reduced()), std::pair(z_roots, &z_attempt.counted())}) {
    const std::vector<Disc> discs = enclose(make_dense(*subproblem).value(), points);
    const std::size_t real =
        std::ranges::find_if(discs, &Disc::real) - discs.begin();  // a conjugate would bring another back
    for (const bool removed : {false, true}) {
      RootSet roots(3, points.size(), true);
      for (std::size_t i = 0; i < points.size(); ++i) {
        const std::size_t offered = removed && i == real ? (i + 1) % points.size() : i;
        roots.offer(points[offered], discs[offered], i);
      }
      roots.settle();
      CHECK(roots.complete() != removed);
    }
  }
}

TEST_CASE("a root at toric infinity is counted once, and only if its initial terms cancel exactly") {
  // Rows 1 and 2 hold x1 - x2 times x3, so one root is lost towards x3 = ∞.
  const auto problem = [](const std::string& entry) {
    return R"({"form": "A-lB", "A": {"entries": [[1, 1, 3, 1], [1, 2, 3, -1], [1, 2, 2, 3], [2, 1, 3, 2], [2, 2, 3, )" +
           entry + R"(], [2, 1, 1, 1], [3, 3, 3, 1], [3, 1, 2, 5]]}})";
  };
  Toric exact(problem("-2"));
  Toric nearly(problem("-2." + std::string(59, '0') + "1"));
  RootsAtInfinity counted(exact.attempt.scaled_reduced().equations);
  RootsAtInfinity refused(nearly.attempt.scaled_reduced().equations);
  std::uint64_t leaving = 0;
  for (const ToricEnd& end : exact.ends) {
    if (end.direction.empty()) continue;
    ++leaving;
    for (int times = 0; times < 2; ++times) counted.offer(end, exact.budget);
    refused.offer(end, nearly.budget);
  }
  CHECK(leaving > 0);
  CHECK(counted.count() == leaving);
  CHECK(refused.count() == 0);
  by_mixed_volume(exact.attempt, Effort::full);
  CHECK(exact.attempt.is_proved());
}

TEST_CASE("a root at toric infinity that is not isolated does not hide a continuum at λ = 0") {
  // Row i is a monomial times c_i (x1 - x2) + g_i λ x2 + h_i λ² x3, which vanishes at λ = 0, x = (1, 1, t).
  Toric toric(R"({"dimension": 3, "terms": {
    "0": {"entries": [[1, 1, 1, 1, 1], [1, 1, 1, 2, -1], [2, 2, 2, 1, 2], [2, 2, 2, 2, -2], [3, 1, 2, 1, 3], [3, 1, 2, 2, -3]]},
    "1": {"entries": [[1, 1, 1, 2, 1], [2, 2, 2, 2, -1], [3, 1, 2, 2, 2]]},
    "2": {"entries": [[1, 1, 1, 3, 2], [2, 2, 2, 3, 1], [3, 1, 2, 3, -3]]}}})");
  RootsAtInfinity at_infinity(toric.attempt.scaled_reduced().equations);
  for (const ToricEnd& end : toric.ends) at_infinity.offer(end, toric.budget);
  REQUIRE(at_infinity.count() == toric.cells.volume);
  CHECK(!at_infinity.are_isolated());
  by_mixed_volume(toric.attempt, Effort::full);
  CHECK(!toric.attempt.is_proved());
  CHECK(solve_support(toric.job, 7).status == Status::certified);
}

TEST_CASE("more roots than the bound are a loud fault") {
  CHECK(!fills_bound(8, 9));
  CHECK(fills_bound(9, 9));
  CHECK_THROWS_AS(static_cast<void>(fills_bound(10, 9)), std::logic_error);
}

TEST_CASE("a row of 1e-300 at a root is not taken for zero") {
  // On {1, 2} the root is λ = 3, x = (1, 1), where row 3 is the given entry plus 1.
  for (const auto& [entry, count] : {std::pair<std::string, int>("-1", 1), {"-1." + std::string(299, '0') + "1", 0}}) {
    Job job(parse_problem(
        R"({"form": "A-lB", "A": {"entries": [[1, 1, 1, 1], [1, 2, 2, 2], [2, 1, 2, 1], [2, 1, 1, 2], [3, 1, 1, 1], [3, 2, 2, )" +
        entry + "]]}}"));
    Attempt rational(job, 3, Goal::enclosures);
    by_counting(rational, Effort::full);
    CHECK((rational.is_proved() && std::ssize(rational.outcome.findings) == count));
    job.prune = false;
    Attempt attempt(job, 3, Goal::enclosures);
    by_counting(attempt, Effort::full);
    CHECK(!attempt.is_proved());
    by_root_separation(attempt, Effort::full);
    CHECK(attempt.is_proved());
    CHECK(std::ssize(attempt.outcome.findings) == count);
  }
}

TEST_CASE("values are merged by a renumbering or an exact value only if they are equal") {
  const auto problem = [](const std::string& entry) {
    return parse_problem(
        R"({"form": "A-lB", "A": {"entries": [[1, 1, 1, 1], [1, 2, 2, 1], [2, 1, 1, 1], [4, 4, 4, 1], [4, 3, 3, 1], [3, 4, 4, )" +
        entry + "]]}}");
  };
  for (const bool equal : {true, false}) {
    const Job job(problem(equal ? "1" : "1." + std::string(59, '0') + "1"));
    const Finding first = solve_support(job, 3).findings.at(0);
    const Finding second = solve_support(job, 12).findings.at(0);
    FoundRoot root(job, 12, second);
    CHECK(root.is_image_of(FoundRoot(job, 3, first)) == equal);
    CHECK(root.has_value(solve_support(job, 3, Goal::exact_values).findings.at(0).exact.value()) == equal);
  }
}

TEST_CASE("a Perron root is found however weak the coupling") {
  // A ring whose two largest diagonal entries are equal: λ = 2 + 4ε² and x = (1, 2√ε, 2, √ε), but for far smaller
  // terms.
  for (const std::string weak : {"1e-10", "1e-40", "1e-120"}) {
    INFO(weak);
    const Rational link = Rational::parse(weak);
    const Job job(pencil_with_identity(Tensor::sparse(3, 4,
                                                      {{{0, 0, 0}, 2},
                                                       {{1, 1, 1}, 1},
                                                       {{2, 2, 2}, 2},
                                                       {{3, 3, 3}, 1},
                                                       {{0, 1, 1}, link},
                                                       {{1, 2, 2}, link},
                                                       {{2, 3, 3}, 16 * link},
                                                       {{3, 0, 0}, link}}),
                                       Form::lambda_b_minus_a));
    const Outcome outcome = solve_support(job, 15);
    CHECK(outcome.status == Status::certified);
    CHECK(outcome.roots == 1);
    const std::vector<double> x = SparseVector(outcome.findings.at(0).vector.x).dense();
    CHECK(near(x[2] / x[0], 2, 1e-15));
    CHECK(near(x[3] / x[0], std::sqrt(std::stod(weak)), 1e-15));
  }
}

}  // namespace
}  // namespace paretoeig::test
