/// Gröbner bases and subdivision need an orthant, so a face that has free unknowns is solved cell by cell (faces.hpp).

#include "stages/stage.hpp"

namespace paretoeig {
namespace {

/// As between supports: a vector that solves the equations of a larger cell with a continuum is not isolated.
void mark_boundaries(std::vector<Outcome>& outcomes) {
  for (const Outcome& larger : outcomes) {
    for (const Finding& continuum : larger.findings) {
      for (Outcome& smaller : outcomes) {
        if (continuum.vector.isolated) break;
        if (&smaller == &larger || !is_subset(smaller.support, larger.support)) continue;
        for (Finding& finding : smaller.findings) {
          const bool same = finding.exact && continuum.exact ? finding.exact == continuum.exact
                                                             : arb_overlaps(finding.lambda, continuum.lambda) != 0;
          finding.vector.isolated = finding.vector.isolated && !same;
        }
      }
    }
  }
}

}  // namespace

Retry by_cells(Attempt& attempt, Effort /*effort*/) {
  const Job& job = attempt.job();
  const std::optional<std::vector<Support>> cells =
      job.reduction.order() > 2 ? job.reduction.faces()->cells(attempt.outcome.support) : std::nullopt;
  if (!cells && attempt.knows_all_roots()) return by_high_precision(attempt, Effort::full);
  if (!cells) {
    std::erase_if(attempt.outcome.findings, [](const Finding& finding) { return !finding.proved; });
    attempt.leave(Status::incomplete, "ran out of budget on a degenerate face");
    return Retry::no;
  }
  std::vector<Outcome> outcomes;
  for (const Support& cell : *cells) {
    throw_if_stopped();
    Outcome outcome = solve_support(job, cell, attempt.goal());
    if (outcome.says_something()) outcomes.push_back(std::move(outcome));
  }
  mark_boundaries(outcomes);
  attempt.take_cases(std::move(outcomes));
  return Retry::no;
}

}  // namespace paretoeig
