#include <algorithm>

#include "solve/schedule/work_queue.hpp"
#include "solve/tasks/costs.hpp"
#include "solve/tasks/visit.hpp"

namespace paretoeig {
namespace {

/// A tensor's supports are costly enough to be blocks of their own, until there are too many to keep a list of.
/// A matrix's are cheap, and are solved many at a time. Checkpoints rely on these boundaries.
int free_indices(const Reduction& reduction) {
  constexpr int most = 12;
  return std::clamp(reduction.indices() - (reduction.order() == 2 ? 4 : 16), 0, most);
}

class BlockQueue final : public WorkQueue {
 public:
  explicit BlockQueue(const QueueContext& context)
      : context_(context), job_(context.job()), n_(job_.reduction.indices()), free_(free_indices(job_.reduction)) {
    due = count_supports({{}, first_indices(n_)});
  }

  std::optional<Task> next() override {
    while (!position_.contains(n_) && !context_.monitor.should_stop()) {
      const auto [block, excluded] = next_block();
      position_.advance(block.free);
      if (excluded) {
        total.add_empty(*excluded, count_supports(block.family()));
      } else if (std::optional<Record> saved = context_.take_known(block)) {
        total.add(std::move(saved->tally));
      } else {
        return block;
      }
      context_.report(share_of_work(job_, block), false);
    }
    return std::nullopt;
  }

  void finish(Record record) override {
    context_.report(share_of_work(job_, std::get<Block>(record.task)), true);
    total.add(std::move(record.tally));
  }

  [[nodiscard]] bool grows() const override { return false; }

  void close(std::vector<Unresolved>& entries, std::vector<Support>& /*cores*/) override {
    if (position_.empty()) position_.advance(0);
    for (; !position_.contains(n_) && entries.size() < most_named; position_.advance(0)) {
      entries.push_back({context_.block_job.shown(position_), std::string(stopped_reason)});
    }
    if (position_.contains(n_)) return;
    Rational left = count_supports({{}, first_indices(n_)}) + 1;
    position_.for_each([&](int index) { left -= count_supports({position_, first_indices(index)}); });
    entries.push_back({{}, fmt::format("{} before {} more supports", stopped_reason, left.to_string())});
  }

 private:
  /// A family that signs exclude goes as one block, however large, so neither time nor memory need grow with 2^n.
  [[nodiscard]] std::pair<Block, std::optional<Proof>> next_block() const {
    int free = position_.empty() ? n_ : position_.least();
    for (Support possible = position_ | first_indices(free); free >= free_ && !context_.monitor.should_stop();) {
      if (const auto proof = exclusion_of(job_, position_, possible)) return {{position_, free}, proof};
      if (--free >= 0) possible.erase(free);
    }
    return {{position_, free_}, std::nullopt};
  }

  QueueContext context_;
  const Job& job_;
  int n_;
  int free_;
  Support position_;  // the first support that has not been handed out
};

}  // namespace

std::unique_ptr<WorkQueue> block_queue(const QueueContext& context) { return std::make_unique<BlockQueue>(context); }

}  // namespace paretoeig
