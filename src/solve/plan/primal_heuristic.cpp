#include "solve/plan/plan.hpp"

#include <algorithm>
#include <cmath>

#include "search/support_tree.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

/// A walk may take this many times n nodes for each better value.
constexpr int paths_for_a_value = 8;

bool has_one_root(const Job& job, const Support& support) {
  if (support.size() == 1) return true;
  if (job.reduction.order() == 2) return job.is_metzler_on(support);
  return perron_half_lines(job.reduction.subproblem(support)).has_value();
}

class Walk {
 public:
  Walk(const Job& job, const SupportTree& tree, bool small_first)
      : job_(job), tree_(tree), small_first_(small_first), nodes_{tree.node_of(tree.root())}, credit_(2 * reward()) {}

  [[nodiscard]] bool is_through() const { return nodes_.empty(); }
  [[nodiscard]] bool goes_on() const { return !is_through() && credit_ > 0; }

  void to_next_leaf() {
    while (goes_on()) {
      throw_if_stopped();
      SupportTree::Node node = std::move(nodes_.back());
      nodes_.pop_back();
      --credit_;
      if (tree_.is_excluded(node)) continue;  // the cutoff may have narrowed since it was made
      if (node.is_leaf()) return try_support(node.family.inside);
      const std::ptrdiff_t before = std::ssize(nodes_);
      tree_.expand(std::move(node), nodes_);
      if (small_first_) std::reverse(nodes_.begin() + before, nodes_.end());
    }
  }

 private:
  [[nodiscard]] std::int64_t reward() const { return paths_for_a_value * (job_.reduction.indices() + 4L); }

  void try_support(const Support& support) {
    credit_ -= support.size() / 4;
    if (!has_one_root(job_, support)) return;
    for (const Finding& finding : solve_support(job_, support).findings)
      credit_ += job_.cutoff()->note(finding.range(), false) ? reward() : 0;
  }

  const Job& job_;
  const SupportTree& tree_;
  bool small_first_;
  std::vector<SupportTree::Node> nodes_;
  std::int64_t credit_;
};

}  // namespace

void run_primal_heuristic(const Job& job) {
  const Cutoff* cutoff = job.cutoff();
  if (cutoff == nullptr || cutoff->direction() == 0 || cutoff->allows_gap() || !job.reduction.is_direct() ||
      job.reduction.faces())
    return;
  // A walk is done again by the run, so it must be far shorter than visiting everything.
  const int n = job.reduction.indices();
  if (std::exp2(n) < 4.0 * cutoff->count() * (job.reduction.order() == 2 ? 32 : 1)) return;
  const SupportTree tree(job.reduction, job.coupling, job.signs, job.scope.get());
  std::array walks{Walk(job, tree, false), Walk(job, tree, true)};
  while (std::ranges::any_of(walks, &Walk::goes_on) && std::ranges::none_of(walks, &Walk::is_through)) {
    for (Walk& walk : walks) walk.to_next_leaf();
  }
}

}  // namespace paretoeig
