#include "validate/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"
#include "problem/float_tensor.hpp"

namespace paretoeig {
namespace {

using Ruling = Judge::Ruling;

/// A problem that takes less is solved just to learn the size of its eigenvalues, if a verdict depends on that.
constexpr double most_seconds_for_unit = 0.5;
constexpr int most_indices_for_unit = 40;

Ruling valid_by(NearPair pair, bool in_range) {
  std::string reason = in_range ? "lies in a range of eigenvalues" : fmt::format("matches {:.10g}", pair.value);
  if (!pair.doubt.empty()) reason += "; not proved: " + pair.doubt;
  if (in_range) pair.enclosure.reset();
  const bool proved = pair.doubt.empty();
  return {ClaimVerdict::valid, std::move(reason), proved, std::move(pair)};
}

std::string distance_in_words(const Listed& listed, double value) {
  const std::optional<double> nearest = listed.nearest(value);
  if (!listed.spectrum().asked.takes_all_values()) return "no eigenvalue lies within the tolerance";
  return nearest ? fmt::format("the nearest eigenvalue, {:.10g}, is {:.2g} away", *nearest, std::abs(*nearest - value))
                 : "the problem has no eigenvalue";
}

std::string why_unrefuted(const Examination& own, const Claim& claim, const Allowance& allowance) {
  if (own.pair && !own.pair->doubt.empty()) return own.pair->doubt;
  const bool is_borderline = own.pair && own.pair->fits(claim, {4 * allowance.in_value, 4 * allowance.in_x});
  return is_borderline ? "it is at the edge of the tolerance"
                       : "the equations there are too nearly singular, or too many";
}

/// Only a place about as near as the nearest is a second reading of the claim.
std::vector<Listed::Place> fitting_places(const Listed& listed, const Claim& claim, const Allowance& allowance) {
  std::vector<Listed::Place> places = listed.near(claim, allowance.in_value);
  std::erase_if(places, [&](Listed::Place place) {
    return !claim.x.empty() && (listed.is_range(place) ||
                                !(distance_of_directions(claim.x, listed.pair_at(place, claim).x) <= allowance.in_x));
  });
  const auto distance = [&](Listed::Place place) {
    return std::abs(listed.pair_at(place, {claim.value}).value - claim.value);
  };
  const double doubt = places.empty() ? 0 : 2 * distance(places[0]);
  std::erase_if(places, [&](Listed::Place place) { return distance(place) > doubt; });
  return places;
}

}  // namespace

Judge::Judge(const Problem& problem, const Spectrum* spectrum, const SolveOptions& options,
             const std::vector<Claim>& claims)
    : problem_(problem),
      threads_(options.threads),
      examiner_(problem),
      neighbourhoods_(problem, examiner_, options, claims) {
  if (spectrum == nullptr) return;
  listed_.emplace(*spectrum, examiner_);
  if (spectrum->asked.takes_all_values() && spectrum->status != Status::incomplete) unit_ = unit_of(*spectrum);
}

// If all eigenvalues are zero but for rounding, they say nothing of the problem's scale.
double Judge::unit_of(const Spectrum& whole) const {
  double largest = 0;
  for (const Interval& range : whole.intervals) largest = std::max({largest, -range.low, range.high});
  const bool has_range = largest > 0;
  for (const Eigenvalue& own : whole.eigenvalues) largest = std::max(largest, std::abs(own.value));
  const auto is_no_zero = [&](const Eigenvalue& own) {
    return std::abs(own.value) > examiner_.noise_at(own.value, own.eigenvectors.at(0).x).in_value;
  };
  const bool has_scale = has_range || std::ranges::any_of(whole.eigenvalues, is_no_zero);
  return std::min(1.0, 10 * (has_scale ? largest : examiner_.typical_value()));
}

Allowance Judge::allowance(const Claim& claim, double tolerance) {
  if (!unit_ && std::abs(claim.value) < 1) {
    std::optional<Spectrum> whole;
    if (problem_.indices() <= most_indices_for_unit && estimated_seconds(problem_) < most_seconds_for_unit)
      whole = solve(problem_,
                    {.threads = threads_, .time_limit = 20 * most_seconds_for_unit, .question = {.values_only = true}});
    throw_if_stopped();
    unit_ =
        whole && whole->status != Status::incomplete ? unit_of(*whole) : std::min(1.0, 10 * examiner_.typical_value());
  }
  return {tolerance * std::max(std::abs(claim.value), unit_.value_or(1)), tolerance};
}

// Every valid claim passes here, so that no estimate of noise can stand behind `proved`.
Ruling Judge::rule(const Claim& claim, double tolerance) {
  Ruling ruling = rule_by_estimate(claim, tolerance);
  if (ruling.verdict != ClaimVerdict::valid) return ruling;
  NearPair& pair = ruling.pair.value();
  const Allowance least{data_rounding * std::abs(claim.value) + least_in_value, data_rounding};
  if (!ruling.proved || pair.needs_no_excuse(claim, least.at_least({tolerance * std::abs(claim.value), tolerance})))
    return ruling;
  const Allowance asked = least.at_least(allowance(claim, tolerance));
  if (pair.needs_no_excuse(claim, asked)) return ruling;
  ruling.reason += " but for rounding in the data";
  ruling.proved = proves_excuse(claim, ruling, asked);
  if (ruling.proved) return ruling;
  pair.doubt = "it is past the tolerance, and what rounding could do is only estimated";
  ruling.reason += "; not proved: " + pair.doubt;
  return ruling;
}

bool Judge::proves_excuse(const Claim& claim, const Ruling& ruling, const Allowance& allowance) const {
  const NearPair& pair = ruling.pair.value();
  const auto serves = [&](const std::vector<double>& x) {
    return examiner_.proves_excuse(claim, allowance, pair.value, x);
  };
  return pair.x.empty() ? std::ranges::any_of(ruling.vectors, serves, &Eigenvector::x) : serves(pair.x);
}

// The unit is at most 1, so a claim needs it only if it passes with 1 and would not with none.
Ruling Judge::rule_by_estimate(const Claim& claim, double tolerance) {
  throw_if_stopped();
  if (!std::isfinite(claim.value)) return {.reason = "λ is not finite", .proved = true};
  if (!unit_ && !claim.x.empty() && claim.imaginary == 0) {
    Ruling ruling = rule_within(claim, {tolerance * std::max(std::abs(claim.value), 1.0), tolerance});
    const Allowance relative{tolerance * std::abs(claim.value), tolerance};
    if (ruling.verdict != ClaimVerdict::valid || ruling.pair->surely_fits(claim, relative) ||
        allowance(claim, tolerance) == ruling.allowance)
      return ruling;
  }
  return rule_within(claim, allowance(claim, tolerance));
}

Ruling Judge::rule_within(const Claim& claim, const Allowance& allowance) {
  Ruling ruling;
  if (!(std::abs(claim.imaginary) <= std::max(allowance.in_value, data_rounding * std::abs(claim.value)))) {
    ruling = {.reason = fmt::format("λ is not real: its imaginary part is {:.3g}", claim.imaginary), .proved = true};
  } else if (claim.x_imaginary != 0 &&
             !(claim.x_imaginary <= std::max(allowance.in_x, data_rounding) * largest_modulus(claim.x))) {
    ruling = {.reason = fmt::format("x is not real: an imaginary part is {:.3g}", claim.x_imaginary), .proved = true};
  } else {
    ruling = claim.x.empty() ? rule_on_value(claim, allowance) : rule_on_pair(claim, allowance);
  }
  ruling.allowance = allowance;
  if (listed_ && (listed_->spectrum().asked.takes_all_values() || !ruling.places.empty()))
    ruling.nearest = listed_->nearest(claim.value);
  return ruling;
}

Ruling Judge::rule_on_value(const Claim& claim, const Allowance& allowance) {
  const Listed* listed = listed_ ? &*listed_ : nullptr;
  std::vector<Listed::Place> places =
      listed_ ? fitting_places(*listed, claim, allowance) : std::vector<Listed::Place>();
  // A whole spectrum that is not certified would come out no better in part.
  const bool is_all_there_is =
      listed_ && listed->spectrum().asked.takes_all_values() && listed->spectrum().status != Status::incomplete;
  if (places.empty() && !is_all_there_is && !(listed_ && listed->covers(claim.value, 2 * allowance.in_value))) {
    listed = neighbourhoods_.about(claim.value, allowance.in_value);
    if (listed == nullptr)
      return {ClaimVerdict::unchecked, "it has no x, and the eigenvalues about it are out of reach"};
    places = fitting_places(*listed, claim, allowance);
  }
  if (places.empty()) {
    if (listed->covers(claim.value, 0.999 * allowance.in_value))
      return {.reason = distance_in_words(*listed, claim.value), .proved = true};
    return {ClaimVerdict::unchecked,
            "it has no x, and none of the eigenvalues found is near; but those are not proved to be all"};
  }
  Ruling ruling = valid_by(listed->pair_at(places[0], claim), listed->is_range(places[0]));
  ruling.vectors = listed->some_vectors(places[0]);
  if (listed_ && listed == &*listed_) ruling.places = std::move(places);
  return ruling;
}

Ruling Judge::rule_on_pair(const Claim& claim, const Allowance& allowance) const {
  std::vector<Listed::Place> places;
  if (listed_ && std::isnormal(largest_modulus(claim.x))) places = fitting_places(*listed_, claim, allowance);
  Ruling ruling = places.empty() ? Ruling() : valid_by(listed_->pair_at(places[0], claim), false);
  ruling.places = std::move(places);
  if (ruling.proved) return ruling;

  Examination own = examiner_.examine(claim, allowance);
  const Allowance excused = own.pair ? allowance.at_least(own.pair->noise) : allowance;
  const bool is_covered = listed_ && listed_->covers(claim.value, excused.in_value);
  const std::vector<Listed::Place> near =
      listed_ ? listed_->near(claim, excused.in_value) : std::vector<Listed::Place>();
  const bool is_ruled_out =
      is_covered && std::ranges::all_of(near, [&](Listed::Place place) {
        return listed_->lists_all_vectors(place) && !listed_->pair_at(place, claim).fits(claim, excused);
      });
  if (own.fits && (own.pair->doubt.empty() || !is_ruled_out)) {
    places = listed_ ? listed_->near({own.pair->value}, own.pair->is_regular ? 0 : excused.in_value) : near;
    places.resize(std::min<std::size_t>(places.size(), 1));
    const bool in_range = !places.empty() && listed_->is_range(places[0]);
    if (!places.empty() && !own.pair->enclosure)
      own.pair->enclosure = listed_->pair_at(places[0], {claim.value}).enclosure;
    ruling = valid_by(std::move(*own.pair), in_range);
    ruling.places = std::move(places);
    return ruling;
  }
  if (ruling.verdict == ClaimVerdict::valid && !own.is_refuted) return ruling;
  if (std::optional<NearPair> itself = examiner_.pair_of_nearby_data(claim, allowance)) {
    return {ClaimVerdict::valid,
            "is an eigenpair but for rounding in the data",
            true,
            std::move(itself),
            {near.begin(), near.begin() + (near.empty() ? 0 : 1)}};
  }
  std::string reason = !own.fits ? own.fault : near.empty() ? "" : "x is near none of its eigenvectors";
  if (!near.empty()) reason = "λ is an eigenvalue, but " + reason;
  if (near.empty() && is_covered && listed_->spectrum().asked.takes_all_values())
    reason =
        (reason.starts_with("it refines") || reason.starts_with("no eigenpair") || reason.empty() ? ""
                                                                                                  : reason + "; ") +
        distance_in_words(*listed_, claim.value);
  if (reason.empty()) reason = distance_in_words(*listed_, claim.value);
  const bool proved = own.is_refuted || is_ruled_out;
  if (!proved) reason += "; not proved: " + why_unrefuted(own, claim, excused);
  return {.reason = std::move(reason), .proved = proved, .pair = own.fits ? std::nullopt : std::move(own.pair)};
}

bool Judge::passes(const Claim& claim, const Allowance& allowance) const {
  if (!claim.x.empty()) return examiner_.examine(claim, allowance, true).fits;
  return listed_ && !listed_->near(claim, allowance.in_value).empty();
}

}  // namespace paretoeig
