/// A support whose equations fall into components has an eigenvalue only if each component has a positive root there.
#include <algorithm>

#include "stages/stage.hpp"

namespace paretoeig {

Retry by_components(Attempt& attempt, Effort /*effort*/) {
  const Job& job = attempt.job();
  const Support& support = attempt.outcome.support;
  const bool is_matrix = job.reduction.order() == 2;
  std::vector<Support> components =
      is_matrix ? job.coupling.components(support) : job.coupling.components_by_equations(support);
  if (components.size() == 1) return Retry::no;
  // Its eigenvectors would be sums of those of smaller supports, and are not listed.
  if (!is_matrix && attempt.face_basis().untested.empty() && job.coupling.components(support).size() > 1)
    return attempt.take_exact({}), Retry::no;
  std::ranges::stable_sort(components, {}, &Support::size);
  std::optional<std::vector<Finding>> shared;
  for (const Support& component : components) {
    Outcome alone =
        solve_support(job, component, Goal::enclosures, {}, first_indices(job.reduction.indices()) - component);
    throw_if_stopped();
    if (alone.status != Status::certified || alone.lambda_varies) continue;
    const auto is_unshared = [&](const Finding& finding) {
      return shared && std::ranges::none_of(*shared, [&](const Finding& other) {
               return arb_overlaps(finding.lambda, other.lambda) != 0;
             });
    };
    std::erase_if(alone.findings, is_unshared);
    if (alone.findings.empty()) return attempt.take_exact({}), Retry::no;
    shared = std::move(alone.findings);
  }
  return Retry::no;
}

}  // namespace paretoeig
