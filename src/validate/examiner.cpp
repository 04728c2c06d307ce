#include "validate/examiner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "certify/claims/existence.hpp"
#include "certify/claims/nearby_data.hpp"
#include "certify/claims/refutation.hpp"
#include "problem/data/float_tensor.hpp"

namespace paretoeig {
namespace {

/// A claim whose rows are wrong even at this tolerance is near no eigenpair worth showing.
constexpr double widest_tolerance = 0.01;

/// A point that a finder takes for an eigenpair of nearby data goes to the checker here.
NearPair checked(const Target& target, const PlainPoint& point) {
  const PlainRows& rows = target.rows;
  const bool is_proved = is_pair_of_nearby_data(rows, point[rows.size()],
                                                {point.begin(), point.begin() + rows.dimension()}, data_rounding);
  return target.pair_at(point, is_proved         ? ""
                               : rows.has_cone() ? "on a cone, only a regular root of the given data is proved"
                                                 : "its terms underflow");
}

/// The supports that have been tried for one claim, and the best pairs so far.
class Quest {
 public:
  Quest(const Target& target, const Claim& claim, const Problem& problem, Examination& best)
      : target_(target), claim_(claim), problem_(problem), best_(best) {}

  [[nodiscard]] bool is_won() const { return best_.witness && best_.witness->doubt.empty(); }

  void try_regular(const Tight& start, bool fills_in = false) {
    if (is_won() || (!fills_in && std::ranges::count(tried_, start) > 0)) return;
    tried_.push_back(start);
    const std::optional<Refined> refined = refine_regular(target_, start, fills_in);
    if (!refined || (best_.root && std::ranges::count(reached, refined->tight) > 0 &&
                     distance(target_.pair_at(refined->point, "")) > distance(*best_.root) / 2))
      return;
    reached.push_back(refined->tight);
    std::optional<NearPair> pair = prove_pair(target_, *refined, problem_.generators());
    if (pair && (!best_.root || distance(*pair) < distance(*best_.root))) best_.root = pair;
    if (pair && pair->fits(claim_, target_.tolerance)) {
      if (pair->doubt.empty() && !pair->surely_fits(claim_, target_.tolerance))
        pair->doubt = "it is at the edge of the tolerance";
      keep(std::move(*pair));
    }
    if (!is_won()) try_point(refined->point);
  }

  void try_point(const PlainPoint& point) {
    if (const std::optional<PlainPoint> tidy = tidied(target_, point, target_.tolerance)) keep(checked(target_, *tidy));
  }

  /// Rough steps that stay within the tolerance are the best evidence there is, unless a root was found elsewhere.
  void try_nearby_data(const Tight& start) {
    if (best_.witness || std::ranges::count(descended_, start) > 0) return;
    descended_.push_back(start);
    bool is_rough = false;
    const std::optional<PlainPoint> point = refine_in_nearby_data(target_, start, target_.tolerance, is_rough);
    if (!point || (is_rough && best_.root)) return;
    NearPair pair = is_rough ? target_.pair_at(*point, std::string(too_large_doubt)) : checked(target_, *point);
    if (pair.fits(claim_, target_.tolerance)) keep(std::move(pair));
  }

  std::vector<Tight> reached;

 private:
  /// In tolerances.
  [[nodiscard]] double distance(const NearPair& pair) const {
    return std::max(std::abs(pair.value - claim_.value) / target_.tolerance.in_value,
                    distance_of_directions(pair.x, claim_.x) / target_.tolerance.in_x);
  }

  void keep(NearPair pair) {
    if (!best_.witness || pair.doubt.empty()) best_.witness = std::move(pair);
  }

  const Target& target_;
  const Claim& claim_;
  const Problem& problem_;
  Examination& best_;
  std::vector<Tight> tried_;
  std::vector<Tight> descended_;
};

std::string fault_by_pair(const Target& target, const Claim& claim, const std::optional<NearPair>& pair,
                          bool is_refuted) {
  if (target.is_outside_cone()) return target.outside_cone();
  if (!pair)
    return is_refuted ? "no eigenpair lies within the tolerance" : "no eigenpair was found within the tolerance";
  if (!pair->fits({claim.value}, target.tolerance))
    return fmt::format("it refines to the eigenvalue {:.10g}, which is {:.2g} away", pair->value,
                       std::abs(pair->value - claim.value));
  return fmt::format("x is {:.2g} from the eigenvector", distance_of_directions(claim.x, pair->x));
}

}  // namespace

Examination Examiner::examine(const Claim& claim, const Tolerance& within, bool only_if_it_fits) const {
  if (!std::isfinite(largest_modulus(claim.x))) return {.fault = "x is not finite", .is_refuted = true};
  if (largest_modulus(claim.x) == 0) return {.fault = "x is zero", .is_refuted = true};
  const Target target(rows_, claim, within);
  const Tight sure = target.sure_support();
  const double scale = target.scale_of_lambda(target.point, sure).typical;
  if (!std::isfinite(scale) || !rows_.spread(target.point, PlainPoint::Zero(target.point.size())).size.allFinite())
    return {.fault = "w overflows at this λ"};
  Target wide = target;
  if (!only_if_it_fits)
    wide.tolerance =
        within.at_least({widest_tolerance * std::max(scale, within.in_value / within.in_x), widest_tolerance});
  if (const std::string fault = row_fault(wide); !fault.empty()) {
    const std::string own = row_fault(target);
    return {.fault = own.empty() ? fault : own, .is_refuted = true};
  }

  Examination result;
  Quest quest(target, claim, problem_, result);
  const Tight likely = target.likely_support();
  for (const Tight& start : {sure, likely}) quest.try_regular(start);
  if (!quest.is_won()) quest.try_point(target.point);
  if (quest.is_won()) return result;
  result.fault = result.witness ? "" : row_fault(target);
  const Refutation refutation = result.witness         ? Refutation()
                                : result.fault.empty() ? refute(target)
                                                       : Refutation{true};
  if (result.is_refuted = refutation.is_proved; !result.is_refuted) {
    const Tight possible = possible_support(target);
    std::vector<Tight> starts = refutation.open_supports;
    starts.insert(starts.begin(), possible);
    for (const Tight& start : starts) quest.try_regular(start);
    if (!result.root && !rows_.has_cone()) quest.try_regular(possible, true);
    starts.insert(starts.begin(), quest.reached.begin(), quest.reached.end());
    starts.insert(starts.begin(), {sure, likely});
    for (const Tight& start : starts) quest.try_nearby_data(start);
  }
  if (result.fault.empty()) result.fault = fault_by_pair(target, claim, result.root, result.is_refuted);
  return result;
}

std::optional<NearPair> Examiner::witness_near(const Claim& pair, const Tolerance& radius) const {
  if (!std::isnormal(largest_modulus(pair.x))) return std::nullopt;
  const Target target(rows_, pair, {radius.in_value, 1e-9});
  Tight support = target.likely_support();
  for (int i = 0; i < rows_.size(); ++i) support[i] = support[i] || target.point[i] > (rows_.has_cone() ? 1e-9 : 0);
  bool is_rough = false;
  const std::optional<PlainPoint> point = refine_in_nearby_data(target, support, radius, is_rough);
  return point && !is_rough ? std::optional(checked(target, *point)) : std::nullopt;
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
