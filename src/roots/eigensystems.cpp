/// The companion matrix is brought to Hessenberg form. Its eigenvalues come from the QR iteration, and each vector
/// from Hyman's recurrence, which takes the same steps in every lane.
#include "roots/eigensystems.hpp"

#include "host/stop.hpp"
#include "simd/instruction_set.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "roots/eigensystems.cpp"
#include <hwy/foreach_target.h>

#include "roots/francis-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {
namespace {

class Eigensolver {
 public:
  Eigensolver(int k, int n) : k_(k), n_(n), blocks_(k, k + n), h_(n + k, n), work_(4, n), vector_(n), francis_(n) {}

  void run(const MatrixPolynomial& matrix, std::span<const Support> supports, Eigensystems& systems,
           std::size_t first) {
    gather(matrix, supports.subspan(first), blocks_);
    blocks_.solve(k_);
    h_.clear();
    for (int i = 0; i < n_ - k_; ++i) h_(i, i + k_) = all<double>(1);
    for (int i = 0; i < k_; ++i) {
      for (int j = 0; j < n_; ++j) h_(n_ - k_ + i, j) = hn::Neg(blocks_(i, k_ + j));
      h_(n_ + i, i) = all<double>(1);
    }
    for (int column = 0; column + 2 < n_; ++column) clear_below_subdiagonal(column);
    francis_.run(h_, work_.row(real_parts), work_.row(imaginary_parts));
    for (int i = 1; i < n_; ++i) work_(inverses, i) = all<double>(1) / h_(i, i - 1);
    for (int j = 0; j < n_; ++j) store_root(j, systems, first);
  }

 private:
  enum WorkRow { reflector, real_parts, imaginary_parts, inverses };

  /// A Householder similarity. The k rows under the matrix follow it, and so map its vectors back to x.
  void clear_below_subdiagonal(int column) {
    const int top = column + 1;
    Real<double>* HWY_RESTRICT v = work_.row(reflector);
    V squares = all<double>(0);
    for (int i = top; i < n_; ++i) {
      v[i].all = h_(i, column);
      squares = hn::MulAdd(v[i].all, v[i].all, squares);
    }
    const V length = hn::CopySign(hn::Sqrt(squares), v[top].all);
    v[top].all = v[top].all + length;
    const V scale = all<double>(1) / (v[top].all * length);
    h_(top, column) = hn::Neg(length);
    const auto reflect = [&](Real<double>* entries, std::ptrdiff_t step) HWY_ATTR {
      V along = all<double>(0);
      for (int i = top; i < n_; ++i) along = hn::MulAdd(v[i].all, entries[i * step].all, along);
      along = along * scale;
      for (int i = top; i < n_; ++i) entries[i * step].all = hn::NegMulAdd(along, v[i].all, entries[i * step].all);
    };
    for (int j = top; j < n_; ++j) reflect(h_.row(0) + j, n_);
    for (int i = 0; i < n_ + k_; ++i) reflect(h_.row(i), 1);
  }

  void store_root(int j, Eigensystems& systems, std::size_t first) {
    const Complex<double> lambda{work_(real_parts, j), work_(imaginary_parts, j)};
    Complex<double>* HWY_RESTRICT v = vector_.data();
    v[n_ - 1] = constant<double>(1);
    V size = all<double>(1);
    for (int i = n_ - 1; i > 0; --i) {
      const Real<double>* row = h_.row(i);
      Complex<double> sum = constant<double>(0);
      for (int l = n_ - 1; l >= i; --l) sum = mul_add(v[l], row[l].all, sum);
      v[i - 1] = (lambda * v[i] - sum) * work_(inverses, i);
      size = hn::Max(size, magnitude(v[i - 1]));
    }
    const V shrink = all<double>(1) / size;
    const Mask<double> second = hn::Lt(lambda.im, all<double>(0));
    for (int l = 0; l < n_; ++l) v[l].re = hn::IfThenElse(second, hn::Neg(v[l].im), v[l].re);
    for (int i = 0; i < k_; ++i) {
      const Real<double>* row = h_.row(n_ + i);
      V sum = all<double>(0);
      for (int l = 0; l < n_; ++l) sum = hn::MulAdd(row[l].all, v[l].re, sum);
      store(sum * shrink, systems, systems.component(i, j) + first);
    }
    store(lambda.re, systems, systems.real_part(j) + first);
    store(lambda.im, systems, systems.imaginary_part(j) + first);
  }

  int k_;
  int n_;
  LaneMatrix blocks_;
  LaneMatrix h_;
  LaneMatrix work_;
  std::vector<Complex<double>> vector_;
  Francis francis_;
};

}  // namespace

void find_in_lanes(const MatrixPolynomial& matrix, std::span<const Support> supports, Eigensystems& systems) {
  Eigensolver solver(systems.k, systems.count);
  for (std::size_t first = 0; first < supports.size(); first += lane_count<double>)
    solver.run(matrix, supports, systems, first);
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretoeig {

void find_eigensystems(const MatrixPolynomial& matrix, std::span<const Support> supports, Eigensystems& systems) {
  PARETOEIG_DISPATCH(find_in_lanes)(matrix, supports, systems);
}

}  // namespace paretoeig
#endif
