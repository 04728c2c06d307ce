#include "problem/rows/equilibration.hpp"

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr int most_sweeps = 40;
/// In binary digits. Norms that are nearer than this to their aim are left alone.
constexpr double even_enough = 0.8;

/// A Euclidean norm that neither overflows nor underflows.
class WideNorm {
 public:
  void add(double mantissa, int exponent) {
    if (empty() || exponent > exponent_) {
      squares_ = empty() ? 0 : std::ldexp(squares_, 2 * (exponent_ - exponent));
      exponent_ = exponent;
    }
    squares_ += std::ldexp(mantissa * mantissa, 2 * (exponent - exponent_));
  }
  [[nodiscard]] bool empty() const { return squares_ == 0; }
  [[nodiscard]] double log2() const { return exponent_ + std::log2(squares_) / 2; }

 private:
  double squares_ = 0;
  int exponent_ = 0;
};

/// The norms of the groups into which `group_of(term, row)` sorts the terms.
template <class Group>
std::vector<WideNorm> norms_by(const std::vector<Row>& system, const Equilibration& shifts, int groups,
                               Group group_of) {
  std::vector<WideNorm> norms(groups);
  for (int i = 0; i < std::ssize(system); ++i) {
    if (i % 16 == 0) throw_if_stopped();
    for (const Term& term : system[i]) norms[group_of(term, i)].add(term.mantissa, shifts.exponent_of(term, i));
  }
  return norms;
}

/// Brings the norms to their mean, and with `to_one` that mean to 1. Returns whether any had to be evened.
bool even_out(const std::vector<WideNorm>& norms, std::vector<int>& shifts, bool to_one) {
  double sum = 0;
  int count = 0;
  for (const WideNorm& norm : norms) {
    sum += norm.empty() ? 0 : norm.log2();
    count += norm.empty() ? 0 : 1;
  }
  bool changed = false;
  for (std::size_t i = 0; i < norms.size(); ++i) {
    if (norms[i].empty()) continue;
    const double excess = norms[i].log2() - sum / count;
    if (to_one) shifts[i] -= static_cast<int>(std::lround(sum / count));
    if (std::abs(excess) < even_enough) continue;
    shifts[i] -= static_cast<int>(std::lround(excess));
    changed = true;
  }
  return changed;
}

bool even_out_powers(const std::vector<Row>& system, Equilibration& shifts) {
  const auto norms = norms_by(system, shifts, limits::degree + 1, [](const Term& term, int) { return term.power; });
  const auto occurs = [](const WideNorm& norm) { return !norm.empty(); };
  const auto lowest = std::find_if(norms.begin(), norms.end(), occurs);
  if (std::count_if(lowest, norms.end(), occurs) < 2) return false;
  const auto highest = std::find_if(norms.rbegin(), norms.rend(), occurs).base() - 1;
  const auto change =
      static_cast<int>(std::lround((lowest->log2() - highest->log2()) / static_cast<double>(highest - lowest)));
  shifts.lambda += change;
  return change != 0;
}

}  // namespace

Equilibration equilibrate(const std::vector<Row>& system, std::optional<int> lambda_shift) {
  const int n = static_cast<int>(system.size());
  Equilibration shifts{std::vector<int>(n), std::vector<int>(n), lambda_shift.value_or(0)};
  const auto even_rows = [&] {
    return even_out(norms_by(system, shifts, n, [](const Term&, int i) { return i; }), shifts.rows, true);
  };
  const auto column_of = [](const Term& term, int) { return *term.monomial.begin(); };
  bool changed = true;
  for (int sweep = 0; changed && sweep < most_sweeps; ++sweep) {
    changed = !lambda_shift && even_out_powers(system, shifts);
    changed = even_rows() || changed;
    changed = even_out(norms_by(system, shifts, n, column_of), shifts.columns, false) || changed;
  }
  if (changed) even_rows();  // so that no entry is much above 1
  return shifts;
}

}  // namespace paretoeig
