#pragma once

#include <memory>
#include <optional>

#include "enumerate/checkpoint.hpp"
#include "enumerate/plan.hpp"
#include "host/monitor.hpp"

namespace paretoeig {

/// What a stopped run never reached.
struct Unfinished {
  std::vector<Unresolved> entries{};
  /// Each support that was not reached holds one of these sets, unless it comes after all that were.
  std::vector<Support> cores{};
};

/// The tasks of one method that are still to be done, and the sum of those that are. It is for one thread at a time.
class Agenda {
 public:
  virtual ~Agenda() = default;

  /// Nothing if there is none just now. What the checkpoint holds is taken in on the way, and not handed out.
  [[nodiscard]] virtual std::optional<Task> next() = 0;
  virtual void finish(Record record) = 0;
  /// Whether finishing a task can bring new ones.
  [[nodiscard]] virtual bool grows() const = 0;
  /// After the last record.
  [[nodiscard]] virtual Unfinished close() = 0;

  Tally total;
  std::uint64_t nodes = 0;
};

/// All supports, in ascending blocks that depend on the problem alone. `checkpoint` may be null, here and below.
[[nodiscard]] std::unique_ptr<Agenda> block_agenda(const Job& job, Monitor& monitor, Checkpoint* checkpoint);
/// The regions of a search, and the supports that it leaves.
[[nodiscard]] std::unique_ptr<Agenda> search_agenda(const Job& job, const Plan& plan, Monitor& monitor,
                                                    Checkpoint* checkpoint);

/// The block's share of the work on all supports, roughly.
[[nodiscard]] double share_of_work(const Job& job, const Block& block);

/// What was never reached is named one by one up to this many.
inline constexpr std::size_t most_named = 1024;

}  // namespace paretoeig
