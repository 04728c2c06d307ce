/// The nodes of a SupportTree or of a BoundTree, depth first. As in a search, a node's record names the nodes that are
/// left of it.
#include "search/support_tree.hpp"
#include "solve/schedule/work_queue.hpp"

namespace paretoeig {
namespace {

class TreeQueue final : public WorkQueue {
 public:
  explicit TreeQueue(const QueueContext& context)
      : context_(context),
        tree_(context.job().reduction, context.job().coupling, context.job().signs, context.job().scope.get()),
        tasks_{context.block_job.plan.route == Route::bounds ? Task(bounded_root(context.job()))
                                                             : Branch{tree_.root()}} {
    due = size_of(tasks_[0]);
  }

  std::optional<Task> next() override {
    while (!tasks_.empty() && !context_.monitor.should_stop()) {
      Task task = std::move(tasks_.back());
      tasks_.pop_back();
      if (!grows() && splits(family_of(task))) continue;
      std::optional<Record> known = context_.take_known(task);
      if (!known) return task;
      take_in(std::move(*known), false);
    }
    return std::nullopt;
  }

  void finish(Record record) override { take_in(std::move(record), true); }

  /// Each face of a tensor is a task of its own, so that a thread without one can help with the paths of others.
  [[nodiscard]] bool grows() const override { return context_.job().reduction.order() == 2; }

  void close(std::vector<Unresolved>& entries, std::vector<Support>& cores) override {
    total.settled[Proof::structure] += dropped_.value();
    context_.name_left(tasks_, "families of supports", entries, cores);
  }

 private:
  /// Makes tasks of the node's children. False if it is a leaf.
  bool splits(const Family& family) {
    const SupportTree::Node node = tree_.node_of(family);
    if (node.is_leaf()) return false;
    std::vector<SupportTree::Node> children;
    tree_.expand(node, children, &dropped_);
    for (SupportTree::Node& child : children) tasks_.emplace_back(Branch{std::move(child.family)});
    return true;
  }

  void take_in(Record record, bool is_new) {
    for (Task& task : record.more) {
      if (task.index() != record.task.index() || !family_of(record.task).holds(family_of(task))) throw_foreign_record();
      tasks_.push_back(std::move(task));
    }
    nodes += record.nodes;
    total.add(std::move(record.tally));
    work_ += record.work;
    const double fraction = work_ / (1 + std::max(1.05 * work_, context_.block_job.plan.seconds * 1e9));
    context_.report(fraction - std::exchange(reported_, fraction), is_new);
  }

  QueueContext context_;
  SupportTree tree_;
  std::vector<Task> tasks_;
  PowerSum dropped_;
  double work_ = 0;
  double reported_ = 0;
};

}  // namespace

std::unique_ptr<WorkQueue> tree_queue(const QueueContext& context) { return std::make_unique<TreeQueue>(context); }

}  // namespace paretoeig
