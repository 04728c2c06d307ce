#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problem/data/lambda_range.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

/// What λ^power, in a row of this degree that is raised to d, adds to its p-th Bernstein coefficient: C(d - degree,
/// p - power) / C(d, p), at most 1. The binomials are exact up to d = 50, and within a dozen roundings each beyond. So
/// it takes at most d roundings.
[[nodiscard]] double raised_weight(int power, int degree, int d, int p);

/// A problem of order 2 in Bernstein form. On each half-line, with x and the rows scaled by powers of two, each w_i is
/// a positive multiple of row i of
///
///   Σ_p C(d, p) t^p (1 - t)^(d-p) N_p x,
///
/// and on a range of t the same holds with the control matrices M_k = Σ_p blend[k][p] N_p, which are means of the N_p.
/// A row of lower degree than d is raised to it, so that it does not vanish at infinity.
class ControlNet {
 public:
  /// The rows are linear in x. `lambda_shift` is chosen from the data unless it is given.
  explicit ControlNet(const System& system, std::optional<int> lambda_shift = {});

  [[nodiscard]] int size() const { return size_; }
  /// At least 1.
  [[nodiscard]] int degree() const { return degree_; }
  /// The whole of one half-line.
  [[nodiscard]] LambdaRange half_line(int sign) const { return {sign, lambda_shift_}; }

  /// Rows are padded with zeros to this length, a multiple of any vector's.
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] const double* row(int sign, int p, int i) const { return &entries_[place(sign, p, i)]; }
  /// Fills the (d + 1)² weights, by rows.
  void blend(const Subinterval& range, std::span<double> weights) const;

  /// No entry is larger in size, and it is at least 1.
  [[nodiscard]] double largest() const { return largest_; }
  /// An entry of an M_k, computed from `row` and `blend` in any order, errs by less than this.
  [[nodiscard]] double entry_error() const;
  /// Positive weights of the rows that undo the scaling's damage to the form x·w.
  [[nodiscard]] const std::vector<double>& form_weights() const { return form_weights_; }

  /// A relative change of the data that `entry_error` is to allow for.
  double uncertainty = 0;

 private:
  [[nodiscard]] std::size_t place(int sign, int p, int i) const {
    return (static_cast<std::size_t>((sign > 0 ? degree_ + 1 : 0) + p) * size_ + i) * stride_;
  }

  int size_;
  int degree_ = 1;
  int stride_;
  int lambda_shift_ = 0;
  double largest_ = 1;
  std::vector<double> entries_;
  std::vector<double> form_weights_;
};

}  // namespace paretoeig
