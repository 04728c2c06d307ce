#include "certify/counting/perron.hpp"

#include <algorithm>
#include <climits>

namespace paretoeig {

namespace {

/// Whether one row's terms all have a wrong sign where λ has this one.
bool is_ruled_out(const Subproblem& subproblem, int side) {
  const auto has_only = [&](const Row& row, int sign) {
    const auto has = [&](int wanted) {
      return std::ranges::any_of(
          row, [&](const Term& term) { return (side != 0 || term.power == 0) && term.sign_for(side) == wanted; });
    };
    return has(sign) && !has(-sign);
  };
  return std::ranges::any_of(subproblem.equations,
                             [&](const Row& row) { return has_only(row, 1) || has_only(row, -1); }) ||
         std::ranges::any_of(subproblem.inequalities, [&](const Row& row) { return has_only(row, -1); });
}

/// The sign that makes row i fit this side and direction (1 for rising), or 0.
int fitting_sign(const Row& row, int i, int side, int direction) {
  for (const int sign : {1, -1}) {
    std::array<int, 2> ends{INT_MIN, INT_MAX};  // the last power of a negative term, and the first of a positive one
    const auto fits = [&](const Term& term) {
      const bool positive = sign * term.sign_for(side) > 0;
      positive ? ends[1] = std::min(ends[1], direction * term.power)
               : ends[0] = std::max(ends[0], direction * term.power);
      return (positive || term.monomial.is_power_of(i)) && ends[0] <= ends[1];
    };
    if (std::ranges::all_of(row, fits)) return sign;
  }
  return 0;
}

std::optional<HalfLine> monotone_half_line(const std::vector<Row>& rows, int side, int direction) {
  HalfLine half{side};
  for (int i = 0; i < std::ssize(rows); ++i) {
    half.row_signs.push_back(fitting_sign(rows[i], i, side, direction));
    if (half.row_signs.back() == 0) return std::nullopt;
  }
  return half;
}

/// For rows λ x_i^e - a_i(x). At a positive root, sign · λ is at least each diagonal entry, and so at least the least.
std::optional<HalfLine> shifted_half_line(const std::vector<Row>& rows, int sign) {
  HalfLine half{sign};
  for (int i = 0; i < std::ssize(rows); ++i) {
    const Row& row = rows[i];
    const Term* lead = diagonal_lead(row, i);
    if (lead == nullptr) return std::nullopt;
    half.row_signs.push_back(-sign * lead->sign_for(1));
    Rational shift = 0;
    for (const Term& term : row) {
      if (!term.monomial.is_power_of(i) && term.sign_for(1) != half.row_signs.back()) return std::nullopt;
      if (term.monomial.is_power_of(i) && term.power == 0) shift = *term.exact / *lead->exact * sign;
    }
    half.shift = i == 0 ? shift : std::max(half.shift, shift);
  }
  return half;
}

/// Whether some row that has two powers of λ is reached from every row.
bool has_common_row(const std::vector<Row>& rows) {
  const int k = static_cast<int>(rows.size());
  std::vector<Support> reached(k);
  Support common;
  for (int i = 0; i < k; ++i) {
    reached[i].insert(i);
    for (const Term& term : rows[i]) {
      for (const int j : term.monomial) reached[i].insert(j);
      if (term.power != rows[i][0].power) common.insert(i);
    }
  }
  for (int via = 0; via < k; ++via) {
    for (Support& set : reached) {
      if (set.contains(via)) set |= reached[via];
    }
  }
  for (const Support& set : reached) common &= set;
  return !common.empty();
}

}  // namespace

std::optional<std::vector<HalfLine>> perron_half_lines(const Subproblem& subproblem) {
  const std::vector<Row>& rows = subproblem.equations;
  const auto is_alike = [&](const Row& row) { return !row.empty() && degree_in_x(row) == degree_in_x(rows[0]); };
  if (!subproblem.free.empty() || !std::ranges::all_of(rows, is_alike)) return std::nullopt;
  std::vector<HalfLine> halves;
  for (const int sign : {1, -1}) {
    if (std::optional<HalfLine> half = halves.empty() ? shifted_half_line(rows, sign) : std::nullopt)
      halves.push_back(*half);
  }
  if (halves.empty()) {
    for (const int side : {-1, 1}) {
      std::optional<HalfLine> half = monotone_half_line(rows, side, 1);
      if (!half) half = monotone_half_line(rows, side, -1);
      if (is_ruled_out(subproblem, side)) continue;
      if (!half) return std::nullopt;
      halves.push_back(std::move(*half));
    }
    if (!is_ruled_out(subproblem, 0)) return std::nullopt;
  }
  return has_common_row(rows) ? std::optional(std::move(halves)) : std::nullopt;
}

MetzlerRows::MetzlerRows(const System& system) : spoilers_(system.size()) {
  for (int i = 0; i < system.size(); ++i) {
    const Row& row = system.rows()[i];
    const auto is_lead = [&](const Term& term) { return term.power == 1 && term.monomial == Monomial().times(i); };
    const auto lead = std::find_if(row.begin(), row.end(), is_lead);
    if (lead == row.end()) {
      spoilers_[i] = {single(i), single(i)};
      continue;
    }
    for (const Term& term : row) {
      const int j = *term.monomial.begin();
      if (j == i && term.power <= 1) continue;
      const bool like_lead = (term.mantissa > 0) == (lead->mantissa > 0);
      if (term.power > 0 || !like_lead) spoilers_[i][0].insert(j);
      if (term.power > 0 || like_lead) spoilers_[i][1].insert(j);
    }
  }
}

int MetzlerRows::sign_on(const Support& support) const {
  const auto is_spoiled = [&](int side) {
    return support.any_of([&](int i) { return meet(spoilers_[i][side], support); });
  };
  return !is_spoiled(1) ? 1 : !is_spoiled(0) ? -1 : 0;
}

}  // namespace paretoeig
