/// As in a search, a branch's record names the branches that are left of it.

#include "search/support_tree.hpp"
#include "solve/schedule/work_queue.hpp"

namespace paretoeig {
namespace {

class TreeQueue final : public WorkQueue {
 public:
  explicit TreeQueue(const QueueContext& context)
      : context_(context),
        tree_(context.job().reduction, context.job().coupling, context.job().signs, context.job().scope.get()),
        nodes_{tree_.node_of(tree_.root())} {
    due = count_supports(tree_.root());
  }

  std::optional<Task> next() override {
    while (!nodes_.empty() && !context_.monitor.should_stop()) {
      SupportTree::Node node = std::move(nodes_.back());
      nodes_.pop_back();
      if (!grows() && !node.is_leaf()) {
        tree_.expand(std::move(node), nodes_, &dropped_);
        continue;
      }
      const Branch branch{std::move(node.family)};
      std::optional<Record> saved = context_.take_saved(branch);
      if (!saved) return branch;
      take_in(std::move(*saved), false);
    }
    return std::nullopt;
  }

  void finish(Record record) override { take_in(std::move(record), true); }

  /// Each face of a tensor is a task of its own, so that a thread without one can help with the paths of others.
  [[nodiscard]] bool grows() const override { return context_.job().reduction.order() == 2; }

  void close(std::vector<Unresolved>& entries, std::vector<Support>& cores) override {
    total.settled[Proof::structure] += dropped_.value();
    const auto task_of = [](const SupportTree::Node& node) { return Task(node.family); };
    context_.name_left(mapped(nodes_, task_of), "families of supports", entries, cores);
  }

 private:
  void take_in(Record record, bool is_new) {
    for (const Task& task : record.more) {
      if (!family_of(record.task).holds(family_of(task))) throw_foreign_record();
      nodes_.push_back(tree_.node_of(family_of(task)));
    }
    total.add(std::move(record.tally));
    work_ += record.work;
    const double fraction = work_ / (1 + std::max(1.05 * work_, context_.block_job.plan.seconds * 1e9));
    context_.report(fraction - std::exchange(reported_, fraction), is_new);
  }

  QueueContext context_;
  SupportTree tree_;
  std::vector<SupportTree::Node> nodes_;
  PowerSum dropped_;
  double work_ = 0;
  double reported_ = 0;
};

}  // namespace

std::unique_ptr<WorkQueue> tree_queue(const QueueContext& context) { return std::make_unique<TreeQueue>(context); }

}  // namespace paretoeig
