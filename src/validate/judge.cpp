#include "validate/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {

double distance_of_directions(const std::vector<double>& a, const std::vector<double>& b) {
  std::vector<double> difference = with_unit_maximum(a);
  const std::vector<double> other = with_unit_maximum(b);
  for (std::size_t i = 0; i < difference.size(); ++i) difference[i] -= other.at(i);
  return largest_modulus(difference);
}

double same_vector_distance(const Allowance& allowance) { return std::sqrt(allowance.in_x); }

Judge::Judge(const Problem& problem, const Spectrum* spectrum) : residual_(problem), spectrum_(spectrum) {
  if (spectrum == nullptr || spectrum->eigenvalues.empty() || !spectrum->intervals.empty()) return;
  const double largest = std::max(-spectrum->eigenvalues.front().value, spectrum->eigenvalues.back().value);
  if (largest > 0) unit_ = std::min(1.0, 10 * largest);
}

Allowance Judge::allowance(const Claim& claim, double tolerance) const {
  return {tolerance * std::max(std::abs(claim.value), unit_), tolerance};
}

double Judge::nearest_in(Target target, double value) const {
  if (target < spectrum_->eigenvalues.size()) return spectrum_->eigenvalues[target].value;
  const Interval& range = spectrum_->intervals[target - spectrum_->eigenvalues.size()];
  return std::clamp(value, range.low, range.high);
}

/// Zero where there is nothing to compare with: the residual then decides alone.
double Judge::vector_distance(Target target, const Claim& claim) const {
  if (claim.x.empty() || target >= spectrum_->eigenvalues.size() || spectrum_->status == Status::incomplete) return 0;
  double least = HUGE_VAL;
  for (const Eigenvector& vector : spectrum_->eigenvalues[target].eigenvectors) {
    least = std::min(least, vector.isolated ? distance_of_directions(claim.x, vector.x) : 0);
  }
  return least;
}

Judge::Ruling Judge::rule(const Claim& claim, const Allowance& allowance) const {
  throw_if_stopped();
  if (!std::isfinite(claim.value)) return {.reason = "λ is not finite"};
  Ruling ruling{.reason = claim.x.empty() ? "" : residual_.fault(claim, allowance)};
  const auto distance = [&](Target target) { return std::abs(nearest_in(target, claim.value) - claim.value); };
  const std::size_t count = spectrum_ == nullptr ? 0 : spectrum_->eigenvalues.size() + spectrum_->intervals.size();
  for (Target target = 0; target < count; ++target) {
    if (!ruling.nearest || distance(target) < std::abs(*ruling.nearest - claim.value)) {
      ruling.nearest = nearest_in(target, claim.value);
    }
    if (distance(target) <= allowance.in_value) ruling.targets.push_back(target);
  }
  const bool value_fits = !ruling.targets.empty();
  const bool whole_known = spectrum_ != nullptr && spectrum_->status != Status::incomplete;
  if (!value_fits && whole_known) {
    ruling.reason += ruling.reason.empty() ? "" : "; ";
    ruling.reason += ruling.nearest ? fmt::format("the nearest eigenvalue, {:.10g}, is {:.2g} away", *ruling.nearest,
                                                  std::abs(*ruling.nearest - claim.value))
                                    : "the problem has no eigenvalue";
  }
  if (!ruling.reason.empty()) {
    return {.reason = (value_fits ? "λ is an eigenvalue, but " : "") + ruling.reason, .nearest = ruling.nearest};
  }
  if (!value_fits) {
    ruling.verdict = claim.x.empty() ? ClaimVerdict::unchecked : ClaimVerdict::valid;
    ruling.reason = claim.x.empty() ? "without x or the whole spectrum, λ cannot be checked"
                                    : "its residual is within the tolerance";
    return ruling;
  }
  std::erase_if(ruling.targets, [&](Target t) { return vector_distance(t, claim) > same_vector_distance(allowance); });
  if (ruling.targets.empty())
    return {.reason = "λ is an eigenvalue, but x is near none of its eigenvectors", .nearest = ruling.nearest};
  std::stable_sort(ruling.targets.begin(), ruling.targets.end(),
                   [&](Target a, Target b) { return distance(a) < distance(b); });
  // Only a target about as near as the nearest is a second reading of the claim.
  const double doubt = 2 * distance(ruling.targets[0]);
  std::erase_if(ruling.targets, [&](Target target) { return distance(target) > doubt; });
  ruling.verdict = ClaimVerdict::valid;
  ruling.reason = ruling.targets[0] < spectrum_->eigenvalues.size()
                      ? fmt::format("matches {:.10g}", nearest_in(ruling.targets[0], claim.value))
                      : "lies in a range of eigenvalues";
  return ruling;
}

}  // namespace paretoeig
