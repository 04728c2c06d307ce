#include "enumerate/run.hpp"
#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"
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

}  // namespace
}  // namespace paretoeig::test
