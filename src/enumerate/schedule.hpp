#pragma once

#include <optional>

#include "stages/job.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

/// The supports whose numbers run from `first` to first + 2^free - 1: they agree in all but the lowest `free` indices.
struct Block {
  Support first = 0;
  int free = 0;
  bool excluded = false;  ///< By a sign argument, all of them.

  [[nodiscard]] Support end() const { return first + single(free); }
  /// The empty set is no support.
  [[nodiscard]] std::uint64_t size() const { return single(free) - (first == 0 ? 1 : 0); }
};

/// Cuts a block into smaller ones, in ascending order. A family that signs exclude comes as one block, however large,
/// so neither time nor memory need grow with 2^n.
class Schedule {
 public:
  Schedule(const Job& job, Block whole, int free) : job_(job), whole_(whole), free_(free), next_(whole.first) {}
  /// All supports, in the blocks that threads, ranks and checkpoints deal in. They depend on the problem alone.
  explicit Schedule(const Job& job);

  std::optional<Block> next();
  /// The first support that has not been handed out.
  [[nodiscard]] Support position() const { return next_; }

 private:
  const Job& job_;
  Block whole_;
  int free_;
  Support next_;
};

[[nodiscard]] Tally solve_block(const Job& job, Block block);

/// The block's share of the work on all supports, roughly.
[[nodiscard]] double share_of_work(const Job& job, Block block);

}  // namespace paretoeig
