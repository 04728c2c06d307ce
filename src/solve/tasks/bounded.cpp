#include "solve/tasks/bounded.hpp"

#include "stages/support_solver.hpp"

namespace paretoeig {

// The negatives of a cone's lines come after all other unknowns, and the lines themselves stand for them.
std::shared_ptr<BoundTree> make_bound_tree(const Job& job, const Question& question) {
  const Reduction& reduction = job.reduction;
  const Support negatives = reduction.faces() ? reduction.faces()->negatives() : Support();
  std::optional<Quotient> quotient = Quotient::of(reduction.system(), reduction.indices() - negatives.size(),
                                                  reduction.lines() - negatives, question.smallest ? 1 : -1);
  if (!quotient) return nullptr;
  const auto [low, high] = question.between.value_or(Window());
  const bool wants_minimisers = quotient->is_stationary_at_eigenpairs() && !(question.smallest ? low : high);
  return std::make_shared<BoundTree>(BoundTree{std::move(*quotient), wants_minimisers});
}

Bounded bounded_root(const Job& job) {
  return {{job.reduction.lines(), first_indices(job.reduction.indices()) - job.reduction.lines()}};
}

Support support_of_point(const Job& job, const Eigen::VectorXd& x) {
  Support support = job.reduction.lines();
  for (int i = 0; i < x.size(); ++i) {
    if (x[i] != 0) support.insert(i);
  }
  return job.reduction.faces() ? job.reduction.faces()->closure(support) : support;
}

Record record_of(const Bounded& node, const BoundTree::Expansion& expansion) {
  Record record{.task = node, .nodes = expansion.nodes, .work = expansion.work};
  record.tally.settled[Proof::bounds] = expansion.dropped.value() - (node.family.inside.empty() ? 1 : 0);
  for (const Family& family : expansion.rest) {
    record.more.emplace_back(Bounded{family});
    record.tally.settled[Proof::bounds] += family.inside.empty() ? 1 : 0;  // the empty set is no support
  }
  for (const Support& leaf : expansion.leaves) record.more.emplace_back(Bounded{{leaf}});
  return record;
}

Record visit_bounded(const Job& job, const BoundTree& tree, const Bounded& node, double work) {
  Cutoff& cutoff = *job.cutoff();
  const auto target = [&] { return cutoff.direction() < 0 ? cutoff.wanted().high : 0 - cutoff.wanted().low; };
  // A better value may narrow the cutoff only if the record has it. Its support is counted where it belongs.
  std::vector<Outcome> ahead;
  const auto offer = [&](const Eigen::VectorXd& x, double value) {
    if (!(value < target() - 1e-9 * std::abs(value))) return;
    Outcome outcome = solve_support(job, support_of_point(job, x));
    if (outcome.status != Status::certified) return;
    for (const Finding& finding : outcome.findings) cutoff.note(finding.range());
    ahead.push_back(std::move(outcome));
  };
  BoundTree::Expansion expansion{.leaves = {node.family.inside}};
  const bool finished = node.family.open.empty() || unless_stopped([&] {
                          expansion = tree.expand(node.family, {target, offer}, work);
                        });
  const std::vector<Support> leaves = std::exchange(expansion.leaves, {});
  Record record = finished ? record_of(node, expansion) : Record{node, {}, {node}};
  for (const Support& leaf : finished ? std::span(leaves) : std::span<const Support>()) {
    const bool is_face = !job.reduction.faces() || job.reduction.faces()->closure(leaf) == leaf;
    is_face ? record.tally.add(solve_support(job, leaf)) : record.tally.add_empty(Proof::structure, 1);
  }
  std::ranges::move(ahead, std::back_inserter(record.tally.outcomes));
  record.tally.interrupted = CancellationScope::must_stop();
  return record;
}

}  // namespace paretoeig
