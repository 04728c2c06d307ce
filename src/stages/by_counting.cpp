/// As many distinct regular roots as the bound leave room for no other.
#include "certify/signs/sign_test.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

constexpr int quick_rounds = 2;
/// A new start system gives other paths, so a second try may finish what the first lost.
constexpr int precise_tries = 2;

}  // namespace

void take_roots(Attempt& attempt, const Subproblem& subproblem, const RootSet& roots, bool complete,
                const std::function<std::optional<BallRoot>(std::size_t)>& refined) {
  attempt.outcome.roots = roots.size();
  std::vector<Candidate> candidates;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    if (!roots.disc(i).real || fails_sign_test(subproblem, roots.centre(i), roots.disc(i))) continue;
    std::optional<BallRoot> root = refined(i);
    complete = complete && root;
    if (root) candidates.push_back({&subproblem, std::move(*root)});
  }
  attempt.take_candidates(std::move(candidates), complete);
}

void take_counted_roots(Attempt& attempt, bool complete) {
  RootRounds& count = *attempt.count();
  take_roots(attempt, attempt.counted(), count.roots(), complete, [&](std::size_t i) { return count.refined(i); });
}

Retry by_counting(Attempt& attempt, Effort effort) {
  const int rounds = attempt.job().budgets.tracking_rounds;
  take_counted_roots(attempt,
                     attempt.count()->advance_to(effort == Effort::full ? rounds : std::min(quick_rounds, rounds)));
  return Retry::yes;
}

Retry by_precise_paths(Attempt& attempt, Effort /*effort*/) {
  const double work = attempt.job().budgets.precise_path;
  for (int tries = 0; tries < precise_tries && work > 0 && !attempt.knows_all_roots(); ++tries) {
    attempt.count()->finish_precisely(work);
    take_counted_roots(attempt, attempt.count()->roots().complete());
  }
  return Retry::no;
}

}  // namespace paretoeig
