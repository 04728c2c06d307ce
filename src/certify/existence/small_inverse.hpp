#pragma once

#include <span>
#include <vector>

namespace paretoeig {

/// The larger, or NaN if either is.
[[nodiscard]] inline double larger_bound(double a, double b) { return a >= b ? a : a < b ? b : a + b; }

/// An approximate inverse Y of a matrix J of doubles, with maximum norms as computed. It keeps its memory from one to
/// the next.
class SmallInverse {
 public:
  /// J, by rows, starts as zero.
  void start(int size);
  [[nodiscard]] double* row(int i) { return &matrix_[static_cast<std::size_t>(i) * k_]; }
  /// Returns |Y|.
  double invert();
  /// |I - Y J|
  [[nodiscard]] double defect();
  /// Returns |product|.
  double apply(std::span<const double> vector, std::vector<double>& product) const;

 private:
  int k_ = 0;
  std::vector<double> matrix_;
  std::vector<double> inverse_;
  std::vector<int> pivots_;
  std::vector<double> values_;
};

}  // namespace paretoeig
