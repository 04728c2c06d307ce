#include "certify/existence/small_inverse.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// target -= factor · source
void subtract_multiple(double* target, double factor, const double* source, int length) {
#pragma omp simd
  for (int j = 0; j < length; ++j) target[j] -= factor * source[j];
}

double row_norm(const double* row, int length) {
  double sum = 0;
  for (int j = 0; j < length; ++j) sum += std::abs(row[j]);
  return sum;
}

}  // namespace

void SmallInverse::start(int size) {
  k_ = size;
  matrix_.assign(static_cast<std::size_t>(k_) * k_, 0);
}

/// Gauss-Jordan elimination in place. For a dozen unknowns a library's set-up would cost more than the work.
double SmallInverse::invert() {
  inverse_ = matrix_;
  pivots_.resize(k_);
  const auto row = [&](int i) { return &inverse_[static_cast<std::size_t>(i) * k_]; };
  for (int p = 0; p < k_; ++p) {
    if (k_ > 128) throw_if_stopped();
    int best = p;
    for (int i = p + 1; i < k_; ++i) best = std::abs(row(i)[p]) > std::abs(row(best)[p]) ? i : best;
    pivots_[p] = best;
    if (best != p) std::swap_ranges(row(p), row(p) + k_, row(best));
    const double scale = 1 / std::exchange(row(p)[p], 1);
    for (int j = 0; j < k_; ++j) row(p)[j] *= scale;
    for (int i = 0; i < k_; ++i) {
      const double factor = row(i)[p];
      if (i == p || factor == 0) continue;
      subtract_multiple(row(i), factor, row(p), k_);
      row(i)[p] = -factor * scale;
    }
  }
  for (int p = k_ - 1; p >= 0; --p) {
    for (int i = 0; pivots_[p] != p && i < k_; ++i) std::swap(row(i)[p], row(i)[pivots_[p]]);
  }
  double norm = 0;
  for (int i = 0; i < k_; ++i) norm = larger_bound(norm, row_norm(row(i), k_));
  return norm;
}

double SmallInverse::defect() {
  double norm = 0;
  for (int i = 0; i < k_; ++i) {
    if (k_ > 128) throw_if_stopped();
    values_.assign(k_, 0);
    values_[i] = 1;
    for (int l = 0; l < k_; ++l) {
      subtract_multiple(values_.data(), inverse_[static_cast<std::size_t>(i) * k_ + l],
                        &matrix_[static_cast<std::size_t>(l) * k_], k_);
    }
    norm = larger_bound(norm, row_norm(values_.data(), k_));
  }
  return norm;
}

double SmallInverse::apply(std::span<const double> vector, std::vector<double>& product) const {
  product.assign(k_, 0);
  double length = 0;
  for (int i = 0; i < k_; ++i) {
    const double* factors = &inverse_[static_cast<std::size_t>(i) * k_];
    for (int j = 0; j < k_; ++j) product[i] += factors[j] * vector[j];
    length = larger_bound(length, std::abs(product[i]));
  }
  return length;
}

}  // namespace paretoeig
