/// Subdivision looks at real non-negative points only, so degeneracy elsewhere does not trouble it.
#include "certify/subdivision.hpp"
#include "stages/stage.hpp"

namespace paretoeig {

StageResult by_subdivision(Attempt& attempt, Effort effort) {
  Budget budget(attempt.job().budgets.subdivision / (effort == Effort::full ? 1 : 100));
  Subdivision found = subdivide(attempt.scaled_reduced(), budget);
  std::vector<Candidate> candidates;
  for (BallRoot& root : found.roots) candidates.push_back({&attempt.scaled_reduced(), std::move(root)});
  if (found.complete && attempt.take_candidates(std::move(candidates), true)) return StageResult::settled;
  return budget.exhausted() ? StageResult::open : StageResult::futile;
}

}  // namespace paretoeig
