#include "certify/exclusion/dominance.hpp"

#include "arithmetic/roundoff.hpp"

namespace paretoeig {
namespace {

/// Above this, what underflows in a sum does not matter.
constexpr double least_power = 1e-250;
}  // namespace

// All terms are positive, so each side's relative error is below its count of roundings. As v ≤ 1, what underflows
// stays negligible.
bool shows_dominance(std::span<const RatioRow* const> rows, std::span<const double> v, Dominant dominant) {
  bool any = false;
  for (const RatioRow* row : rows) {
    if (dominant == Dominant::other_terms && v[row->index] == 0) continue;
    const double own = diagonal_term(*row, v);
    const double margin = 1 + 2 * (static_cast<double>(row->terms.size()) + 2 * row->degree + 8) * unit_roundoff;
    const double others = value_at(*row, v);
    const bool holds = dominant == Dominant::diagonal_term ? others * margin < own : others > own * margin;
    if (!(v[row->index] > 0 && v[row->index] <= 1 && own > least_power && holds)) return false;
    any = true;
  }
  return any;
}

bool has_dominance(std::span<const RatioRow* const> rows, int size, Dominant dominant) {
  return propose_comparisons(rows, size, dominant,
                             [&](std::span<const double> v) { return shows_dominance(rows, v, dominant); });
}

}  // namespace paretoeig
