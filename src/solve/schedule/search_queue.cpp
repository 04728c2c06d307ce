/// A region's record names the tasks that are left of it, so the records of a checkpoint form a tree. Whatever part of
/// it is saved, the tasks that are named but have no record cover all that is still to be done.

#include <algorithm>
#include <set>

#include "solve/schedule/work_queue.hpp"

namespace paretoeig {
namespace {

class SearchQueue final : public WorkQueue {
 public:
  explicit SearchQueue(const QueueContext& context)
      : context_(context), expected_work_(context.block_job.plan.seconds * 1e9) {
    const Plan& plan = context.block_job.plan;
    due = power_of_two(context.job().reduction.indices());
    if (context.checkpoint != nullptr) keep_blocks();
    for (const int sign : {-1, 1}) {
      const Region whole{{{}, first_indices(context.job().reduction.indices())}, {sign, plan.lambda_shift}};
      regions_.push_back({whole, 0.5});
    }
  }

  /// Visits come first, so that a run that is stopped has solved what it found. Regions go depth first, to be few.
  std::optional<Task> next() override {
    while ((!visits_.empty() || !regions_.empty()) && !context_.monitor.should_stop()) {
      if (visits_.empty()) bring_best_last();
      std::vector<Pending>& source = visits_.empty() ? regions_ : visits_;
      const auto [task, weight] = std::move(source.back());
      source.pop_back();
      weights_.emplace(task, weight);
      std::optional<Record> known = context_.take_known(task);
      if (!known) return task;
      take_in(std::move(*known), false);
    }
    return std::nullopt;
  }

  void finish(Record record) override { take_in(std::move(record), true); }

  [[nodiscard]] bool grows() const override { return true; }

  void close(std::vector<Unresolved>& entries, std::vector<Support>& cores) override {
    std::vector<Pending> left = std::move(regions_);
    left.insert(left.end(), visits_.begin(), visits_.end());
    std::sort(left.begin(), left.end(), [](const Pending& a, const Pending& b) {
      return std::tie(b.weight, a.task) < std::tie(a.weight, b.task);
    });
    context_.name_left(mapped(left, &Pending::task), "parts of the search", entries, cores);
  }

 private:
  struct Pending {
    Task task;
    double weight;  // its guessed share of the tree
  };

  /// For the values at one end, the ranges are swept from there, so that the cutoff soon leaves out the rest.
  void bring_best_last() {
    const Cutoff* cutoff = context_.job().cutoff();
    if (cutoff == nullptr || cutoff->direction() == 0) return;
    const auto nearness = [&](const Pending& pending) {
      const Interval ends = std::get<Region>(pending.task).range.ends();
      return cutoff->direction() > 0 ? ends.high : -ends.low;
    };
    const auto best = std::ranges::max_element(regions_.rbegin(), regions_.rend(), {}, nearness).base();
    std::rotate(best - 1, best, regions_.end());
  }

  /// What an enumeration has saved is kept, and not visited again.
  void keep_blocks() {
    for (const auto& [task, record] : context_.checkpoint->saved(context_.diagonal_block)) {
      if (const auto* block = std::get_if<Block>(&task)) blocks_.insert(*block);
    }
    for (const Block& block : blocks_) {
      due += size_of(block);
      total.add(std::move(context_.take_known(block)->tally));
    }
  }

  [[nodiscard]] bool is_in_a_block(const Family& family) const {
    if (blocks_.empty()) return false;
    const int free = blocks_.begin()->free;
    return is_subset(family.open, first_indices(free)) && blocks_.contains({family.inside - first_indices(free), free});
  }

  void take_in(Record record, bool is_new) {
    const double weight = weights_.extract(record.task).mapped();
    const auto is_region = [](const Task& task) { return std::holds_alternative<Region>(task); };
    // The regions that are left come deepest first, and each is about half as large as the next.
    const auto regions = static_cast<int>(std::count_if(record.more.begin(), record.more.end(), is_region));
    double left = weight;
    for (auto task = record.more.rbegin(); task != record.more.rend(); ++task) {
      if (is_region(*task)) {
        const double share = regions == 1 && record.tally.interrupted ? left : left / 2;
        regions_.push_back({std::move(*task), share});
        left -= share;
      } else if (const Family& family = std::get<Family>(*task);
                 !is_in_a_block(family) && reached_.insert(family).second) {
        due += count_supports(family);
        visits_.push_back({family, 0});
      }
    }
    finished_weight_ += left;
    work_ += record.work;
    nodes += record.nodes;
    total.add(std::move(record.tally));
    report(is_new);
  }

  /// What is left is guessed both from the plan's estimate and from the weights, and the larger guess is taken.
  void report(bool is_new) {
    const double by_weight = finished_weight_ > 0.5 ? work_ * (1 - finished_weight_) / finished_weight_
                                                    : expected_work_ * (1 - finished_weight_);
    const double fraction = work_ / (1 + work_ + std::max(by_weight, expected_work_ - work_));
    context_.report(fraction - std::exchange(reported_, fraction), is_new);
  }

  QueueContext context_;
  double expected_work_;
  std::vector<Pending> regions_;
  std::vector<Pending> visits_;
  std::map<Task, double> weights_;  // of the tasks that are out
  std::set<Family> reached_;
  std::set<Block> blocks_;
  double finished_weight_ = 0;
  double work_ = 0;
  double reported_ = 0;
};

}  // namespace

std::unique_ptr<WorkQueue> search_queue(const QueueContext& context) { return std::make_unique<SearchQueue>(context); }

}  // namespace paretoeig
