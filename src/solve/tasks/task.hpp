#pragma once

#include <variant>

#include "arithmetic/power_sum.hpp"
#include "search/search.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

/// The supports whose numbers run from `first` to first + 2^free - 1: they agree in all but the lowest `free` indices.
struct Block {
  Support first{};
  int free = 0;

  [[nodiscard]] Family family() const { return {first, first_indices(free)}; }
  auto operator<=>(const Block&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's
};

/// A node of a SupportTree.
struct Branch {
  Family family;

  auto operator<=>(const Branch&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's
};

/// A node of a BoundTree.
struct Bounded {
  Family family;

  auto operator<=>(const Bounded&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's
};

/// What threads, ranks and checkpoints deal in: a block of the enumeration, a region to search, the supports that a
/// search has left to be visited, or a node of a tree.
using Task = std::variant<Block, Region, Family, Branch, Bounded>;

[[nodiscard]] inline Family family_of(const Task& task) {
  if (const auto* block = std::get_if<Block>(&task)) return block->family();
  if (const auto* branch = std::get_if<Branch>(&task)) return branch->family;
  if (const auto* bounded = std::get_if<Bounded>(&task)) return bounded->family;
  const auto* region = std::get_if<Region>(&task);
  return region != nullptr ? region->family : std::get<Family>(task);
}

/// The empty set is no support.
[[nodiscard]] inline Rational count_supports(const Family& family) {
  return power_of_two(family.open.size()) - (family.inside.empty() ? 1 : 0);
}

/// What the work on a task must account for: its supports, or for a region its measure.
[[nodiscard]] inline Rational size_of(const Task& task) {
  const auto* region = std::get_if<Region>(&task);
  return region != nullptr ? power_of_two(measure_exponent(region->family.open.size(), region->range))
                           : count_supports(family_of(task));
}

/// The work on one task. Nothing is rounded.
struct Record {
  Task task;
  Tally tally{};
  std::vector<Task> more{};  ///< Of a region or a branch: the tasks that are left of it.
  std::uint64_t nodes = 0;
  double work = 0;   ///< Of a region or a branch: counted, in about nanoseconds.
  int revision = 2;  ///< The `numerical` outcomes of revision 1 may be points of a curve, or rest on too few digits.
  int diagonal_block = 0;            ///< As `diagonal_block_at` names its job. All indices are that job's own.
  std::optional<Interval> within{};  ///< Under a cutoff that narrows: the window, outside which it may lack values.
};

/// A region's tally holds only the measure that its search has closed.
[[nodiscard]] inline Record record_of(const Region& region, const SearchResult& result) {
  Record record{region, {}, {result.visits.begin(), result.visits.end()}, result.nodes, result.work};
  record.more.insert(record.more.end(), result.rest.begin(), result.rest.end());
  record.tally.settled[Proof::search] = result.closed;
  return record;
}

}  // namespace paretoeig
