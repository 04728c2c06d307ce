/// Where Perron's theorem allows one positive root, proving one is enough.
#include "roots/power_iteration.hpp"
#include "stages/quick_finding.hpp"
#include "stages/stage.hpp"

namespace paretoeig {

StageResult by_quick_perron(Attempt& attempt, Effort /*effort*/) {
  if (!add_perron_finding(attempt.job(), attempt.frame(), attempt.outcome.findings)) return StageResult::futile;
  attempt.outcome.roots = 1;
  return StageResult::settled;
}

StageResult by_perron(Attempt& attempt, Effort /*effort*/) {
  const Subproblem& scaled = attempt.scaled();
  Points point = perron_root(scaled);
  const Chart chart = normalise(point[0]);
  std::optional<BallRoot> root = refine(BallRows(scaled.equations, base_precision), ChartPoint::from(point[0], chart));
  if (!root) return StageResult::futile;
  const ChartPoint box = root->box();
  for (int j = 0; j < scaled.size(); ++j) {
    if (j != chart.unknown && arb_is_positive(acb_realref(box.z[j])) == 0) return StageResult::futile;
  }
  attempt.outcome.roots = 1;
  return attempt.take_candidates(scaled, {std::move(*root)}, true) ? StageResult::settled : StageResult::futile;
}

}  // namespace paretoeig
