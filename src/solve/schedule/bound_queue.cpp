/// As in a search, the record of a node names the nodes that are left of it.
#include "solve/schedule/work_queue.hpp"

namespace paretoeig {
namespace {

class BoundQueue final : public WorkQueue {
 public:
  explicit BoundQueue(const QueueContext& context) : context_(context), tasks_{bounded_root(context.job())} {
    due = size_of(tasks_[0]);
  }

  std::optional<Task> next() override {
    while (!tasks_.empty() && !context_.monitor.should_stop()) {
      Task task = std::move(tasks_.back());
      tasks_.pop_back();
      std::optional<Record> known = context_.take_saved(task);
      const std::vector<Record>& pilot = context_.block_job.plan.pilot;
      if (const auto own = std::ranges::find(pilot, task, &Record::task); !known && own != pilot.end()) {
        known = *own;
        if (context_.checkpoint != nullptr) context_.checkpoint->save(*known);
      }
      if (!known) return task;
      finish(std::move(*known));
    }
    return std::nullopt;
  }

  void finish(Record record) override {
    for (const Task& task : record.more) {
      if (!std::holds_alternative<Bounded>(task) || !family_of(record.task).holds(family_of(task)))
        throw_foreign_record();
      tasks_.push_back(task);
    }
    nodes += record.nodes;
    total.add(std::move(record.tally));
  }

  [[nodiscard]] bool grows() const override { return true; }

  void close(std::vector<Unresolved>& entries, std::vector<Support>& cores) override {
    context_.name_left(tasks_, "families of supports", entries, cores);
  }

 private:
  QueueContext context_;
  std::vector<Task> tasks_;
};

}  // namespace

std::unique_ptr<WorkQueue> bound_queue(const QueueContext& context) { return std::make_unique<BoundQueue>(context); }

}  // namespace paretoeig
