#include "solve/tasks/visit.hpp"

#include <algorithm>

#include "roots/eigensystems.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

/// Beyond this, the finder in vector lanes is seldom accurate enough.
constexpr int most_batched_roots = 80;
/// So many supports are screened at a time.
constexpr std::size_t batch_size = 64;

std::vector<Screened> all_open(std::span<const Support> supports) {
  std::vector<Screened> all;
  for (const Support& support : supports) all.push_back({support, std::nullopt, all.size()});
  return all;
}

class Visitor {
 public:
  Visitor(const Job& job, const Family& family) : job_(job), open_(members(family.open)), by_size_(open_.size() + 1) {
    collect(family.inside, family.inside | family.open, static_cast<int>(open_.size()), 0);
  }

  Tally run() {
    for (const Support& support : metzler_) tally_.add(solve_support(job_, support));
    const auto solve = [&](Screened open) {
      return solve_support(job_, open.support, Goal::enclosures, std::move(open.roots));
    };
    for (const std::vector<Support>& supports : by_size_) screen_and_solve(tally_, job_, supports, {}, solve);
    tally_.interrupted = CancellationScope::must_stop();
    return std::move(tally_);
  }

 private:
  /// In ascending order. The lowest `left` of the open indices are still to be decided, and `taken` others were.
  void collect(const Support& inside, const Support& possible, int left, int taken) {
    if (const std::optional<Proof> proof = exclusion_of(job_, inside, possible)) {
      tally_.add_empty(*proof, count_supports({inside, possible - inside}));
    } else if (left == 0 && !inside.empty() && is_redundant(inside)) {
      tally_.add_empty(Proof::structure, 1);
    } else if (left > 0) {
      const Support index = single(open_[left - 1]);
      collect(inside, possible - index, left - 1, taken);
      collect(inside | index, possible, left - 1, taken + 1);
    } else if (!inside.empty()) {
      (job_.is_metzler_on(inside) ? metzler_ : by_size_[taken]).push_back(inside);
    }
  }

  /// A stop leaves the support open.
  [[nodiscard]] bool is_redundant(const Support& support) const {
    bool redundant = false;
    unless_stopped([&] { redundant = !job_.reduction.is_needed(support); });
    return redundant;
  }

  const Job& job_;
  std::vector<int> open_;
  std::vector<std::vector<Support>> by_size_;
  std::vector<Support> metzler_;
  Tally tally_;
};

}  // namespace

Tally visit(const Job& job, const Family& family) { return Visitor(job, family).run(); }

bool signs_exclude(const Job& job, const Support& inside, const Support& possible) {
  return job.prune && job.signs.excludes(job.reduction.unknowns(inside), job.reduction.unknowns(possible));
}

std::optional<Proof> exclusion_of(const Job& job, const Support& inside, const Support& possible) {
  if (signs_exclude(job, inside, possible)) return Proof::signs;
  bool excluded = false;
  if (job.scope) unless_stopped([&] { excluded = job.scope->excludes(inside, possible); });
  return excluded ? std::optional(Proof::cutoff) : std::nullopt;
}

std::vector<Screened> screen_batch(const Job& job, std::span<const Support> supports,
                                   std::span<const FaceBasis> face_bases) {
  throw_if_stopped();
  const int k = supports[0].size();
  if (job.matrix && !job.has_one_root() && k >= 2 && k * job.matrix->degree <= most_batched_roots) {
    Eigensystems systems(k, k * job.matrix->degree, supports.size());
    find_eigensystems(*job.matrix, supports, systems);
    return screen(*job.matrix, supports, systems, face_bases);
  }
  return all_open(supports);
}

void screen_and_solve(Tally& tally, const Job& job, std::span<const Support> supports,
                      std::span<const FaceBasis> face_bases, const std::function<Outcome(Screened)>& solve) {
  for (std::size_t first = 0; first < supports.size(); first += batch_size) {
    const auto batch = supports.subspan(first, std::min(batch_size, supports.size() - first));
    const auto own_bases = face_bases.empty() ? face_bases : face_bases.subspan(first, batch.size());
    std::vector<Screened> open;
    if (!unless_stopped([&] { open = screen_batch(job, batch, own_bases); })) open = all_open(batch);
    const std::size_t dropped = batch.size() - open.size();
    tally.add_empty(Proof::gershgorin, dropped);
    if (dropped > 0) tally.roots += dropped * batch[0].size() * job.matrix->degree;
    for (Screened& screened : open) {
      screened.place += first;
      tally.add(solve(std::move(screened)));
    }
  }
}

}  // namespace paretoeig
