/// Gaussian elimination on one real or complex linear system in each lane.
#include "host/stop.hpp"
#include "simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

/// A row replaces the pivot row only when its entry is this many times larger in square: exchanges cost as much as
/// the elimination, and one lane that needs one makes all pay.
inline constexpr double pivot_threshold = 16;

/// Solves in place. The matrix has `size` rows of `stride` entries; its columns from `size` to `columns` are
/// right-hand sides, and become the solutions. A singular lane gets infinities or NaN and does not disturb the others.
template <class T, class Number>
HWY_INLINE void eliminate(Number* HWY_RESTRICT matrix, int size, int columns, int stride) {
  Number* top = matrix;
  for (int p = 0; p < size; ++p, top += stride) {
    if (size > 128) throw_if_stopped();
    Vector<T> bar = norm(top[p]) * all<T>(pivot_threshold);
    Number* row = top + stride;
    for (int i = p + 1; i < size; ++i, row += stride) {
      const Vector<T> candidate = norm(row[p]);
      const Mask<T> exchange = hn::Gt(candidate, bar);
      if (!any<T>(exchange)) continue;
      bar = hn::IfThenElse(exchange, candidate * all<T>(pivot_threshold), bar);
      for (int j = p; j < columns; ++j) {
        const Number upper = top[j];
        top[j] = select(exchange, row[j], upper);
        row[j] = select(exchange, upper, row[j]);
      }
    }
    const Number inverse = reciprocal(top[p]);
    for (int j = p + 1; j < columns; ++j) top[j] = top[j] * inverse;
    row = top + stride;
    for (int i = p + 1; i < size; ++i, row += stride) {
      const Number factor = row[p];
      for (int j = p + 1; j < columns; ++j) row[j] = neg_mul_add(factor, top[j], row[j]);
    }
  }
  for (int p = size - 1; p > 0; --p) {
    top -= stride;
    if (size > 128) throw_if_stopped();
    for (int j = size; j < columns; ++j) {
      const Number solved = top[j];
      Number* row = matrix;
      for (int i = 0; i < p; ++i, row += stride) row[j] = neg_mul_add(row[p], solved, row[j]);
    }
  }
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
