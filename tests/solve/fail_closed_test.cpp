#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"
#include "solve/run.hpp"
#include "stages/stage.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("a stage that returns without a proof leaves the run incomplete") {
  const auto applies = [](Attempt&) { return true; };
  const auto does_nothing = [](Attempt&, Effort) { return Retry::no; };
  const auto has_not_all_roots = [](Attempt& attempt, Effort) { return take_counted_roots(attempt, false), Retry::no; };
  const auto claims_a_status = [](Attempt& attempt, Effort) { return attempt.leave(Status::certified, ""), Retry::no; };
  const auto solve_by = [&](Retry (*method)(Attempt&, Effort)) {
    const std::array stages{Stage{Proof::root_count, applies, method}};
    const auto job = std::make_shared<Job>(generate({.order = 3, .dimension = 3}).problem);
    job->stages = stages;
    Monitor monitor({}, {});
    return run({{job}}, 1, monitor).value().dense();
  };
  CHECK(solve_by(by_counting).status == Status::certified);
  CHECK(solve_by(has_not_all_roots).status == Status::incomplete);
  CHECK(solve_by(claims_a_status).status != Status::certified);
  const Spectrum open = solve_by(does_nothing);
  CHECK(open.status == Status::incomplete);
  CHECK(open.unresolved.at(0).reason == "no method has settled it");
}

/// Passes everything on, but for the result of one task.
class Lossy final : public Dispatcher {
 public:
  Lossy(Dispatcher& dispatcher, int lost, bool is_emptied)
      : dispatcher_(dispatcher), lost_(lost), is_emptied_(is_emptied) {}

  Offer next() override {
    Offer offer = dispatcher_.next();
    offer.ask_again = false;
    return offer;
  }

  void finish(Record record) override {
    if (lost_-- != 0) return dispatcher_.finish(std::move(record));
    if (is_emptied_) dispatcher_.finish({.task = record.task, .diagonal_block = record.diagonal_block});
  }

  [[nodiscard]] bool has_lost() const { return lost_ < 0; }

 private:
  Dispatcher& dispatcher_;
  int lost_;
  bool is_emptied_;
};

Problem chain(int n) {
  std::vector<Rational> entries(static_cast<std::size_t>(n) * n);
  for (int i = 0; i + 1 < n; ++i) entries[i * n + i + 1] = entries[(i + 1) * n + i] = i + 1;
  return Problem::pencil(Form::a_minus_lambda_b, Tensor::dense(2, n, entries), Tensor::identity(2, n));
}

TEST_CASE("a run that loses the result of any one task is incomplete, on each route") {
  const Problem dense = generate({.order = 2, .dimension = 6}).problem;
  for (const auto& [problem, route] :
       {std::pair(dense, Route::blocks), {dense, Route::search}, {chain(6), Route::tree}}) {
    const int number = static_cast<int>(route);
    for (const bool is_emptied : {false, true}) {
      int lost = 0;
      for (bool has_lost = true; has_lost; ++lost) {
        INFO("route ", number, ", task ", lost);
        const BlockJobs block_jobs{{std::make_shared<Job>(problem), {.route = route, .quantum = 1e4}}};
        Monitor monitor({}, {});
        const Relay relay = [&](const BlockJobs&, Dispatcher& dispatcher) {
          Lossy lossy(dispatcher, lost, is_emptied);
          work(block_jobs, lossy, 1, monitor);
          has_lost = lossy.has_lost();
        };
        const Spectrum spectrum = run(block_jobs, 0, monitor, nullptr, relay).value().dense();
        CHECK(spectrum.status == (has_lost ? Status::incomplete : Status::certified));
        if (has_lost) check_holds(spectrum.unresolved.at(0).reason, "does not cover every support");
      }
      CHECK(lost > 2);
    }
  }
}

TEST_CASE("work.methods names what settled each support") {
  const auto methods_of = [](const Problem& problem, Method method) {
    const Work work = solve(problem, {.method = method}).work;
    Rational sum;
    for (const auto& [name, count] : work.methods) sum += count;
    CHECK(sum == work.supports);
    return work.methods;
  };
  const auto tensor = methods_of(generate({.order = 3, .dimension = 3}).problem, Method::automatic);
  CHECK(tensor.contains("root_count"));
  const auto path = methods_of(chain(20), Method::automatic);
  CHECK(path.at("perron") == 20 * 19 / 2);
  CHECK(path.at("exact_algebra") == 20);
  CHECK(path.at("structure") == (1 << 20) - 1 - 20 * 21 / 2);
  CHECK(methods_of(generate({.order = 2, .dimension = 16}).problem, Method::search).at("search") > 60000);
  const Spectrum spectrum = solve(chain(4));
  CHECK(parse_spectrum(to_json(spectrum)).work.methods == spectrum.work.methods);
}

}  // namespace
}  // namespace paretoeig::test
