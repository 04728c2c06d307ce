#include "certify/exclusion/farkas.hpp"

#include "arithmetic/roundoff.hpp"
#include "host/stop.hpp"
#include "simd/instruction_set.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "certify/exclusion/farkas.cpp"
#include <hwy/foreach_target.h>

#include <cmath>

#include "simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

/// sum[j] += Σ factor(r) · rows[r · stride + j] over the r in `chosen`, for j from `begin` to `end`, multiples of 16.
void add_rows(const double* rows, int stride, std::span<const int> chosen, const double* factors, int begin, int end,
              double* sum) {
  const Tag<double> tag;
  constexpr int width = lane_count<double>;
  for (int j = begin; j < end; j += 2 * width) {
    Vector<double> left = hn::LoadU(tag, sum + j);
    Vector<double> right = hn::LoadU(tag, sum + j + width);
    for (const int r : chosen) {
      const double* row = rows + static_cast<std::ptrdiff_t>(r) * stride + j;
      left = hn::MulAdd(hn::Set(tag, factors[r]), hn::LoadU(tag, row), left);
      right = hn::MulAdd(hn::Set(tag, factors[r]), hn::LoadU(tag, row + width), right);
    }
    hn::StoreU(left, tag, sum + j);
    hn::StoreU(right, tag, sum + j + width);
  }
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretoeig {

FarkasChecker::FarkasChecker(const ControlNet& net)
    : net_(net),
      weights_(static_cast<std::size_t>(net.degree() + 1) * (net.degree() + 1)),
      products_(static_cast<std::size_t>(net.degree() + 1) * net.stride()),
      factor_(static_cast<std::size_t>(net.size()) * net.stride()) {
  indices_.reserve(2 * static_cast<std::size_t>(net.size()));
}

bool FarkasChecker::blend(const Subinterval& range) {
  if (range == blended_) return true;
  if (range.shift != net_.half_line(1).shift || !range.is_valid()) return false;
  net_.blend(range, weights_);
  blended_ = range;
  return true;
}

bool FarkasChecker::is_certificate(const Subinterval& range, std::span<const IndexState> states,
                                   std::span<const double> u) {
  const int n = net_.size();
  const int terms = net_.degree() + 1;
  const int stride = net_.stride();
  double norm = 0;
  indices_.clear();
  for (int i = 0; i < n; ++i) {
    if (u[i] < 0 && states[i] != IndexState::tight) return false;
    if (u[i] != 0) indices_.push_back(i);
    norm += std::abs(u[i]);
  }
  if (!(norm > 1e-100 && norm < 1e100) || !blend(range))
    return false;  // so nothing overflows, and underflow is negligible
  std::fill(products_.begin(), products_.end(), 0);
  for (int p = 0; p < terms; ++p) {
    PARETOEIG_DISPATCH(add_rows)
    (net_.row(range.sign, p, 0), stride, indices_, u.data(), 0, stride, &products_[p * stride]);
  }
  // The product with u adds n roundings to those of an entry. The factor 2 covers those of the bound itself.
  const double error = 2 * norm * (net_.entry_error() + n * unit_roundoff * net_.largest());
  for (int k = 0; k < terms; ++k) {
    for (int j = 0; j < n; ++j) {
      double entry = 0;
      for (int p = 0; p < terms; ++p) entry += weights_[k * terms + p] * products_[p * stride + j];
      if (!(entry < -error || states[j] == IndexState::zero)) return false;
    }
  }
  return true;
}

// If Cholesky's method runs to its end on a computed matrix S of size s, then S + E is positive semidefinite with
// |E_ij| ≤ γ sqrt(S_ii S_jj) and γ ≤ 2(s + 3)u (Demmel), so ‖E‖ ≤ γ s max S_ii. It is run with more than that, and more
// than the norm of the entries' own errors, taken off the diagonal.
bool FarkasChecker::is_definite(const Subinterval& range, std::span<const IndexState> states) {
  if (!blend(range)) return false;
  const int terms = net_.degree() + 1;
  const int stride = net_.stride();
  const std::vector<double>& scale = net_.form_weights();  // powers of two, at most 1
  indices_.clear();
  for (int i = 0; i < net_.size(); ++i) {
    if (states[i] != IndexState::zero) indices_.push_back(i);
  }
  const int s = static_cast<int>(indices_.size());
  for (int place = 0; place < s; ++place) indices_.push_back(place);
  const double shift = 2 * s * (2 * net_.entry_error() + 4 * (s + 4) * unit_roundoff * net_.largest());
  for (int k = 0; k < terms; ++k) {
    for (int a = 0; a < s; ++a) {  // row a of the upper factor
      if (a % 256 == 255) throw_if_stopped();
      const int i = indices_[a];
      double* row = &factor_[static_cast<std::size_t>(a) * stride];
      std::fill_n(row, stride, 0);
      for (int p = 0; p < terms; ++p) {
        const double* matrix = net_.row(range.sign, p, 0);
        const double weight = weights_[k * terms + p];
        for (int b = a; b < s; ++b) {
          const std::ptrdiff_t j = indices_[b];
          row[b] += weight * (scale[i] * matrix[static_cast<std::ptrdiff_t>(i) * stride + j] +
                              scale[j] * matrix[j * stride + i]);
        }
      }
      row[a] -= shift;
      for (int q = 0; q < a; ++q) products_[q] = -factor_[static_cast<std::size_t>(q) * stride + a];
      PARETOEIG_DISPATCH(add_rows)
      (factor_.data(), stride, std::span(indices_).subspan(s, a), products_.data(), a / 16 * 16, (s + 15) / 16 * 16,
       row);
      shortfall_ = s - a;
      if (!(row[a] > shift)) return false;
      const double inverse = 1 / std::sqrt(row[a]);
      for (int b = a + 1; b < s; ++b) row[b] *= inverse;
    }
  }
  return true;
}

}  // namespace paretoeig
#endif
