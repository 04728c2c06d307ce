#include "paretoeig/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "enumerate/run.hpp"
#include "host/environment.hpp"
#include "host/stop.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "validate/slips.hpp"

namespace paretoeig {
namespace {

void check_input(const Problem& problem, const std::vector<Claim>& claims, const ValidateOptions& options) {
  if (!(options.tolerance > 0 && options.tolerance < 1)) {
    throw InputError(fmt::format("the tolerance is {}, but must lie between 0 and 1", options.tolerance));
  }
  for (std::size_t i = 0; i < claims.size(); ++i) {
    if (claims[i].x.empty() || std::ssize(claims[i].x) == problem.dimension()) continue;
    throw InputError(fmt::format("claim {} has {} components, but the dimension is {}", i + 1, claims[i].x.size(),
                                 problem.dimension()));
  }
}

void check_fingerprint(const Problem& problem, const std::optional<Spectrum>& saved) {
  if (saved && saved->fingerprint != problem.fingerprint()) {
    throw InputError("the saved spectrum belongs to another problem: the fingerprints of their data differ");
  }
}

std::optional<Spectrum> spectrum_for(const Problem& problem, const ValidateOptions& options, Monitor& monitor) {
  if (options.spectrum) return options.spectrum;
  // Past the roots that need no force, a large problem is judged by residuals at once, and must not wait for hours.
  constexpr double most_seconds = 60;
  constexpr int most_indices = 300;
  const bool too_wide = problem.indices() > most_indices && !options.solve.force;
  if (!options.enumerate || too_wide) return std::nullopt;
  // A time limit alone asks for part of the spectrum only where that is cheap to begin.
  SolveOptions settings = options.solve;
  if (problem.indices() > limits::enumerated_dimension) settings.time_limit.reset();
  return solve_if_within(most_seconds, problem, settings, monitor);
}

/// The valid claims so far, by what they matched.
class Ledger {
 public:
  Ledger(const std::vector<Claim>& claims, std::size_t eigenvalues) : claims_(claims), eigenvalues_(eigenvalues) {}

  [[nodiscard]] bool has(Judge::Target target) const { return by_target_.contains(target); }

  /// Enters a valid claim, unless it repeats an earlier one, whose number is then returned. Another eigenvector of a
  /// value that has been claimed is no repetition.
  std::optional<std::size_t> enter(std::size_t number, const std::vector<Judge::Target>& targets,
                                   const Allowance& allowance) {
    const auto fresh = std::find_if(targets.begin(), targets.end(), [&](Judge::Target target) { return !has(target); });
    const Judge::Target target = targets.empty() ? unmatched : fresh != targets.end() ? *fresh : targets[0];
    const Claim& claim = claims_[number];
    if (const auto same = entered_.find({claim.value, claim.x}); same != entered_.end()) return same->second;
    for (const std::size_t earlier : by_target_[target]) {
      const Claim& other = claims_[earlier];
      if (target >= eigenvalues_ && std::abs(other.value - claim.value) > 2 * allowance.in_value) continue;
      if (claim.x.empty() || other.x.empty() ||
          distance_of_directions(claim.x, other.x) <= same_vector_distance(allowance)) {
        return earlier;
      }
    }
    by_target_[target].push_back(number);
    entered_.emplace(std::pair(claim.value, claim.x), number);
    return std::nullopt;
  }

 private:
  static constexpr Judge::Target unmatched = SIZE_MAX;

  const std::vector<Claim>& claims_;
  std::size_t eigenvalues_;
  std::map<Judge::Target, std::vector<std::size_t>> by_target_;
  std::map<std::pair<double, std::vector<double>>, std::size_t> entered_;
};

void judge_claims(const std::vector<Claim>& claims, const Judge& judge, Ledger& ledger, Validation& validation) {
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const Allowance allowance = judge.allowance(claims[i], validation.tolerance);
    Judge::Ruling ruling = judge.rule(claims[i], allowance);
    if (ruling.verdict == ClaimVerdict::valid) {
      if (const std::optional<std::size_t> earlier = ledger.enter(i, ruling.targets, allowance)) {
        ruling.verdict = ClaimVerdict::duplicate;
        ruling.reason = fmt::format("repeats claim {}", *earlier + 1);
      }
    }
    validation.claims.push_back({claims[i].value, ruling.verdict, std::move(ruling.reason), ruling.nearest});
  }
}

}  // namespace

std::string_view to_string(ClaimVerdict verdict) {
  constexpr std::array names{"valid", "duplicate", "invalid", "unchecked"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::size_t Validation::count(ClaimVerdict verdict) const {
  return std::count_if(claims.begin(), claims.end(), [&](const Judgement& claim) { return claim.verdict == verdict; });
}

double Validation::share_found() const {
  const Environment environment;
  const std::size_t known = spectrum ? spectrum->eigenvalues.size() + spectrum->intervals.size() : 0;
  return known == 0 ? 1
                    : static_cast<double>(known - missed.size() - missed_intervals.size()) / static_cast<double>(known);
}

Validation validate(const Problem& problem, const std::vector<Claim>& claims, const ValidateOptions& options) {
  const Environment environment;
  check_input(problem, claims, options);
  Validation validation;
  validation.equation = problem.equation();
  validation.tolerance = options.tolerance;
  Monitor monitor(options.solve.time_limit, options.solve.progress);
  validation.spectrum = spectrum_for(problem, options, monitor);
  const Spectrum* spectrum = validation.spectrum ? &*validation.spectrum : nullptr;
  const std::size_t eigenvalues = spectrum != nullptr ? spectrum->eigenvalues.size() : 0;
  const Obedience obedience(monitor, Obedience::When::after_grace);
  std::optional<Judge> judge;
  Ledger ledger(claims, eigenvalues);
  validation.stopped = !unless_stopped([&] {
    check_fingerprint(problem, options.spectrum);
    judge_claims(claims, judge.emplace(problem, spectrum), ledger, validation);
  });
  for (std::size_t i = validation.claims.size(); i < claims.size(); ++i) {
    validation.claims.push_back({claims[i].value, ClaimVerdict::unchecked, std::string(stopped_reason)});
  }
  for (std::size_t target = 0; spectrum != nullptr && target < eigenvalues + spectrum->intervals.size(); ++target) {
    if (ledger.has(target)) continue;
    target < eigenvalues ? validation.missed.push_back(spectrum->eigenvalues[target].value)
                         : validation.missed_intervals.push_back(spectrum->intervals[target - eigenvalues]);
  }
  if (!validation.stopped)
    unless_stopped([&] { explain_slips(problem, claims, *judge, options.solve.threads, validation); });
  monitor.rethrow();
  return validation;
}

}  // namespace paretoeig
