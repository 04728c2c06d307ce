#include "validate/examiner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "certify/nearby_data.hpp"
#include "problem/float_tensor.hpp"
#include "validate/existence.hpp"
#include "validate/refutation.hpp"

namespace paretoeig {
namespace {

/// A claim whose rows are wrong even at this tolerance is near no eigenpair worth showing.
constexpr double widest_tolerance = 0.01;

/// The supports that have been tried for one claim, and the best pair so far.
class Quest {
 public:
  /// A pair must fit within what was `asked` or its own noise, however much more the target allows the search.
  Quest(const Target& target, const Claim& claim, const Allowance& asked, const Problem& problem)
      : target_(target), claim_(claim), asked_(asked), problem_(problem) {}

  [[nodiscard]] bool is_won() const { return best && best->fits(claim_, asked_); }

  void try_regular(const Tight& start, bool fills_in = false) {
    if ((is_won() && best->doubt.empty()) || (!fills_in && std::ranges::count(tried_, start) > 0)) return;
    tried_.push_back(start);
    const std::optional<Refined> refined = refine_regular(target_, start, fills_in, is_too_large_);
    if (!refined) return;
    if (std::ranges::count(reached_, refined->tight) > 0 && best &&
        distance(unproved_pair(target_, *refined, "")) > distance(*best) / 2)
      return;
    reached_.push_back(refined->tight);
    if (std::optional<NearPair> pair = prove_pair(target_, *refined, problem_.generators())) {
      settled_.push_back(refined->tight);
      keep(std::move(*pair));
    }
  }

  /// Damped steps are of no use on a support that has a regular root close by.
  void try_singular(const Tight& start) {
    if (is_won() || std::ranges::count(settled_, start) > 0) return;
    settled_.push_back(start);
    const std::optional<Refined> refined = refine_singular(target_, start, has_regular_root());
    if (!refined) return;
    NearPair pair = unproved_pair(
        target_, *refined, is_too_large_ ? std::string(too_large_doubt) : "the root is singular, or too nearly so");
    pair.is_regular = false;
    keep(std::move(pair));
  }

  /// Forgets the supports whose regular root is far off, since a singular one may be nearer.
  void doubt_far_roots() {
    if (!has_regular_root()) settled_.clear();
  }

  std::optional<NearPair> best;

 private:
  [[nodiscard]] bool has_regular_root() const {
    return best && best->is_regular && distance(*best) * target_.allowance.in_x <= widest_tolerance;
  }

  /// In allowances.
  [[nodiscard]] double distance(const NearPair& pair) const {
    return std::max(std::abs(pair.value - claim_.value) / target_.allowance.in_value,
                    distance_of_directions(pair.x, claim_.x) / target_.allowance.in_x);
  }

  void keep(NearPair pair) {
    if (pair.doubt.empty() && pair.fits(claim_, asked_) && !pair.surely_fits(claim_, asked_))
      pair.doubt = "the root's enclosure reaches past the tolerance";
    const auto rank = [&](const NearPair& own) {
      const bool fits = own.fits(claim_, asked_);
      return std::tuple(!fits, fits && !own.doubt.empty(), distance(own));
    };
    if (!best || rank(pair) < rank(*best)) best = std::move(pair);
  }

  const Target& target_;
  const Claim& claim_;
  Allowance asked_;
  const Problem& problem_;
  std::vector<Tight> tried_;
  std::vector<Tight> reached_;
  std::vector<Tight> settled_;
  bool is_too_large_ = false;
};

std::string fault_by_pair(const Target& target, const Claim& claim, const std::optional<NearPair>& pair,
                          bool is_refuted) {
  if (target.is_outside_cone()) return target.outside_cone();
  if (!pair)
    return is_refuted ? "no eigenpair lies within the tolerance" : "no eigenpair was found within the tolerance";
  if (!pair->fits({claim.value}, target.allowance))
    return fmt::format("it refines to the eigenvalue {:.10g}, which is {:.2g} away", pair->value,
                       std::abs(pair->value - claim.value));
  return fmt::format("x is {:.2g} from the eigenvector", distance_of_directions(claim.x, pair->x));
}

}  // namespace

Examination Examiner::examine(const Claim& claim, const Allowance& allowance, bool only_if_it_fits) const {
  if (!std::isfinite(largest_modulus(claim.x))) return {.fault = "x is not finite", .is_refuted = true};
  if (largest_modulus(claim.x) == 0) return {.fault = "x is zero", .is_refuted = true};
  Target target(rows_, claim, allowance);
  const Tight sure = target.sure_support();
  const auto [least_scale, scale] = target.scale_of_lambda(target.point, sure);
  if (!std::isfinite(scale) || !rows_.spread(target.point, PlainPoint::Zero(target.point.size())).size.allFinite())
    return {.fault = "w overflows at this λ"};
  const Allowance asked = target.allowance.at_least({least_in_value, 0});
  target.allowance = asked.at_least({data_rounding * least_scale, 0});  // a guess at the noise, until there is a pair
  Target wide = target;
  if (!only_if_it_fits)
    wide.allowance = wide.allowance.at_least(
        {widest_tolerance * std::max(scale, allowance.in_value / allowance.in_x), widest_tolerance});
  if (const std::string fault = row_fault(wide); !fault.empty()) {
    const std::string own = row_fault(target);
    return {.fault = own.empty() ? fault : own, .is_refuted = true};
  }

  Quest quest(target, claim, asked, problem_);
  const Tight likely = target.likely_support();
  for (const Tight& start : {sure, likely}) quest.try_regular(start);
  Examination result;
  if (!quest.is_won()) {
    Target excused = target;
    if (quest.best)
      excused.allowance =
          (quest.best->fits(claim, target.allowance) ? asked : target.allowance).at_least(quest.best->noise);
    result.fault = row_fault(excused);
    const Refutation refutation = result.fault.empty() ? refute(excused) : Refutation{true};
    result.is_refuted = refutation.is_proved;
    if (!result.is_refuted) quest.try_regular(possible_support(target));
    for (const Tight& start : refutation.open_supports) quest.try_regular(start);
    if (!result.is_refuted && !quest.best && !rows_.has_cone()) quest.try_regular(possible_support(target), true);
  }
  quest.doubt_far_roots();
  for (const Tight& start : {sure, likely}) {
    if (!result.is_refuted) quest.try_singular(start);
  }
  result.fits = quest.is_won();
  target.allowance = asked;
  if (!result.fits && result.fault.empty()) result.fault = fault_by_pair(target, claim, quest.best, result.is_refuted);
  result.pair = std::move(quest.best);
  return result;
}

Allowance Examiner::noise_at(double value, const std::vector<double>& x) const {
  const Claim claim{value, x};
  const Target target(rows_, claim, {1e-9 * std::abs(value) + 1e-200, 1e-9});
  Tight support = target.likely_support();
  for (std::size_t i = 0; i < x.size(); ++i) support[i] = support[i] || x[i] != 0;
  Quest quest(target, claim, target.allowance, problem_);
  quest.try_regular(support);
  return quest.is_won() ? quest.best->noise : unproved_pair(target, {target.point, support}, "").noise;
}

bool Examiner::proves_excuse(const Claim& claim, const Allowance& allowance, double value,
                             const std::vector<double>& x) const {
  const auto towards = [](double from, double to, double reach) {
    return std::clamp(to, from - 0.99 * reach, from + 0.99 * reach);
  };
  const std::vector<double> claimed = with_unit_maximum(claim.x.empty() ? x : claim.x);
  for (const double share : {1.0, 0.0}) {
    NearPair pair{.x = with_unit_maximum(x)};
    for (std::size_t i = 0; i < x.size(); ++i)
      pair.x[i] = x[i] == 0 ? 0 : towards(claimed[i], pair.x[i], share * allowance.in_x);
    for (const double to : {value, claim.value}) {
      pair.value = towards(claim.value, to, allowance.in_value);
      if (is_pair_of_nearby_data(rows_, pair.value, pair.x, data_rounding) && pair.needs_no_excuse(claim, allowance))
        return true;
    }
  }
  return false;
}

std::optional<NearPair> Examiner::pair_of_nearby_data(const Claim& claim, const Allowance& allowance) const {
  NearPair pair{claim.value, with_unit_maximum(claim.x)};
  for (int i = 0; i < rows_.dimension(); ++i) pair.x[i] = rows_.is_free(i) ? pair.x[i] : std::max(pair.x[i], 0.0);
  const bool is_proved =
      is_pair_of_nearby_data(rows_, pair.value, pair.x, data_rounding) && pair.needs_no_excuse(claim, allowance);
  return is_proved ? std::optional(std::move(pair)) : std::nullopt;
}

double Examiner::typical_value() const {
  // The sums of each row's terms without λ, and with it, at x = (1, ..., 1) and λ = 1.
  PlainPoint point = PlainPoint::Zero(rows_.size() + 1);
  point.head(rows_.dimension()).setOnes();
  if (rows_.norm() >= 0) point[rows_.norm()] = 1;
  const Spread spread = rows_.spread(point, PlainPoint::Unit(point.size(), rows_.size()));
  std::vector<double> ratios;
  for (int i = 0; i < rows_.dimension(); ++i) {
    const double ratio = spread.size[i] / (spread.linear[i] + spread.higher[i]);
    if (std::isnormal(ratio) && ratio < 1e200) ratios.push_back(std::pow(ratio, 1.0 / std::max(problem_.degree(), 1)));
  }
  std::ranges::sort(ratios);
  return ratios.empty() ? 1 : ratios[(ratios.size() - 1) / 2];
}

}  // namespace paretoeig
