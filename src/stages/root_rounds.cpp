#include "stages/root_rounds.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "host/team.hpp"
#include "roots/eigensystems.hpp"

namespace paretoeig {
namespace {

/// Paths of one chunk: enough to keep the lanes full, and few enough to share out and to stop soon when asked.
constexpr std::size_t least_chunk = 384;
constexpr std::size_t largest_chunk = 2048;
/// So many ends that even ball arithmetic cannot prove mean singular roots, which no further round will mend.
constexpr int most_precise_failures = 8;
constexpr slong path_bits = 384;
/// Marks the origins of roots from `finish_precisely`.
constexpr RootSet::Origin finished_mark = RootSet::Origin{1} << 63;

}  // namespace

RootRounds::RootRounds(const Subproblem& scaled, const DenseSystem& system, Random random)
    : scaled_(scaled),
      system_(system),
      random_(random),
      roots_(system.size, system.root_count(), !system.normalisation.empty()) {}

const BallRows& RootRounds::ball_rows() {
  if (!precise_) precise_.emplace(scaled_.equations, base_precision);
  return *precise_;
}

std::vector<std::uint64_t> RootRounds::all_paths() const {
  std::vector<std::uint64_t> paths(system_.root_count());
  std::iota(paths.begin(), paths.end(), 0);
  return paths;
}

void RootRounds::offer(Points& points, const std::vector<Disc>& discs, std::span<const std::uint64_t> origins) {
  // The ends of careful paths may be regular roots that are only ill-conditioned. One failure says that they are not.
  const int allowed_failures = round_ >= 2 ? most_precise_failures : round_ == 1 && system_.x_degree > 1 ? 1 : 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    Disc disc = discs[i];
    const double lambda = std::abs(points[i].back() / points[i].end()[-2]);
    if (!disc.proved() && precise_failures_ < allowed_failures && !(lambda < wanted_.low || lambda > wanted_.high)) {
      disc = enclose_in_balls(ball_rows(), points[i], points[i]);
      precise_failures_ += disc.proved() ? 0 : 1;
    }
    disc.proved() ? roots_.offer(points[i], disc, origins[i]) : suspects_.push_back(origins[i]);
  }
}

void RootRounds::track_paths(const std::vector<std::uint64_t>& paths, Care care) {
  const auto threads = static_cast<std::size_t>(team_size());
  const std::size_t wanted = std::clamp(paths.size() / (8 * threads - 7), least_chunk, largest_chunk);
  const std::size_t chunks = std::max<std::size_t>(1, paths.size() / wanted);
  const auto part = [&](std::size_t c) {
    return std::span(paths.data() + c * paths.size() / chunks, paths.data() + (c + 1) * paths.size() / chunks);
  };
  std::vector<Points> ends(chunks, Points(system_.size));
  std::vector<std::vector<Disc>> discs(chunks);
  for_each_with_help(chunks, [&](std::size_t c) {
    throw_if_stopped();
    ends[c] = track(system_, *start_, part(c), care);
    discs[c] = enclose(system_, ends[c]);
  });
  for (std::size_t c = 0; c < chunks; ++c) {
    offer(ends[c], discs[c], part(c));
    ends[c] = Points(system_.size);
  }
}

bool RootRounds::advance_to(int rounds) {
  for (; round_ < rounds && !roots_.complete() && precise_failures_ < most_precise_failures; ++round_) {
    std::vector<std::uint64_t> paths = std::exchange(suspects_, {});
    std::sort(paths.begin(), paths.end());
    paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
    if (round_ != 1 || system_.x_degree == 1) paths = all_paths();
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

void RootRounds::finish_precisely(double work) {
  if (system_.x_degree == 1 || !system_.normalisation.empty() || roots_.complete()) return;
  start_.emplace(system_, random_);
  suspects_.clear();
  precise_failures_ = most_precise_failures;
  track_paths(all_paths(), Care::careful);
  const std::vector<std::uint64_t> paths = std::exchange(suspects_, {});
  const BallRows equations(scaled_.equations, path_bits);
  std::vector<std::optional<BallRoot>> ends(paths.size());
  std::atomic<std::size_t> first_lost = paths.size();
  for_each_with_help(paths.size(), [&](std::size_t i) {
    if (i > first_lost) return;
    Points handover = track(system_, *start_, std::span(&paths[i], 1), Care::to_handover);
    const auto finish = [&](Budget& budget) { return finish_path(system_, equations, *start_, handover[0], budget); };
    if (const auto end = within_budget(work, finish).value_or(std::nullopt)) ends[i] = refine_and_snap(equations, *end);
    for (std::size_t known = first_lost; !ends[i] && i < known;) first_lost.compare_exchange_weak(known, i);
  });
  std::vector<Points::Coordinate> centre(system_.size + 2);
  for (std::size_t i = 0; i < first_lost; ++i) {  // which of the later ones ran depends on the threads
    const Disc disc = to_disc(*ends[i], centre, equations.total_degree());
    const RootSet::Origin origin = finished_mark | finished_.size();
    if (disc.proved()) roots_.offer(centre, disc, origin);
    if (disc.proved() && disc.real) finished_.emplace(origin, std::move(*ends[i]));
  }
  roots_.settle();
}

std::optional<BallRoot> RootRounds::refined(std::size_t i) {
  const auto finished = finished_.find(roots_.origin(i));
  return finished != finished_.end() ? finished->second : refine_within(ball_rows(), roots_.centre(i), roots_.disc(i));
}

}  // namespace paretoeig
