#include "enumerate/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "certify/screening.hpp"
#include "roots/eigensystems.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

/// A tensor's supports are costly enough to be blocks of their own, until there are too many to keep a list of.
/// A matrix's are cheap, and are solved many at a time.
int free_indices(const Reduction& reduction) {
  constexpr int most = 12;
  return std::clamp(reduction.indices() - (reduction.order() == 2 ? 4 : 16), 0, most);
}

/// Deals with the supports of one size that screening proves empty, and returns the others.
std::vector<Support> screened(const Job& job, const std::vector<Support>& supports, Tally& tally) {
  constexpr int most_roots = 256;  // beyond which a batch takes too long to be interrupted
  const int k = supports.empty() ? 0 : std::popcount(supports[0]);
  if (!job.matrix || k < 2 || k * job.matrix->degree > most_roots) return supports;
  Eigensystems systems(k, k * job.matrix->degree);
  std::vector<Support> open;
  for (std::size_t first = 0; first < supports.size(); first += Eigensystems::stride) {
    const auto batch = std::span(supports).subspan(first, std::min(Eigensystems::stride, supports.size() - first));
    std::vector<Support> left(batch.begin(), batch.end());
    if (!Obedience::must_stop()) {
      find_eigensystems(*job.matrix, batch, systems);
      left = screen(*job.matrix, batch, systems);
    }
    tally.supports += batch.size() - left.size();
    tally.roots += (batch.size() - left.size()) * systems.count;
    open.insert(open.end(), left.begin(), left.end());
  }
  return open;
}

/// A stop leaves the support open.
bool is_redundant(const Job& job, Support support) {
  bool redundant = false;
  unless_stopped([&] { redundant = !job.reduction.is_needed(support); });
  return redundant;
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
  std::vector<std::vector<Support>> by_size(block.free + 1);
  Schedule parts(job, block, 0);
  while (const std::optional<Block> part = parts.next()) {
    if (part->excluded) {
      tally.add(solve_block(job, *part));
    } else if (part->first != 0 && is_redundant(job, part->first)) {
      tally.add(Tally{.supports = 1, .excluded = 1});
    } else if (part->first != 0) {
      by_size[std::popcount(part->first - block.first)].push_back(part->first);
    }
  }
  for (const std::vector<Support>& supports : by_size) {
    for (const Support support : screened(job, supports, tally)) tally.add(solve_support(job, support));
  }
  tally.interrupted = Obedience::must_stop();
  return tally;
}

double share_of_work(const Job& job, Block block) {
  const double growth = 1.4 * (job.reduction.order() - 1);  // of a support's cost with each index
  return std::pow(growth, std::popcount(block.first)) * std::pow(1 + growth, block.free - job.reduction.indices());
}

}  // namespace paretoeig
