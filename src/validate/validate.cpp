#include "paretoeig/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "solve/run.hpp"
#include "text/spectrum_parts.hpp"
#include "validate/judge.hpp"

namespace paretoeig {
namespace {

void check_input(const Problem& problem, const std::vector<Claim>& claims, const ValidateOptions& options) {
  if (!(options.tolerance > 0 && options.tolerance < 1)) {
    throw InputError(fmt::format("the tolerance is {}, but must lie between 0 and 1", options.tolerance));
  }
  const Question& question = options.solve.question;
  check_question(question);
  if (question.values_only) throw InputError("validate needs the eigenvectors, so it cannot ask for values only");
  if (options.spectrum && options.spectrum->asked.values_only)
    throw InputError("the saved result has values only, but validate needs all eigenvectors");
  if (options.spectrum && !options.spectrum->asked.is_whole() && options.spectrum->asked != question) {
    throw InputError(fmt::format("the saved result answers another question, {}; give the same options here",
                                 to_json(options.spectrum->asked)));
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
  // Past the roots that need no force, a large problem has its claims judged at once, and must not wait for hours.
  constexpr double most_seconds = 60;
  constexpr int most_indices = 300;
  const bool too_wide =
      problem.indices() > most_indices && !options.solve.force && options.solve.question.takes_all_values();
  if (!options.enumerate || too_wide) return std::nullopt;
  // A time limit alone asks for part of the spectrum only where that is cheap to begin.
  SolveOptions settings = options.solve;
  if (problem.indices() > limits::enumerated_dimension) settings.time_limit.reset();
  return solve_if_within(most_seconds, problem, settings, monitor);
}

/// The valid claims so far, by the eigenpairs that they matched.
class Ledger {
 public:
  [[nodiscard]] bool has(Listed::Place place) const { return places_.contains(place); }

  /// Enters a valid claim, unless it repeats an earlier one, whose number is then returned. Another eigenvector of a
  /// value that has been claimed is no repetition.
  std::optional<std::size_t> enter(std::size_t number, const Claim& claim, const Judge::Ruling& ruling) {
    if (const auto same = typed_.find({claim.value, claim.x}); same != typed_.end()) return same->second;
    const auto fresh = std::ranges::find_if(ruling.places, [&](Listed::Place place) { return !has(place); });
    // Without a spectrum, the eigenvalue that a claim refines to may be another's, so its own witness stands for it.
    NearPair pair = ruling.places.empty() ? ruling.witness.value() : ruling.pair.value();
    if (claim.x.empty()) pair.x.clear();
    const Tolerance& within = ruling.tolerance;
    const double radius = pair.enclosure ? within.in_value
                                         : std::min(within.in_value, within.in_x * std::abs(pair.value)) +
                                               data_rounding * within.in_value / within.in_x;
    const auto last = pairs_.upper_bound(pair.value + within.in_value);
    for (auto entry = pairs_.lower_bound(pair.value - within.in_value); entry != last && fresh == ruling.places.end();
         ++entry) {
      const auto& [earlier, other] = entry->second;
      const bool same_value = pair.enclosure && other.enclosure ? overlap(*pair.enclosure, *other.enclosure)
                                                                : std::abs(pair.value - other.value) <= radius;
      if (same_value && (pair.x.empty() || other.x.empty() || distance_of_directions(pair.x, other.x) <= within.in_x))
        return earlier;
    }
    if (fresh != ruling.places.end()) places_.insert(*fresh);
    pairs_.emplace(pair.value, std::pair(number, pair));
    typed_.emplace(std::pair(claim.value, claim.x), number);
    return std::nullopt;
  }

 private:
  std::set<Listed::Place> places_;
  std::multimap<double, std::pair<std::size_t, NearPair>> pairs_;
  std::map<std::pair<double, std::vector<double>>, std::size_t> typed_;
};

/// Of the claimed value. A zero eigenvalue has none of its own, so there the tolerance's unit counts.
int digits_right(const Claim& claim, const Judge::Ruling& ruling) {
  constexpr double most = 16;
  const NearPair& pair = ruling.pair.value();
  const bool is_zero = std::abs(pair.value) <= data_rounding * ruling.tolerance.in_value / ruling.tolerance.in_x;
  const double unit = is_zero ? ruling.tolerance.in_value / ruling.tolerance.in_x : std::abs(pair.value);
  const double error = std::hypot(claim.value - pair.value, claim.imaginary);
  return static_cast<int>(error == 0 ? most : std::clamp(std::floor(std::log10(unit / error) + 1e-9), 0.0, most));
}

Validation::Judgement judgement_of(const Claim& claim, const Judge::Ruling& ruling) {
  Validation::Judgement judgement{claim.value, ruling.verdict, ruling.reason, ruling.nearest, ruling.proved};
  if (!ruling.pair) return judgement;
  if (ruling.verdict != ClaimVerdict::invalid) judgement.enclosure = ruling.pair->enclosure;
  judgement.refined = ruling.pair->value;
  judgement.digits = digits_right(claim, ruling);
  return judgement;
}

void judge_claims(const std::vector<Claim>& claims, Judge& judge, Ledger& ledger, std::vector<Failure>& failures,
                  Validation& validation) {
  for (std::size_t i = 0; i < claims.size(); ++i) {
    Judge::Ruling ruling = judge.rule(claims[i], validation.tolerance);
    if (claims[i].either_sign && ruling.verdict == ClaimVerdict::invalid) {
      Judge::Ruling other = judge.rule(with_opposite_vector(claims[i]), validation.tolerance);
      other.reason += "; that is for -x, as eig leaves the sign open";
      const bool both_proved = ruling.proved && other.proved;
      if (other.verdict == ClaimVerdict::valid || std::accumulate(claims[i].x.begin(), claims[i].x.end(), 0.0) < 0)
        ruling = std::move(other);
      if (ruling.verdict == ClaimVerdict::invalid) ruling.proved = both_proved;
    }
    if (ruling.verdict == ClaimVerdict::valid) {
      if (const std::optional<std::size_t> earlier = ledger.enter(i, claims[i], ruling)) {
        ruling.verdict = ClaimVerdict::duplicate;
        ruling.reason =
            fmt::format("repeats claim {}{}", *earlier + 1, ruling.proved ? "" : "; not proved: " + ruling.pair->doubt);
      }
    }
    validation.claims.push_back(judgement_of(claims[i], ruling));
    if (ruling.verdict == ClaimVerdict::invalid) failures.emplace_back(i, std::move(ruling.pair));
  }
}

/// Of what was asked. A saved whole spectrum judges all claims, and is cut only now.
void find_missed(const Ledger& ledger, const Question& question, Validation& validation) {
  Spectrum& spectrum = validation.spectrum.value();
  for (std::size_t place = 0; const Eigenvalue& eigenvalue : spectrum.eigenvalues) {
    if (!ledger.has(place++)) validation.missed.push_back(eigenvalue.value);
  }
  for (std::size_t place = spectrum.eigenvalues.size(); const Interval& range : spectrum.intervals) {
    if (!ledger.has(place++)) validation.missed_intervals.push_back(range);
  }
  if (spectrum.asked == question) return;
  spectrum = part_asked(std::move(spectrum), question);
  std::erase_if(validation.missed, [&](double value) {
    return !std::ranges::binary_search(spectrum.eigenvalues, value, {}, &Eigenvalue::value);
  });
  const std::vector<Interval> whole = std::exchange(validation.missed_intervals, {});
  std::ranges::copy_if(spectrum.intervals, std::back_inserter(validation.missed_intervals), [&](const Interval& range) {
    return std::ranges::any_of(whole, [&](const Interval& own) { return overlap(own, range); });
  });
}

/// An answer with a gap promises only its bracket, so its value is found by any valid claim in that.
void compare_with_bracket(Validation& validation) {
  const auto [low, high] = validation.bracket.value();
  for (const Validation::Judgement& claim : validation.claims) {
    if (claim.verdict != ClaimVerdict::valid) continue;
    const double value = claim.refined.value_or(claim.value);
    const auto [near, far] =
        validation.asked.smallest ? std::pair(value - high, value - low) : std::pair(low - value, high - value);
    if (far >= 0 && (!validation.excess || far < validation.excess->high))
      validation.excess = {std::max(near, 0.0), far};
  }
  if (validation.asked.allows_gap() && validation.excess &&
      validation.excess->low <= validation.tolerance * (high - low))
    validation.missed.clear();
}

/// For valid claims of a problem whose spectrum is out of reach.
std::string advice_for(const Validation& validation) {
  Interval hull{HUGE_VAL, -HUGE_VAL};
  for (const Validation::Judgement& claim : validation.claims) {
    if (claim.verdict == ClaimVerdict::valid)
      hull = {std::min(hull.low, claim.value), std::max(hull.high, claim.value)};
  }
  if (hull.low > hull.high) return "";
  const double margin = std::max({std::abs(hull.low), std::abs(hull.high), 1e-3}) / 100;
  return fmt::format(
      "A narrower question may be within reach: --between={:.4g},{:.4g} asks what was missed about the valid claims, "
      "and "
      "--smallest 1 or --largest 1 whether the solver found an end of the spectrum. --force tries whatever the "
      "estimate.",
      hull.low - margin, hull.high + margin);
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
  validation.read = problem.how_read();
  validation.tolerance = options.tolerance;
  Monitor monitor(options.solve.time_limit, options.solve.progress);
  validation.spectrum = spectrum_for(problem, options, monitor);
  const Spectrum* spectrum = validation.spectrum ? &*validation.spectrum : nullptr;
  const bool is_rough =
      spectrum != nullptr && spectrum->asked.allows_gap() && spectrum->bracket && spectrum->intervals.empty();
  validation.asked = options.solve.question;
  if (const auto bracket = monitor.bracket()) validation.bracket = {bracket->first, bracket->second};
  const CancellationScope cancellation(monitor, CancellationScope::When::after_grace);
  std::optional<Judge> judge;
  Ledger ledger;
  std::vector<Failure> failures;
  validation.stopped = !unless_stopped([&] {
    check_fingerprint(problem, options.spectrum);
    judge_claims(claims, judge.emplace(problem, is_rough ? nullptr : spectrum, options.solve, claims), ledger, failures,
                 validation);
  });
  for (std::size_t i = validation.claims.size(); i < claims.size(); ++i) {
    validation.claims.push_back({claims[i].value, ClaimVerdict::unchecked, std::string(stopped_reason)});
  }
  if (!validation.stopped)
    unless_stopped(
        [&] { explain_slips(problem, claims, std::move(failures), *judge, options.solve.threads, validation); });
  judge.reset();
  if (spectrum != nullptr) find_missed(ledger, options.solve.question, validation);
  if (spectrum != nullptr) validation.bracket = spectrum->bracket;
  if (validation.bracket) compare_with_bracket(validation);
  if (!validation.stopped && options.enumerate && !validation.completeness_checked())
    validation.advice = advice_for(validation);
  monitor.rethrow();
  return validation;
}

}  // namespace paretoeig
