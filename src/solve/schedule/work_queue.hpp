#pragma once

#include <memory>
#include <optional>

#include "host/monitor.hpp"
#include "solve/plan/block_job.hpp"

namespace paretoeig {

/// Narrows the job's cutoff by what was found, and stops a run that has all that it wants.
inline void note_values(const Job& job, const Tally& tally, Monitor& monitor) {
  Cutoff* cutoff = job.cutoff();
  if (cutoff == nullptr || cutoff->direction() == 0) return;
  for (const Outcome& outcome : tally.outcomes) {
    for (const Finding& finding : outcome.findings) cutoff->note(finding.range(), finding.proved);
  }
  if (cutoff->is_satisfied()) monitor.stop();
}

/// A queue's job, and its share of the run's checkpoint and progress.
struct QueueContext {
  const BlockJob& block_job;
  int diagonal_block;
  double share;
  Monitor& monitor;
  Checkpoint* checkpoint;  ///< It may be null.

  [[nodiscard]] const Job& job() const { return *block_job.job; }
  [[nodiscard]] std::optional<Record> take_saved(const Task& task) const {
    std::optional<Record> record = checkpoint != nullptr ? checkpoint->take(diagonal_block, task) : std::nullopt;
    if (record) note_values(job(), record->tally, monitor);
    return record;
  }
  /// Work that is not new took no time, and so says nothing of the pace.
  void report(double fraction, bool is_new) const {
    is_new ? monitor.advance(share * fraction) : monitor.skip(share * fraction);
  }
};

/// The tasks of one method that are still to be done, and the sum of those that are. It is for one thread at a time.
class WorkQueue {
 public:
  virtual ~WorkQueue() = default;

  /// Nothing if there is none just now. What the checkpoint holds is taken in on the way, and not handed out.
  [[nodiscard]] virtual std::optional<Task> next() = 0;
  virtual void finish(Record record) = 0;
  /// Whether finishing a task can bring new ones.
  [[nodiscard]] virtual bool grows() const = 0;
  /// After the last record: adds what was never reached.
  virtual void close(std::vector<Unresolved>& entries, std::vector<Support>& cores) = 0;

  Tally total;
  Rational due = 0;  ///< What `total` must account for in the end.
  std::uint64_t nodes = 0;
};

/// All supports, in ascending blocks that depend on the problem alone.
[[nodiscard]] std::unique_ptr<WorkQueue> block_queue(const QueueContext& context);
/// The regions of a search, and the supports that it leaves.
[[nodiscard]] std::unique_ptr<WorkQueue> search_queue(const QueueContext& context);
/// The branches of a SupportTree.
[[nodiscard]] std::unique_ptr<WorkQueue> tree_queue(const QueueContext& context);

/// What was never reached is named one by one up to this many.
inline constexpr std::size_t most_named = 1024;

}  // namespace paretoeig
