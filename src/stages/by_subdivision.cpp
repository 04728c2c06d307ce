/// Subdivision looks at real non-negative points only, so degeneracy elsewhere does not trouble it.
#include "certify/subdivision/subdivision.hpp"
#include "stages/stage.hpp"

namespace paretoeig {

Retry by_subdivision(Attempt& attempt, Effort effort) {
  Budget budget(attempt.job().budgets.subdivision / (effort == Effort::full       ? 1
                                                     : effort == Effort::moderate ? 20
                                                                                  : 100));
  std::optional<std::vector<BallRoot>> roots = subdivide(attempt.scaled_reduced(), budget);
  if (!roots) return Retry::no;
  const auto candidate = [&](BallRoot& root) { return Candidate{&attempt.scaled_reduced(), std::move(root)}; };
  attempt.take_candidates(mapped(*roots, candidate), true);
  return Retry::no;
}

}  // namespace paretoeig
