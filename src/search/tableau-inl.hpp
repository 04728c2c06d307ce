/// A dense tableau for the dual simplex method: each basic variable is its value plus a combination of the others.
///
/// It is stored by columns. A pivot then keeps the pivot column in registers, and gets every row's norm, which the
/// choice of the next pivot needs, without a sum across lanes.
#include <algorithm>
#include <cstring>

#include "simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

/// Numbers in whole vectors, aligned.
template <class T>
class Padded {
 public:
  explicit Padded(std::size_t count) : vectors_((count + lane_count<T> - 1) / lane_count<T>) {}
  HWY_INLINE T* data() { return reinterpret_cast<T*>(vectors_.data()); }
  [[nodiscard]] HWY_INLINE const T* data() const { return reinterpret_cast<const T*>(vectors_.data()); }
  HWY_INLINE T& operator[](std::size_t i) { return data()[i]; }
  HWY_INLINE const T& operator[](std::size_t i) const { return data()[i]; }
  HWY_INLINE Vector<T>& vector(std::size_t i) { return vectors_[i].all; }

 private:
  std::vector<Real<T>> vectors_;
};

template <class T>
class Tableau {
 public:
  static constexpr int lanes = lane_count<T>;
  static constexpr int gone = INT32_MIN;

  /// Variables below `columns` start as columns, and the others as rows.
  Tableau(int rows, int columns)
      : rows_(rows),
        vectors_((rows + lanes - 1) / lanes),
        cells_(static_cast<std::size_t>(columns) * height()),
        values_(height()),
        norms_(height()),
        costs_(columns),
        line_(columns + lanes),
        scores_(std::max(columns, rows)),
        places_(rows + columns),
        row_variables_(rows),
        column_variables_(columns) {}

  [[nodiscard]] HWY_INLINE int height() const { return vectors_ * lanes; }
  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] HWY_INLINE T* column(int c) { return cells_.data() + static_cast<std::ptrdiff_t>(c) * height(); }
  [[nodiscard]] T& value(int r) { return values_[r]; }
  [[nodiscard]] T& cost(int c) { return costs_[c]; }
  /// A row, the complement of a column, or `gone`.
  [[nodiscard]] int place(int variable) const { return places_[variable]; }
  [[nodiscard]] int column_variable(int c) const { return column_variables_[c]; }
  /// After `measure`.
  [[nodiscard]] T squared_norm(int r) const { return norms_[r]; }
  /// After `read_row`.
  [[nodiscard]] T entry(int c) const { return line_[c]; }

  /// Leaves no column, and every row at zero.
  void clear() {
    const int first = static_cast<int>(column_variables_.size());
    columns_ = free_ = 0;
    std::fill_n(places_.begin(), first, gone);
    std::fill_n(values_.data(), height(), 0);
    for (int r = 0; r < rows_; ++r) places_[row_variables_[r] = first + r] = r;
  }

  /// Before any is barred. The caller fills it.
  T* add_column(int variable) {
    column_variables_[columns_] = variable;
    places_[variable] = ~columns_;
    free_ = ++columns_;
    return column(columns_ - 1);
  }

  void copy(const Tableau& other) {
    columns_ = other.columns_;
    free_ = other.free_;
    std::memcpy(cells_.data(), other.cells_.data(), sizeof(T) * columns_ * height());
    std::memcpy(values_.data(), other.values_.data(), sizeof(T) * height());
    std::memcpy(costs_.data(), other.costs_.data(), sizeof(T) * free_);
    places_ = other.places_;
    row_variables_ = other.row_variables_;
    column_variables_ = other.column_variables_;
  }

  /// Holds a column's variable at zero. The column is kept, as it is a part of every certificate.
  void bar(int c) { exchange(c, --free_); }

  /// The same, for a variable that no certificate needs.
  void drop(int c) {
    bar(c);
    exchange(free_, --columns_);
    places_[column_variables_[columns_]] = gone;
  }

  /// The squared norm of each row's part of this sign, in the columns that are not barred.
  void measure(T sign) {
    for (int v = 0; v < vectors_; ++v) {
      std::array<V, 2> sums{all<T>(tiny), all<T>(0)};  // two chains hide the latency
      const auto add = [&](V& sum, int c) HWY_ATTR {
        const V cell = cells_.vector(static_cast<std::size_t>(c) * vectors_ + v);
        const V part = sign > 0 ? hn::Max(cell, all<T>(0)) : hn::Min(cell, all<T>(0));
        sum = hn::MulAdd(part, part, sum);
      };
      for (int c = 0; c + 1 < free_; c += 2) add(sums[0], c), add(sums[1], c + 1);
      if (free_ % 2 == 1) add(sums[0], free_ - 1);
      norms_.vector(v) = sums[0] + sums[1];
    }
  }

  /// The row that is furthest below zero for the norm of its positive part, or -1. That norm must be at hand.
  HWY_INLINE int leaving(T tolerance) {
    V best = all<T>(0);
    for (int v = 0; v < vectors_; ++v) {
      const V value = values_.vector(v);
      scores_.vector(v) = hn::IfThenElseZero(hn::Lt(value, all<T>(-tolerance)), value * value / norms_.vector(v));
      best = hn::Max(scores_.vector(v), best);
    }
    return place_of_best(best, rows_);
  }

  /// The row in which a column is largest, among those where `allowed` is 1; -1 if it is not above `least` there.
  HWY_INLINE int largest_in(int c, Padded<T>& allowed, T least) {
    V best = all<T>(0);
    for (int v = 0; v < vectors_; ++v) {
      scores_.vector(v) =
          hn::Abs(cells_.vector(static_cast<std::size_t>(c) * vectors_ + v)) * allowed.vector(v) - all<T>(least);
      best = hn::Max(scores_.vector(v), best);
    }
    return place_of_best(best, rows_);
  }

  HWY_INLINE void read_row(int r) {
    const T* cell = cells_.data() + r;
    T* HWY_RESTRICT line = line_.data();
    const std::ptrdiff_t step = height();
#pragma GCC unroll 4
    for (int c = 0; c < columns_; ++c) line[c] = cell[c * step];
  }

  /// The dual ratio test on the row that was read, for moving its variable up or down; -1 if no column can. Costs are
  /// raised by `slack`, which favours large pivots.
  HWY_INLINE int entering(T sign, T least_pivot, T slack) {
    V best = all<T>(0);
    for (int v = 0; v * lanes < free_; ++v) {
      const V entry = line_.vector(v) * all<T>(sign);
      const Mask<T> usable = hn::And(hn::Gt(entry, all<T>(least_pivot)), hn::FirstN(Tag<T>(), free_ - v * lanes));
      scores_.vector(v) = hn::IfThenElseZero(usable, entry / (costs_.vector(v) + all<T>(slack)));
      best = hn::Max(scores_.vector(v), best);
    }
    return place_of_best(best, free_);
  }

  /// Exchanges the variables of the row that was read and of a column. With `Measured`, it does `measure(1)` too.
  template <bool Measured>
  HWY_INLINE void pivot(int r, int c) {
    const T inverse = 1 / line_[c];
    const T step = -values_[r] * inverse;
    const T price = costs_[c];
    for (int v = 0; v * lanes < columns_; ++v) line_.vector(v) = line_.vector(v) * all<T>(-inverse);
    for (int v = 0; v * lanes < free_; ++v) {
      costs_.vector(v) = hn::Max(hn::MulAdd(line_.vector(v), all<T>(price), costs_.vector(v)), all<T>(0));
    }
    costs_[c] = price * std::abs(inverse);
    line_[c] = inverse;
    int v = 0;
    for (; v + block <= vectors_; v += block) update<block, Measured>(v, r, c, step);
    if (vectors_ - v == 3) update<3, Measured>(v, r, c, step);
    if (vectors_ - v == 2) update<2, Measured>(v, r, c, step);
    if (vectors_ - v == 1) update<1, Measured>(v, r, c, step);
    std::swap(row_variables_[r], column_variables_[c]);
    places_[row_variables_[r]] = r;
    places_[column_variables_[c]] = ~c;
  }

 private:
  using V = Vector<T>;
  /// The vectors of a column that are in registers at once.
  static constexpr int block = 4;
  static constexpr double tiny = 1e-12;

  void exchange(int a, int b) {
    if (a == b) return;
    for (int v = 0; v < vectors_; ++v) {
      std::swap(cells_.vector(static_cast<std::size_t>(a) * vectors_ + v),
                cells_.vector(static_cast<std::size_t>(b) * vectors_ + v));
    }
    std::swap(costs_[a], costs_[b]);
    std::swap(column_variables_[a], column_variables_[b]);
    places_[column_variables_[a]] = ~a;
    places_[column_variables_[b]] = ~b;
  }

  /// Of the first positive score that is as large as any of `best`. Never out of range, whatever NaN has done.
  HWY_INLINE int place_of_best(V best, int count) {
    best = hn::MaxOfLanes(Tag<T>(), best);
    if (!(hn::GetLane(best) > 0)) return -1;
    for (int v = 0; v * lanes < count; ++v) {
      const auto lane = static_cast<int>(hn::FindFirstTrue(Tag<T>(), hn::Eq(scores_.vector(v), best)));
      if (lane >= 0) return v * lanes + lane < count ? v * lanes + lane : -1;
    }
    return -1;
  }

  /// Adds line[j] times the pivot column to each column j. With 1 added to the pivot itself, that gives the new pivot
  /// row too; and the pivot column's own new entries come from starting it at minus the unit vector.
  template <int Count, bool Measured>
  HWY_INLINE void update(int first, int r, int c, T step) {
    const Tag<T> tag;
    std::array<V, Count> along;
    std::array<V, Count> sums;
    T* own = column(c) + first * lanes;
#pragma GCC unroll 4
    for (int v = 0; v < Count; ++v) {
      const Mask<T> here = hn::Eq(hn::Iota(tag, static_cast<T>((first + v) * lanes)), all<T>(r));
      along[v] = hn::Load(tag, own + v * lanes) + hn::IfThenElseZero(here, all<T>(1));
      hn::Store(hn::IfThenElseZero(here, all<T>(-1)), tag, own + v * lanes);
      values_.vector(first + v) = hn::MulAdd(along[v], all<T>(step), values_.vector(first + v));
      sums[v] = all<T>(tiny);
    }
    const T* HWY_RESTRICT line = line_.data();
    T* HWY_RESTRICT cell = cells_.data() + first * lanes;
    const std::ptrdiff_t stride = height();
    const int measured = Measured ? free_ : 0;
    const int columns = columns_;
    for (int j = 0; j < measured; ++j, cell += stride) {
      const V factor = hn::Set(tag, line[j]);
#pragma GCC unroll 4
      for (int v = 0; v < Count; ++v) {
        const V entry = hn::MulAdd(along[v], factor, hn::Load(tag, cell + v * lanes));
        hn::Store(entry, tag, cell + v * lanes);
        sums[v] = hn::MulAdd(hn::Max(entry, all<T>(0)), entry, sums[v]);
      }
    }
    for (int j = measured; j < columns; ++j, cell += stride) {
      const V factor = hn::Set(tag, line[j]);
#pragma GCC unroll 4
      for (int v = 0; v < Count; ++v)
        hn::Store(hn::MulAdd(along[v], factor, hn::Load(tag, cell + v * lanes)), tag, cell + v * lanes);
    }
#pragma GCC unroll 4
    for (int v = 0; v < (Measured ? Count : 0); ++v) norms_.vector(first + v) = sums[v];
  }

  int rows_;
  int vectors_;
  int columns_ = 0;
  int free_ = 0;  // the columns before this one are not barred
  Padded<T> cells_;
  Padded<T> values_;
  Padded<T> norms_;
  Padded<T> costs_;
  Padded<T> line_;
  Padded<T> scores_;
  std::vector<int> places_;
  std::vector<int> row_variables_;
  std::vector<int> column_variables_;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
