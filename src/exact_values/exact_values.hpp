/// From a listed eigenvalue of a matrix problem to the algebraic number that it is.
#pragma once

#include "exact_values/linear_rows.hpp"
#include "host/monitor.hpp"
#include "problem/data/sparse_spectrum.hpp"

namespace paretoeig {

struct ExactPair {
  RealAlgebraic value;
  PolynomialRow x{};
};

/// Values that differ by less than a double can show have the same enclosure. So they are taken in turn from the end
/// that is asked for, and each is the first eigenvalue of its enclosure and its support that comes after the last.
class ExactFinder {
 public:
  /// Without `wants_vectors`, the only root of a determinant in an enclosure is taken at its word, and has no x.
  ExactFinder(LinearRows& rows, const Question& asked, bool wants_vectors);

  /// The places of so many listed values, in the order in which they must be taken.
  [[nodiscard]] std::vector<std::size_t> order(std::size_t count) const;
  /// Nothing if there is none on any support.
  [[nodiscard]] std::optional<ExactPair> next(const Interval& enclosure, const std::vector<int>& support);

 private:
  [[nodiscard]] std::optional<ExactPair> in_branch(const IndexBranch& branch, const RealSpan& span);
  [[nodiscard]] std::optional<ExactPair> by_sweep(const IndexBranch& branch, const RealSpan& span) const;

  LinearRows& rows_;
  RealSpan window_;
  bool goes_up_;
  bool wants_vectors_;
  std::optional<RealAlgebraic> last_;
};

[[nodiscard]] RealSpan window_of(const Question& question);

/// Fills in Spectrum::exact_values, as far as a stop allows.
void add_exact_values(const Problem& problem, SparseSpectrum& spectrum, Monitor& monitor);

}  // namespace paretoeig
