#include "enumerate/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "enumerate/support_solver.hpp"

namespace paretoeig {
namespace {

/// A tensor's supports are costly enough to be blocks of their own, until there are too many to keep a list of.
/// A matrix's are cheap, and are solved many at a time.
int free_indices(const Reduction& reduction) {
  constexpr int most = 12;
  return std::clamp(reduction.indices() - (reduction.order() == 2 ? 4 : 16), 0, most);
}

}  // namespace

Schedule::Schedule(const Job& job) : Schedule(job, {0, job.reduction.indices()}, free_indices(job.reduction)) {}

std::optional<Block> Schedule::next() {
  if (next_ >= whole_.end()) return std::nullopt;
  Block block{next_, free_};
  for (int free = std::min(whole_.free, std::countr_zero(next_)); job_.prune && free >= free_; --free) {
    const Support outside = first_indices(job_.reduction.indices()) & ~(next_ | first_indices(free));
    if (!job_.signs.excludes(job_.reduction.unknowns(next_), outside)) continue;
    block = {next_, free, true};
    break;
  }
  next_ = block.end();
  return block;
}

Tally solve_block(const Job& job, Block block) {
  if (block.excluded) return {.supports = block.size(), .excluded = block.size()};
  Tally tally;
  Schedule parts(job, block, 0);
  while (const std::optional<Block> part = parts.next()) {
    if (part->excluded) {
      tally.add(solve_block(job, *part));
    } else if (part->first != 0 && !job.reduction.is_needed(part->first)) {
      tally.add(Tally{.supports = 1, .excluded = 1});
    } else if (part->first != 0) {
      tally.add(solve_support(job, part->first));
    }
  }
  tally.interrupted = job.interrupt();
  return tally;
}

double share_of_work(const Job& job, Block block) {
  const double growth = 1.4 * (job.reduction.order() - 1);  // of a support's cost with each index
  return std::pow(growth, std::popcount(block.first)) * std::pow(1 + growth, block.free - job.reduction.indices());
}

}  // namespace paretoeig
