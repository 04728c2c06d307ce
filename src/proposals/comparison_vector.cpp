#include "proposals/comparison_vector.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "arithmetic/roundoff.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr int most_power_steps = 40;
constexpr int most_eliminated = 1000;

void scale_to_one(std::span<const RatioRow* const> rows, std::vector<double>& v) {
  double largest = 0;
  for (const RatioRow* row : rows) largest = std::max(largest, v[row->index]);
  for (const RatioRow* row : rows) v[row->index] /= largest;
}

/// The power method, until all rows lean one way. Returns that way.
std::optional<Dominant> iterate(std::span<const RatioRow* const> rows, int steps, std::vector<double>& v) {
  std::vector<double> next(rows.size());
  for (int step = 0; step < steps; ++step) {
    std::size_t above = 0;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      const double value = value_at(*rows[r], v);
      const double own = diagonal_term(*rows[r], v);
      above += value > own ? 1 : 0;
      next[r] = rows[r]->degree == 1 ? value + own / 4 : std::pow(value + own / 4, 1.0 / rows[r]->degree);
    }
    if (above == 0 || above == rows.size()) return above == 0 ? Dominant::diagonal_term : Dominant::other_terms;
    for (std::size_t r = 0; r < rows.size(); ++r) v[rows[r]->index] = next[r];
    scale_to_one(rows, v);
  }
  return std::nullopt;
}

/// For linear rows: elimination on s - R, with s just off 1. If all pivots are positive, its inverse is non-negative
/// and takes ones to a v with R v < s v. The first pivot that is not gives a v with R v ≥ s v.
Dominant eliminate(std::span<const RatioRow* const> rows, Dominant wanted, std::vector<double>& v) {
  const std::size_t k = rows.size();
  const double margin = 16 * static_cast<double>(k + 16) * unit_roundoff;
  thread_local std::vector<double> entries;
  entries.assign(k * (k + 1), 0);
  const auto row_at = [&](std::size_t r) { return &entries[r * (k + 1)]; };
  for (std::size_t r = 0; r < k; ++r) v[rows[r]->index] = static_cast<double>(r + 1);  // for now, each one's place
  std::size_t last = 0;
  for (; last < k; ++last) {
    if (last % 128 == 127) throw_if_stopped();
    double* row = row_at(last);
    for (const RatioTerm& term : rows[last]->terms) {
      if (v[term.first] > 0) row[static_cast<std::size_t>(v[term.first]) - 1] = -term.ratio;
    }
    row[last] = wanted == Dominant::diagonal_term ? 1 - margin : 1 + margin;
    row[k] = 1;
    for (std::size_t p = 0; p < last; ++p) {
      if (row[p] == 0) continue;
      const double* above = row_at(p);
      const double factor = row[p] / above[p];
#pragma omp simd
      for (std::size_t c = p + 1; c <= k; ++c) row[c] -= factor * above[c];
    }
    if (!(row[last] > 0)) break;
  }
  for (std::size_t r = last; r < k; ++r) v[rows[r]->index] = r == last ? 1 : 0;
  for (std::size_t r = last; r-- > 0;) {
    double sum = last == k ? row_at(r)[k] : 0;
    for (std::size_t c = r + 1; c < k; ++c) sum -= row_at(r)[c] * v[rows[c]->index];
    v[rows[r]->index] = sum / row_at(r)[r];
  }
  scale_to_one(rows, v);
  return last == k ? Dominant::diagonal_term : Dominant::other_terms;
}

}  // namespace

bool propose_comparisons(std::span<const RatioRow* const> rows, int size, Dominant dominant,
                         const std::function<bool(std::span<const double>)>& checker) {
  if (rows.empty()) return false;
  std::vector<double> v(size);
  std::size_t terms = 0;
  for (const RatioRow* row : rows) v[row->index] = 1, terms += row->terms.size();
  const bool can_eliminate = rows[0]->degree == 1 && std::ssize(rows) <= most_eliminated;
  // The power method gets about a third of the work of an elimination.
  const std::size_t fair_steps = 1 + rows.size() * rows.size() * rows.size() / (30 * terms + 30);
  const int steps = can_eliminate ? static_cast<int>(std::min<std::size_t>(fair_steps, 8)) : most_power_steps;
  std::optional<Dominant> leaning = iterate(rows, steps, v);
  if (leaning == dominant && checker(v)) return true;
  if (!can_eliminate || (leaning && leaning != dominant)) return false;
  return eliminate(rows, dominant, v) == dominant && checker(v);
}

}  // namespace paretoeig
