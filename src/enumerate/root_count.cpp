#include "enumerate/root_count.hpp"

#include <omp.h>

#include <algorithm>
#include <numeric>

#include "certify/ball_root.hpp"
#include "roots/pencil.hpp"

namespace paretoeig {
namespace {

/// Paths of one task: enough to keep the lanes full, and few enough to share out and to stop soon when asked.
constexpr std::size_t least_chunk = 256;
constexpr std::size_t largest_chunk = 2048;
/// So many ends that even ball arithmetic cannot prove mean singular roots, which no further round will mend.
constexpr int most_precise_failures = 8;

}  // namespace

RootCount::RootCount(const Subproblem& scaled, const DenseSystem& system, Random random, const Interrupt& interrupt)
    : scaled_(scaled), system_(system), random_(random), interrupt_(interrupt), roots_(system) {}

void RootCount::offer(Points& points, const std::vector<Disc>& discs, std::span<const std::uint64_t> origins) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    Disc disc = discs[i];
    if (!disc.proved() && round_ >= 2 && precise_failures_ < most_precise_failures && !interrupt_()) {
      if (!precise_) precise_.emplace(scaled_.equations, base_precision);
      disc = enclose_precisely(*precise_, points[i]);
      precise_failures_ += disc.proved() ? 0 : 1;
    }
    disc.proved() ? roots_.offer(points[i], disc, origins[i]) : suspects_.push_back(origins[i]);
  }
}

void RootCount::track_paths(const std::vector<std::uint64_t>& paths, Care care) {
  const auto threads = static_cast<std::size_t>(omp_get_num_threads());
  const std::size_t wanted = std::clamp(paths.size() / (4 * threads - 3), least_chunk, largest_chunk);
  const std::size_t chunks = (paths.size() + wanted - 1) / wanted;
  const auto part = [&](std::size_t c) {
    return std::span(paths.data() + c * paths.size() / chunks, paths.data() + (c + 1) * paths.size() / chunks);
  };
  std::vector<Points> ends(chunks, Points(system_.size));
  std::vector<std::vector<Disc>> discs(chunks);
#pragma omp taskloop grainsize(1) default(shared) if (chunks > 1)
  for (std::size_t c = 0; c < chunks; ++c) {
    if (interrupt_()) continue;
    ends[c] = track(system_, *start_, part(c), care);
    discs[c] = enclose(system_, ends[c]);
  }
  for (std::size_t c = 0; c < chunks; ++c) {
    offer(ends[c], discs[c], part(c));
    ends[c] = Points(system_.size);
  }
}

bool RootCount::advance_to(int rounds) {
  for (; round_ < rounds && !roots_.complete() && precise_failures_ < most_precise_failures && !interrupt_();
       ++round_) {
    std::vector<std::uint64_t> paths = std::exchange(suspects_, {});
    std::sort(paths.begin(), paths.end());
    paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
    if (round_ != 1 || system_.x_degree == 1) {
      paths.resize(static_cast<std::size_t>(system_.root_count()));
      std::iota(paths.begin(), paths.end(), 0);
    }
    if (system_.x_degree == 1) {
      Points points = matrix_polynomial_roots(system_, random_);
      offer(points, enclose(system_, points), paths);
    } else {
      if (round_ != 1) start_.emplace(system_, random_);
      track_paths(paths, round_ == 0 ? Care::bold : round_ < 4 ? Care::careful : Care::utmost);
    }
    const std::vector<std::uint64_t> collided = roots_.settle();
    suspects_.insert(suspects_.end(), collided.begin(), collided.end());
  }
  return roots_.complete();
}

}  // namespace paretoeig
