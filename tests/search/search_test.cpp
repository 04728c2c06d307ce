#include "search/search.hpp"

#include <algorithm>
#include <numeric>

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "search/families.hpp"
#include "simd/instruction_set.hpp"
#include "solve/run.hpp"

namespace paretoeig::test {
namespace {

constexpr std::array costly_kinds{MatrixKind::low_rank, MatrixKind::singular, MatrixKind::cone,
                                  MatrixKind::badly_scaled};

int random_size(MatrixKind kind, Random& random) {
  return random.integer(2, std::count(costly_kinds.begin(), costly_kinds.end(), kind) > 0 ? 6 : 9);
}

TEST_CASE("property: the search gives what visiting every root gives") {
  for_each_seed([](Random& random) {
    for (int number = 0; number < matrix_kinds; ++number) {
      INFO("kind ", number);
      const auto kind = static_cast<MatrixKind>(number);
      const Problem problem = random_matrix_problem(kind, random_size(kind, random), random);
      const Spectrum all = solve(problem, {.threads = 1, .prune = false});
      CHECK(all.status == Status::certified);
      CHECK(without_work(solve(problem, {.threads = 1, .method = Method::search})) == without_work(all));
    }
  });
}

TEST_CASE("property: no setting of the search loses an eigenpair") {
  for_each_seed([](Random& random) {
    const auto kind = static_cast<MatrixKind>(random.integer(0, 2));
    const Problem problem = random_matrix_problem(kind, random.integer(6, 11), random);
    const auto job = std::make_shared<Job>(problem);
    // Tasks of one node, and families that are handed back at any point of their search.
    const Plan plan{.route = Route::search,
                    .quantum = std::pow(10, random.integer(0, 7)),
                    .lambda_shift = random.integer(-8, 8),
                    .single_precision = random.integer(0, 1) == 0,
                    .patience = std::pow(10, 4 * random.uniform() - 2)};
    const std::vector<std::string> sets = available_instruction_sets();
    use_instruction_set(sets[random.integer(0, static_cast<int>(sets.size()) - 1)]);
    Monitor monitor({}, {});
    const Spectrum searched = run({{job, plan}}, 2, monitor).value().dense();
    use_instruction_set(sets.front());
    CHECK(searched.work.nodes > 0);
    CHECK(without_work(searched) == without_work(run({{job}}, 2, monitor).value().dense()));
  });
}

TEST_CASE("a support that is reached just as its family's time is up is still visited") {
  Random random(1);
  const Problem problem = problem_of(random_coefficients(MatrixKind::dense, 10, 1, random), 10);
  const Job job(problem);
  const std::vector<Eigenvalue> eigenvalues = solve(problem, {.prune = false}).eigenvalues;
  REQUIRE(!eigenvalues.empty());
  const ControlNet net(job.reduction.system());
  for (int step = 0; step < 150; ++step) {
    const SearchSettings settings{.visit_costs = std::vector<double>(11, 1e3 * std::pow(1.05, step))};
    const std::unique_ptr<Searcher> searcher = Searcher::make(net, settings);
    for (const Eigenvalue& eigenvalue : eigenvalues) {
      Family own;
      for (const int index : eigenvalue.eigenvectors.at(0).support) own.inside.insert(index);
      const auto visits =
          searcher->search({{{}, first_indices(10)}, net.half_line(eigenvalue.value > 0 ? 1 : -1)}, HUGE_VAL).visits;
      CHECK(std::any_of(visits.begin(), visits.end(), [&](const Family& family) { return family.holds(own); }));
    }
  }
}

/// A random pencil in which λ = -3/4 has the eigenvector x, with w as given.
Problem planted_pencil(const std::vector<Rational>& x, const std::vector<Rational>& w, Random& random) {
  const int n = static_cast<int>(x.size());
  Coefficients coefficients = random_coefficients(MatrixKind::dense, n, 1, random);
  for (int i = 0; i < n; ++i) {
    Rational row = 0;
    for (int j = 0; j < n; ++j) row += (coefficients[0][i * n + j] - coefficients[1][i * n + j] * 0.75) * x[j];
    coefficients[0][static_cast<std::size_t>(i) * n] += (w[i] - row) / x[0];
  }
  return problem_of(coefficients, n);
}

TEST_CASE("a planted eigenpair at n = 40 is found, also with a tiny component or a tied sign" *
          doctest::test_suite("slow")) {
  constexpr int n = 40;
  for (const std::string twist : {"none", "tiny component", "tie", "tiny w"}) {
    INFO(twist);
    Random random(twist.size());
    std::vector<Rational> x(n);
    std::vector<Rational> w(n);
    for (int i = 0; i < n; ++i) (i % 2 == 0 ? x : w)[i] = Rational(random.integer(1, 8)) / 8;
    x[0] = 2;
    if (twist == "tiny component") x[10] = Rational::parse("1e-25");
    if (twist.starts_with("ti") && twist != "tiny component") w[11] = twist == "tie" ? 0 : Rational::parse("1e-25");
    const Spectrum spectrum = solve(planted_pencil(x, w, random));
    CHECK(spectrum.status == Status::certified);
    const Rational sum = std::accumulate(x.begin(), x.end(), Rational());
    std::vector<double> rounded(n);
    std::transform(x.begin(), x.end(), rounded.begin(), [&](const Rational& part) { return (part / sum).to_double(); });
    const auto is_planted = [&](const Eigenvalue& e) { return e.value == -0.75 && e.eigenvectors.at(0).x == rounded; };
    CHECK(std::count_if(spectrum.eigenvalues.begin(), spectrum.eigenvalues.end(), is_planted) == 1);
  }
}

TEST_CASE("the output of a search does not depend on the threads or the instruction set") {
  Random random(2);
  const Problem problem = problem_of(random_coefficients(MatrixKind::dense, 24, 1, random), 24);
  const Spectrum first = solve(problem, {.threads = 1});
  CHECK(first.work.nodes > 0);
  CHECK(first.work.supports == (1U << 24) - 1);
  for (const std::string& set : available_instruction_sets()) {
    use_instruction_set(set);
    CHECK(without_work(solve(problem, {.threads = 3})) == without_work(first));
  }
  use_instruction_set(available_instruction_sets().front());
}

TEST_CASE("a problem whose every support has an eigenvalue is enumerated, and the search is for pruned matrices only") {
  Random random(3);
  Coefficients coefficients = random_coefficients(MatrixKind::definite, 9, 1, random);
  for (Rational& entry : coefficients[0]) entry += 2;
  const Spectrum spectrum = solve(problem_of(coefficients, 9));
  CHECK(spectrum.eigenvalues.size() == 511);
  CHECK(spectrum.work.nodes == 0);
  check_holds(error_of([] { return solve(example_problem(2), {.method = Method::search}); }), "for matrices");
  check_holds(error_of([] { return solve(example_problem(1), {.prune = false, .method = Method::search}); }),
              "--no-prune");
}

/// The stop is for the search alone, as a slow machine would spend all the time on the plan.
/// Stops the run once so many tasks have come back.
class Stopper final : public Dispatcher {
 public:
  Stopper(Dispatcher& dispatcher, Monitor& monitor, int tasks)
      : dispatcher_(dispatcher), monitor_(monitor), tasks_(tasks) {}

  Offer next() override {
    if (tasks_-- == 0) monitor_.stop();
    return dispatcher_.next();
  }
  void finish(Record record) override { dispatcher_.finish(std::move(record)); }

 private:
  Dispatcher& dispatcher_;
  Monitor& monitor_;
  int tasks_;
};

Spectrum stopped_search(const Problem& problem, int tasks) {
  const BlockJobs block_jobs = plan_jobs(problem, {.method = Method::search}, nullptr, std::nullopt);
  Monitor monitor({}, {});
  const Relay relay = [&](const BlockJobs&, Dispatcher& dispatcher) {
    Stopper stopper(dispatcher, monitor, tasks);
    work(block_jobs, stopper, 1, monitor);
  };
  return run(block_jobs, 0, monitor, nullptr, relay).value().dense();
}

TEST_CASE("a stopped search names each open subtree, and they hold all that is missing") {
  Random random(2);
  const Problem problem = problem_of(random_coefficients(MatrixKind::dense, 24, 1, random), 24);
  Spectrum stopped;
  for (int tasks = 4; stopped.eigenvalues.empty() && tasks < 4096; tasks *= 2) stopped = stopped_search(problem, tasks);
  CHECK(stopped.status == Status::incomplete);
  CHECK(!stopped.eigenvalues.empty());
  CHECK(stopped.eigenvalues.size() < solve(problem).eigenvalues.size());
  CHECK(to_json(parse_spectrum(to_json(stopped))) == to_json(stopped));
  const std::vector<double> found = values_of(stopped);
  for (const Eigenvalue& eigenvalue : solve(problem).eigenvalues) {
    const std::vector<int>& support = eigenvalue.eigenvectors.at(0).support;
    const auto holds = [&](const Unresolved& part) {
      std::vector<int> possible;
      std::merge(part.support.begin(), part.support.end(), part.open.begin(), part.open.end(),
                 std::back_inserter(possible));
      return std::includes(support.begin(), support.end(), part.support.begin(), part.support.end()) &&
             std::includes(possible.begin(), possible.end(), support.begin(), support.end()) &&
             (!part.range || (part.range->low <= eigenvalue.value && eigenvalue.value <= part.range->high));
    };
    CHECK((std::binary_search(found.begin(), found.end(), eigenvalue.value) ||
           std::any_of(stopped.unresolved.begin(), stopped.unresolved.end(), holds)));
  }
  const Spectrum at_once = stopped_search(problem, 0);
  CHECK(at_once.status == Status::incomplete);
  REQUIRE(at_once.unresolved.size() == 2);
  CHECK(at_once.unresolved[0].open.size() == 24);
}

}  // namespace
}  // namespace paretoeig::test
