/// Real matrices with one support of a MatrixPolynomial in each lane.
#include "problem/layouts/matrix_polynomial.hpp"
#include "simd/eliminate-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

using V = Vector<double>;

class LaneMatrix {
 public:
  LaneMatrix(int rows, int columns) : columns_(columns), entries_(static_cast<std::size_t>(rows) * columns) {}

  HWY_INLINE V& operator()(int i, int j) { return entries_[i * columns_ + j].all; }
  HWY_INLINE Real<double>* row(int i) { return &entries_[static_cast<std::size_t>(i) * columns_]; }
  void clear() {
    for (Real<double>& entry : entries_) entry.all = all<double>(0);
  }
  /// Of the square block at the left, with the other columns as right-hand sides.
  void solve(int size) { eliminate<double>(entries_.data(), size, columns_, columns_); }

 private:
  int columns_;
  std::vector<Real<double>> entries_;
};

/// Fills the k × (d+1)k matrix (T_d, T_0, T_1, ..., T_(d-1)). Lanes past the last support repeat it.
inline void gather(const MatrixPolynomial& matrix, std::span<const Support> supports, LaneMatrix& blocks) {
  const int k = supports[0].size();
  std::vector<int> indices;
  indices.reserve(k);
  for (int lane = 0; lane < lane_count<double>; ++lane) {
    indices.clear();
    supports[std::min<std::size_t>(lane, supports.size() - 1)].for_each([&](int i) { indices.push_back(i); });
    for (int i = 0; i < k; ++i) {
      Real<double>* target = blocks.row(i);
      for (int block = 0; block <= matrix.degree; ++block, target += k) {
        const double* source = matrix.row(block == 0 ? matrix.degree : block - 1, indices[i]);
        for (int j = 0; j < k; ++j) target[j].set(lane, source[indices[j]]);
      }
    }
  }
}

HWY_INLINE V load(const Eigensystems& systems, std::size_t place) {
  return hn::LoadU(Tag<double>(), &systems.numbers[place]);
}
HWY_INLINE void store(V value, Eigensystems& systems, std::size_t place) {
  hn::StoreU(value, Tag<double>(), &systems.numbers[place]);
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
