#include "validate/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "problem/data/float_tensor.hpp"

namespace paretoeig {
namespace {

using Ruling = Judge::Ruling;

/// A problem that takes less is solved just to learn the size of its eigenvalues, if a claim is below 1 in size.
constexpr double most_seconds_for_unit = 0.5;
constexpr int most_indices_for_unit = 40;

constexpr std::string_view only_as_given =
    "; not proved: that is certain for the data as given, but not for all within rounding";

/// Doubles cannot hold a claim much more closely than data are rounded, so no tolerance is below that.
Tolerance with_unit(const Claim& claim, double tolerance, double unit) {
  const double size = std::abs(claim.value);
  return {std::max({tolerance * std::max(size, unit), data_rounding * size, least_in_value}),
          std::max(tolerance, data_rounding)};
}

Ruling valid_by(NearPair pair, bool in_range, std::string_view qualification = "") {
  std::string reason = in_range ? "lies in a range of eigenvalues" : fmt::format("matches {:.10g}", pair.value);
  reason += qualification;
  if (!pair.doubt.empty()) reason += "; not proved: " + pair.doubt;
  if (in_range) pair.enclosure.reset();
  return {
      .verdict = ClaimVerdict::valid, .reason = reason, .proved = pair.doubt.empty(), .pair = pair, .witness = pair};
}

std::string distance_in_words(const Listed& listed, double value) {
  const std::optional<double> nearest = listed.nearest(value);
  if (!listed.spectrum().asked.takes_all_values()) return "no eigenvalue lies within the tolerance";
  return nearest ? fmt::format("the nearest eigenvalue, {:.10g}, is {:.2g} away", *nearest, std::abs(*nearest - value))
                 : "the problem has no eigenvalue";
}

std::string why_unrefuted(const Examination& own, const Claim& claim, const Tolerance& within) {
  if (own.root && own.root->fits(claim, {4 * within.in_value, 4 * within.in_x}))
    return "it is at the edge of the tolerance";
  return "the equations there are too nearly singular, or too many";
}

/// Only a place about as near as the nearest is a second reading of the claim.
std::vector<Listed::Place> fitting_places(const Listed& listed, const Claim& claim, const Tolerance& within) {
  std::vector<Listed::Place> places = listed.near(claim.value, within.in_value);
  std::erase_if(places, [&](Listed::Place place) {
    return !claim.x.empty() && (listed.is_range(place) ||
                                !(distance_of_directions(claim.x, listed.pair_at(place, claim).x) <= within.in_x));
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
      neighbourhoods_(problem, examiner_, options, claims),
      value_refuter_(problem) {
  if (spectrum == nullptr) return;
  listed_.emplace(*spectrum);
  if (spectrum->asked.takes_all_values() && spectrum->status != Status::incomplete) unit_ = unit_of(*spectrum);
}

// If all eigenvalues are zero but for rounding, they say nothing of the problem's scale.
double Judge::unit_of(const Spectrum& whole) const {
  double largest = 0;
  for (const Interval& range : whole.intervals) largest = std::max({largest, -range.low, range.high});
  const bool has_range = largest > 0;
  for (const Eigenvalue& own : whole.eigenvalues) largest = std::max(largest, std::abs(own.value));
  const auto is_no_zero = [&](const Eigenvalue& own) {
    return own.value != 0 && !examiner_.witness_near({0, own.eigenvectors.at(0).x}, {least_in_value, 1e-3});
  };
  const bool has_scale = has_range || std::ranges::any_of(whole.eigenvalues, is_no_zero);
  return std::min(1.0, 10 * (has_scale ? largest : examiner_.typical_value()));
}

Tolerance Judge::tolerance_for(const Claim& claim, double tolerance) {
  if (!unit_ && std::abs(claim.value) < 1) {
    std::optional<Spectrum> whole;
    if (problem_.indices() <= most_indices_for_unit && estimated_seconds(problem_) < most_seconds_for_unit)
      whole = solve(problem_,
                    {.threads = threads_, .time_limit = 20 * most_seconds_for_unit, .question = {.values_only = true}});
    throw_if_stopped();
    unit_ =
        whole && whole->status != Status::incomplete ? unit_of(*whole) : std::min(1.0, 10 * examiner_.typical_value());
  }
  return with_unit(claim, tolerance, unit_.value_or(1));
}

Ruling Judge::rule(const Claim& claim, double tolerance) {
  throw_if_stopped();
  if (!std::isfinite(claim.value)) return {.reason = "λ is not finite", .proved = true};
  const Tolerance within = tolerance_for(claim, tolerance);
  Ruling ruling;
  if (!(std::abs(claim.imaginary) <= within.in_value)) {
    ruling = {.reason = fmt::format("λ is not real: its imaginary part is {:.3g}", claim.imaginary), .proved = true};
  } else if (claim.x_imaginary != 0 && !(claim.x_imaginary <= within.in_x * largest_modulus(claim.x))) {
    ruling = {.reason = fmt::format("x is not real: an imaginary part is {:.3g}", claim.x_imaginary), .proved = true};
  } else {
    ruling = claim.x.empty() ? rule_on_value(claim, within) : rule_on_pair(claim, within);
  }
  ruling.tolerance = within;
  if (listed_ && (listed_->spectrum().asked.takes_all_values() || !ruling.places.empty()))
    ruling.nearest = listed_->nearest(claim.value);
  return ruling;
}

Ruling Judge::rule_on_value(const Claim& claim, const Tolerance& within) {
  const Listed* listed = listed_ ? &*listed_ : nullptr;
  std::vector<Listed::Place> places = listed_ ? fitting_places(*listed, claim, within) : std::vector<Listed::Place>();
  // A whole spectrum that is not certified would come out no better in part.
  const bool is_all_there_is =
      listed_ && listed->spectrum().asked.takes_all_values() && listed->spectrum().status != Status::incomplete;
  if (places.empty() && !is_all_there_is && !(listed_ && listed->covers(claim.value, 2 * within.in_value))) {
    listed = neighbourhoods_.about(claim.value, within.in_value);
    if (listed == nullptr)
      return {ClaimVerdict::unchecked, "it has no x, and the eigenvalues about it are out of reach"};
    places = fitting_places(*listed, claim, within);
  }
  if (!places.empty()) {
    Ruling ruling = valid_by(listed->pair_at(places[0], claim), listed->is_range(places[0]));
    if (listed_ && listed == &*listed_) ruling.places = std::move(places);
    return ruling;
  }
  const bool is_covered = listed->covers(claim.value, 0.999 * within.in_value);
  const auto [is_refuted, obstacle] =
      is_covered ? value_refuter_.refute(claim.value, within.in_value) : ValueRefuter::Result();
  if (is_refuted) return {.reason = distance_in_words(*listed, claim.value), .proved = true};
  std::vector<std::vector<double>> starts = listed->vectors_beside(claim.value);
  starts.push_back(obstacle);
  for (const std::vector<double>& x : starts) {
    if (std::optional<NearPair> witness = examiner_.witness_near({claim.value, x}, {within.in_value, Examiner::any_x}))
      return matched(claim, within, std::move(*witness), listed, {});
  }
  if (is_covered) return {.reason = distance_in_words(*listed, claim.value) + std::string(only_as_given)};
  return {ClaimVerdict::unchecked,
          "it has no x, and none of the eigenvalues found is near; but those are not proved to be all"};
}

// Nearby data can also have an eigenvalue that stems from none of the given data, as where a sign fails by a hair. So
// one past the tolerance is matched only if nearby data also have an eigenvalue half-way to it.
Ruling Judge::matched(const Claim& claim, const Tolerance& within, NearPair witness, const Listed* listed,
                      const std::optional<NearPair>& root) const {
  const bool is_root = root && root->fits(claim, within);
  const double value = is_root ? root->value : witness.value;
  std::vector<Listed::Place> places;
  std::optional<NearPair> pair = root;
  if (const auto place = listed != nullptr ? listed->nearest_place(value) : std::nullopt) {
    NearPair own = listed->pair_at(*place, {value});
    if (!root || std::abs(own.value - value) <= std::abs(root->value - value) + within.in_value)
      places = {*place}, pair = own;
  }
  const double gap = pair ? std::abs(pair->value - value) : HUGE_VAL;
  const auto is_joined = [&] {
    return examiner_.witness_near({pair->value / 2 + value / 2, witness.x}, {gap / 8, Examiner::any_x}).has_value();
  };
  if (!pair || (gap > within.in_value && !is_joined())) places.clear(), pair = witness;
  if (is_root && root->enclosure) pair = root;
  pair->x = claim.x.empty() ? std::vector<double>() : witness.x;
  pair->doubt = witness.doubt;
  const bool in_continuum =
      !places.empty() && gap <= within.in_value && !listed->lists_all_vectors(places[0]) && !claim.x.empty();
  Ruling ruling = valid_by(*pair, !places.empty() && listed->is_range(places[0]),
                           is_root || in_continuum ? "" : " but for rounding in the data");
  ruling.witness = std::move(witness);
  if (listed_ && listed == &*listed_) ruling.places = std::move(places);
  return ruling;
}

Ruling Judge::rule_on_pair(const Claim& claim, const Tolerance& within) {
  std::vector<Listed::Place> places;
  if (listed_ && std::isnormal(largest_modulus(claim.x))) places = fitting_places(*listed_, claim, within);
  Ruling ruling = places.empty() ? Ruling() : valid_by(listed_->pair_at(places[0], claim), false);
  ruling.places = std::move(places);
  if (ruling.proved) return ruling;

  Examination own = examiner_.examine(claim, within);
  if (own.witness) return matched(claim, within, std::move(*own.witness), listed_ ? &*listed_ : nullptr, own.root);
  if (ruling.verdict == ClaimVerdict::valid && !own.is_refuted) return ruling;
  const bool is_eigenvalue = listed_ && !listed_->near(claim.value, within.in_value).empty();
  const bool is_none = listed_ && !is_eigenvalue && listed_->covers(claim.value, within.in_value);
  std::string reason = is_eigenvalue ? "λ is an eigenvalue, but " + own.fault : own.fault;
  if (is_none && listed_->spectrum().asked.takes_all_values()) {
    const bool says_no_more = reason.starts_with("it refines") || reason.starts_with("no eigenpair");
    reason = (says_no_more ? "" : reason + "; ") + distance_in_words(*listed_, claim.value);
  }
  const bool proved = own.is_refuted || (is_none && value_refuter_.refute(claim.value, within.in_value).is_refuted);
  if (!proved) reason += is_none ? std::string(only_as_given) : "; not proved: " + why_unrefuted(own, claim, within);
  return {.reason = std::move(reason), .proved = proved, .pair = std::move(own.root)};
}

bool Judge::passes(const Claim& claim, const Tolerance& within) const {
  if (!claim.x.empty()) return examiner_.examine(claim, within, true).witness.has_value();
  return listed_ && !listed_->near(claim.value, within.in_value).empty();
}

}  // namespace paretoeig
