#include <cmath>

#include "search/support_tree.hpp"
#include "solve/tasks/costs.hpp"
#include "solve/tasks/visit.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

/// Of one task, so that a stop has few to name.
constexpr std::size_t most_leaves = 4096;
constexpr double node_work = 200;

/// Leaves whose bases have one size. The basis of a face leaves the mendable rows untested.
struct Leaves {
  std::vector<Support> supports;
  std::vector<Support> mendable;
  std::vector<Support> bases;
  std::vector<FaceBasis> face_bases;
};

std::vector<Interval> ranges_of(const Outcome& relaxed) {
  if (relaxed.lambda_varies) return {{-HUGE_VAL, HUGE_VAL}};
  std::vector<Interval> ranges;
  const Finding* last = nullptr;
  for (const Finding& finding : relaxed.findings) {
    if (last == nullptr || !(finding.exact ? finding.exact == last->exact : finding.mirrors))
      ranges.push_back(finding.range());
    last = &finding;
  }
  return ranges;
}

/// A leaf as a support of its own, and as a part of others.
Outcome solve_leaf(const Job& job, const Leaves& leaves, Screened screened) {
  const Support& leaf = leaves.supports[screened.place];
  const Support& mendable = leaves.mendable[screened.place];
  if (mendable.empty()) return solve_support(job, leaf, Goal::enclosures, std::move(screened.roots));
  if (screened.roots) {
    Outcome outcome = solve_support(job, leaf, Goal::enclosures, screened.roots);
    for (const Screened::Root& root : *screened.roots) outcome.loose_values.push_back(root.range(*job.matrix));
    return outcome;
  }
  Outcome relaxed = solve_support(job, leaf, Goal::enclosures, {}, mendable);
  if (!relaxed.says_something()) return relaxed;
  Outcome outcome = solve_support(job, leaf);
  outcome.weaken(relaxed.status, relaxed.reason);
  outcome.loose_values = ranges_of(relaxed);
  return outcome;
}

}  // namespace

Record visit_branch(const Job& job, const Branch& branch, double work) {
  const SupportTree tree(job.reduction, job.coupling, job.signs, job.scope.get());
  Record record{branch};
  std::vector<SupportTree::Node> nodes{tree.node_of(branch.family)};
  std::vector<Support> metzler;
  std::map<int, Leaves> by_size;
  PowerSum dropped;
  const auto collect = [&] {
    for (std::size_t leaves = 0; !nodes.empty() && record.work <= work && leaves < most_leaves;) {
      SupportTree::Node node = std::move(nodes.back());
      nodes.pop_back();
      if (leaves % 16 == 0) throw_if_stopped();
      if (!node.is_leaf()) {
        tree.expand(std::move(node), nodes, &dropped);
        record.work += node_work;
        continue;
      }
      ++leaves;
      dropped.add(node.family.open.size());  // a leaf's other supports are not connected
      dropped.add(0, -1);
      Support& leaf = node.family.inside;
      record.work += 1e9 * leaf_seconds(job, leaf.size());
      FaceBasis face_basis = job.reduction.face_basis(leaf);
      Support mendable = tree.mendable_rows(node);
      if (mendable.empty() && job.is_metzler_on(face_basis.basis, face_basis.free)) {
        metzler.push_back(std::move(leaf));
        continue;
      }
      face_basis.untested |= mendable;
      Leaves& same = by_size[face_basis.basis.size()];
      same.supports.push_back(std::move(leaf));
      same.mendable.push_back(std::move(mendable));
      same.bases.push_back(face_basis.basis);
      same.face_bases.push_back(std::move(face_basis));
    }
  };
  if (!unless_stopped(collect)) return {branch, {.interrupted = true}, {branch}};
  record.tally.settled[Proof::structure] = dropped.value();
  for (const Support& leaf : metzler) record.tally.add(solve_support(job, leaf));
  for (const auto& entry : by_size) {
    const Leaves& leaves = entry.second;
    screen_and_solve(record.tally, job, leaves.bases, leaves.face_bases,
                     [&](Screened open) { return solve_leaf(job, leaves, std::move(open)); });
  }
  for (SupportTree::Node& node : nodes) record.more.emplace_back(Branch{std::move(node.family)});
  record.tally.interrupted = CancellationScope::must_stop();
  return record;
}

}  // namespace paretoeig
