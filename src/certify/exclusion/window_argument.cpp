#include "certify/exclusion/window_argument.hpp"

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// A smaller lower bound is as true, and keeps sums finite.
constexpr double largest_ratio = 1e100;

/// Of what the coefficient may have against the diagonal one's sign, over the diagonal one. With a free unknown, that
/// is all.
double opposing_ratio(const SideCoefficient& other, const SideCoefficient& own, bool any_sign) {
  double ratio = 0;
  for (int k = 0; k < own.count; ++k) {
    const double against = std::max(-other.least(k, own.sign), any_sign ? -other.least(k, -own.sign) : 0);
    const double size = own.least(k, own.sign);
    if (size < 0 || (against > 0 && size == 0)) return HUGE_VAL;
    if (against > 0) ratio = std::max(ratio, against / size);
  }
  return ratio;
}

/// Of a coefficient that has one sign, over what the diagonal one may have against that sign.
double leading_ratio(const SideCoefficient& other, const SideCoefficient& own) {
  double ratio = largest_ratio;
  for (int k = 0; k < other.count; ++k) {
    const double lack = -own.least(k, other.sign);
    const double size = other.least(k, other.sign);
    if (size < 0) return 0;
    if (lack > 0) ratio = std::min(ratio, size / lack);
  }
  return ratio;
}

}  // namespace

WindowArgument::WindowArgument(const System& system, const Support& free, const Interval& window) : window_(window) {
  const std::array has_side{window.low < 0, window.low <= 0 && window.high >= 0, window.high > 0};
  for (const int lambda_sign : {1, -1, 0}) {
    if (!has_side.at(lambda_sign + 1)) continue;
    Side side(window, lambda_sign);
    SideRows& rows = sides_.emplace_back();
    for (const Row& row : system.rows()) {
      throw_if_stopped();
      rows.push_back(bounds_of(row, static_cast<int>(rows.size()), system.size(), free, side));
    }
  }
}

WindowArgument::RowBounds WindowArgument::bounds_of(const Row& row, int index, int size, const Support& free,
                                                    Side& side) {
  const RatioRow empty{index, degree_in_x(row)};
  RowBounds bounds{.signs = {}, .opposing = {}, .leading = {empty, empty}, .spoilers = {}};
  SideCoefficient own;  // it is zero unless the row has it
  side.for_each_coefficient(row, [&](const SideCoefficient& coefficient) {
    if (coefficient.monomial->is_power_of(index)) own = coefficient;
  });
  if (own.sign != 0) bounds.opposing = empty;
  const bool is_long = TermSet::is_long(row, size);
  side.for_each_coefficient(row, [&](const SideCoefficient& coefficient) {
    const Monomial& monomial = *coefficient.monomial;
    const bool is_free = !free.empty() && monomial.meets(free);
    const int sign = is_free ? 0 : coefficient.sign;
    if (sign >= 0) bounds.signs.positive.add(monomial, is_long);
    if (sign <= 0) bounds.signs.negative.add(monomial, is_long);
    if (coefficient.monomial == own.monomial) return;
    if (sign >= 0) bounds.spoilers[0].add(monomial, is_long);
    if (sign <= 0) bounds.spoilers[1].add(monomial, is_long);
    if (sign != 0)
      bounds.leading.at(sign > 0 ? 1 : 0)
          .terms.push_back({&monomial, leading_ratio(coefficient, own), *monomial.begin()});
    const bool any_sign = is_free || free.contains(index);
    if (own.sign != 0 && (any_sign || sign != own.sign))
      bounds.opposing->terms.push_back({&monomial, opposing_ratio(coefficient, own, any_sign), *monomial.begin()});
  });
  return bounds;
}

bool WindowArgument::is_too_weak(const SideRows& rows, const Support& possible) {
  std::vector<const RatioRow*> chosen;
  const bool has_unbounded = possible.any_of([&](int i) {
    if (rows[i].opposing) chosen.push_back(&*rows[i].opposing);
    return !rows[i].opposing;
  });
  return !has_unbounded && has_dominance(chosen, static_cast<int>(rows.size()), Dominant::diagonal_term);
}

bool WindowArgument::is_too_strong(const SideRows& rows, const Support& inside, const Support& possible) {
  std::vector<const RatioRow*> chosen;
  inside.for_each([&](int i) {
    const bool has_positive = rows[i].spoilers[0].any_within(possible);
    if (has_positive != rows[i].spoilers[1].any_within(possible))
      chosen.push_back(&rows[i].leading.at(has_positive ? 1 : 0));
  });
  return has_dominance(chosen, static_cast<int>(rows.size()), Dominant::other_terms);
}

bool WindowArgument::excludes(const Support& inside, const Support& possible, const Support& around,
                              const Support& rows, bool compares) const {
  return std::ranges::all_of(sides_, [&](const SideRows& side) {
    return rows.any_of([&](int i) { return side[i].signs.exclude(i, inside, around); }) ||
           (compares && (is_too_weak(side, possible) || is_too_strong(side, inside, possible)));
  });
}

}  // namespace paretoeig
