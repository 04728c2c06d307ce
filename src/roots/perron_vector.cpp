/// Noda's iteration: inverse iteration whose shift is the greatest of (N x)_i / x_i. That is above the Perron root, so
/// the shifted matrix is an M-matrix, which needs no pivoting, and x stays positive. It converges quadratically.
#include "roots/positive_root.hpp"

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// Cheap ones, which bring the first shift near.
constexpr int power_steps = 4;
constexpr int most_noda_steps = 50;
/// Of the ratios, relative to the matrix. The step that is taken from there about squares it.
constexpr double last_spread = 1e-7;

class Noda {
 public:
  double run(const MatrixPolynomial& matrix, const Support& support, int sign, std::vector<double>& x) {
    const double floor = gather(matrix, support, sign);
    x.assign(k_, 1);
    y_.resize(k_);
    const double largest_sum = multiply(x).second;
    for (int step = 0; step < power_steps; ++step) {
      if (step > 0) apply(x);
      for (int i = 0; i < k_; ++i) x[i] = y_[i] * (1 / largest_sum) + 0.125 * x[i];
    }
    auto [least, greatest] = multiply(x);
    for (int step = 0; step < most_noda_steps && greatest - least > 1e-15 * greatest; ++step) {
      const bool is_last = greatest - least <= last_spread * greatest;
      solve(greatest * (1 + 1e-14), x);  // so that rounding leaves the pivots positive
      std::tie(least, greatest) = multiply(x);
      if (is_last) break;
    }
    return sign * (floor + (least + greatest) / 2);
  }

 private:
  double* row(std::vector<double>& matrix, int i) const { return &matrix[static_cast<std::size_t>(i) * k_]; }

  /// N less its least diagonal entry, which is returned.
  double gather(const MatrixPolynomial& matrix, const Support& support, int sign) {
    k_ = support.size();
    entries_.resize(static_cast<std::size_t>(k_) * k_);
    double* entry = entries_.data();
    support.for_each([&](int i) {
      const double scale = -sign / matrix.row(1, i)[i];
      support.for_each([&, source = matrix.row(0, i)](int j) { *entry++ = scale * source[j]; });
    });
    double floor = HUGE_VAL;
    for (int i = 0; i < k_; ++i) floor = std::min(floor, row(entries_, i)[i]);
    for (int i = 0; i < k_; ++i) row(entries_, i)[i] -= floor;
    return floor;
  }

  /// y = N x
  void apply(const std::vector<double>& x) {
    for (int i = 0; i < k_; ++i) {
      const double* entries = row(entries_, i);
      double sum = 0;
#pragma omp simd reduction(+ : sum)
      for (int j = 0; j < k_; ++j) sum += entries[j] * x[j];
      y_[i] = sum;
    }
  }

  /// The same. Returns the least and the greatest ratio.
  std::pair<double, double> multiply(const std::vector<double>& x) {
    apply(x);
    std::pair<double, double> ends(HUGE_VAL, 0);
    for (int i = 0; i < k_; ++i) ends = {std::min(ends.first, y_[i] / x[i]), std::max(ends.second, y_[i] / x[i])};
    return ends;
  }

  /// x becomes a multiple of (shift - N)^-1 x, with 1 for its last component.
  void solve(double shift, std::vector<double>& x) {
    factors_ = entries_;
    for (int p = 0; p + 1 < k_; ++p) {
      if (k_ > 128) throw_if_stopped();
      double* top = row(factors_, p);
      top[p] = 1 / (shift - top[p]);
      for (int i = p + 1; i < k_; ++i) {
        double* below = row(factors_, i);
        const double factor = below[p] * top[p];
        if (factor == 0) continue;
#pragma omp simd
        for (int j = p + 1; j < k_; ++j) below[j] += factor * top[j];
        x[i] += factor * x[p];
      }
    }
    const double scale = std::max(0.0, shift - factors_.back()) / x.back();
    x.back() = 1;
    for (int p = k_ - 2; p >= 0; --p) {
      double sum = scale * x[p];
      for (int j = p + 1; j < k_; ++j) sum += row(factors_, p)[j] * x[j];
      x[p] = sum * row(factors_, p)[p];
    }
  }

  int k_ = 0;
  std::vector<double> entries_;
  std::vector<double> factors_;
  std::vector<double> y_;
};

}  // namespace

double perron_vector(const MatrixPolynomial& matrix, const Support& support, int sign, std::vector<double>& x) {
  thread_local Noda noda;
  return noda.run(matrix, support, sign, x);
}

}  // namespace paretoeig
