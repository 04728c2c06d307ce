#include "validate/neighbourhoods.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "host/stop.hpp"
#include "solve/run.hpp"

namespace paretoeig {
namespace {

/// Unless it is forced, a search is tried if its estimate is below the first, and given up after the second.
constexpr double most_estimated_seconds = 20;
constexpr double most_search_seconds = 60;
/// After so many that were out of reach, the other claims are not tried.
constexpr int most_refusals = 4;
/// Past so many claims, one answer for all is tried first. So it is for tensors, where a window spares little.
constexpr std::ptrdiff_t most_apart = 16;

Window window_about(double low, double high, double radius) {
  return {std::max(low - radius, -DBL_MAX), std::min(high + radius, DBL_MAX)};
}

}  // namespace

Neighbourhoods::Neighbourhoods(const Problem& problem, const Examiner& examiner, const SolveOptions& options,
                               const std::vector<Claim>& claims)
    : problem_(problem),
      examiner_(examiner),
      options_{.threads = options.threads,
               .seed = options.seed,
               .force = options.force,
               .prune = options.prune,
               .method = options.method},
      hull_{HUGE_VAL, -HUGE_VAL} {
  std::ptrdiff_t count = 0;
  for (const Claim& claim : claims) {
    if (!claim.x.empty() || !std::isfinite(claim.value)) continue;
    hull_ = {std::min(hull_.low, claim.value), std::max(hull_.high, claim.value)};
    ++count;
  }
  takes_hull_ = count > (problem.order() == 2 ? most_apart : 1);
}

const Listed* Neighbourhoods::ask(const Question& question) {
  options_.question = question;
  Monitor monitor(options_.force ? std::nullopt : std::optional(most_search_seconds), {});
  std::optional<Spectrum> answer = solve_if_within(most_estimated_seconds, problem_, options_, monitor);
  throw_if_stopped();
  refusals_ += !answer ? 1 : monitor.was_stopped() ? most_refusals : 0;
  return answer ? &answers_.emplace_back(spectra_.emplace_back(std::move(*answer))) : nullptr;
}

const Listed* Neighbourhoods::about(double value, double radius) {
  // Wide enough to hold an eigenvalue of ordinary condition that nearby data could move within the radius.
  const double wider = 2 * radius + 1e3 * data_rounding * std::max(std::abs(value), examiner_.typical_value());
  if (std::exchange(takes_hull_, false)) {
    const double margin = wider + 1e-2 * std::max(-hull_.low, hull_.high);
    static_cast<void>(ask({.between = window_about(hull_.low, hull_.high, margin), .values_only = true}));
  }
  for (const Listed& answer : answers_) {
    const Window& window = answer.spectrum().asked.between.value();
    if (!answer.spectrum().asked.smallest && *window.low<value - radius&& * window.high> value + radius) return &answer;
  }
  if (refusals_ >= most_refusals) return nullptr;
  if (const Listed* all = ask({.between = window_about(value, value, wider), .values_only = true})) return all;
  return ask({.between = window_about(value, value, radius), .smallest = 1, .values_only = true});
}

}  // namespace paretoeig
