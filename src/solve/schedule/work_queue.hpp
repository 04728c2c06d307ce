#pragma once

#include <fmt/format.h>
#include <memory>
#include <optional>

#include "host/monitor.hpp"
#include "solve/plan/block_job.hpp"

namespace paretoeig {

/// Narrows the job's cutoff by what was found, and stops a run that has all that it wants.
inline void note_values(const Job& job, const Tally& tally, Monitor& monitor) {
  Cutoff* cutoff = job.cutoff();
  if (cutoff == nullptr || cutoff->direction() == 0) return;
  std::optional<std::pair<double, double>> bracket = monitor.bracket();
  for (const Outcome& outcome : tally.outcomes) {
    for (const Finding& finding : outcome.findings) {
      const auto [low, high] = finding.range();
      cutoff->note({low, high}, finding.proved);
      if (bracket && finding.proved && low > bracket->first && high < bracket->second)
        cutoff->direction() < 0 ? bracket->second = high : bracket->first = low;
    }
  }
  if (bracket) monitor.set_bracket(bracket->first, bracket->second);
  if (cutoff->is_satisfied()) monitor.stop();
}

/// What was never reached is named one by one up to this many.
inline constexpr std::size_t most_named = 1024;

/// A queue's job, and its share of the run's checkpoint and progress.
struct QueueContext {
  const BlockJob& block_job;
  int diagonal_block;
  double share;
  Monitor& monitor;
  Checkpoint* checkpoint;  ///< It may be null.

  [[nodiscard]] const Job& job() const { return *block_job.job; }
  /// The work on the task, if an earlier run has saved it or the plan has done it.
  [[nodiscard]] std::optional<Record> take_known(const Task& task) const {
    std::optional<Record> record = checkpoint != nullptr ? checkpoint->take(diagonal_block, task) : std::nullopt;
    const std::vector<Record>& pilot = block_job.plan.pilot;
    if (const auto own = std::ranges::find(pilot, task, &Record::task); !record && own != pilot.end()) {
      record.emplace(*own).diagonal_block = diagonal_block;
      if (checkpoint != nullptr) checkpoint->save(*record);
    }
    if (record) note_values(job(), record->tally, monitor);
    return record;
  }
  /// Lists the tasks that a stop has left, which are called `kind` where they are too many to be named.
  void name_left(const std::vector<Task>& left, std::string_view kind, std::vector<Unresolved>& entries,
                 std::vector<Support>& cores) const {
    const std::size_t room = most_named - std::min(most_named, entries.size());
    for (std::size_t i = 0; i < left.size(); ++i) {
      const auto [inside, open] = family_of(left[i]);
      cores.push_back(inside);
      if (i < room) entries.push_back({block_job.shown(inside), std::string(stopped_reason), block_job.shown(open)});
      if (const auto* region = std::get_if<Region>(&left[i]); region != nullptr && i < room)
        entries.back().range = region->range.ends();
    }
    if (left.size() > room)
      entries.push_back({{}, fmt::format("{} before {} more {}", stopped_reason, left.size() - room, kind)});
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
/// The nodes of a SupportTree, or of the plan's BoundTree.
[[nodiscard]] std::unique_ptr<WorkQueue> tree_queue(const QueueContext& context);

}  // namespace paretoeig
