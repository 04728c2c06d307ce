/// The eigenvalues of one Hessenberg matrix in each lane, by Francis's double-shift QR iteration.
///
/// The lanes sweep together, over the largest block that any of them has left. Each has its own shifts and deflates by
/// itself: a zero on the subdiagonal ends its bulge, and the reflections past that are made the identity.
#include "simd/matrix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

class Francis {
 public:
  /// A spare row and column of zeros let the last reflection be like the others.
  explicit Francis(int size) : size_(size), h_(size + 1, size + 1) {}

  /// A lane that does not converge gets wrong values, which the certifier will refuse.
  void run(LaneMatrix& hessenberg, Real<double>* real, Real<double>* imaginary) {
    h_.clear();
    for (int i = 0; i < size_; ++i) {
      for (int j = std::max(i - 1, 0); j < size_; ++j) h_(i, j) = hessenberg(i, j);
    }
    last_.all = all<double>(size_ - 1);
    int last = size_ - 1;
    for (int sweeps = 0; sweeps < 8 + 4 * size_; ++sweeps) {
      last = deflate(last);
      if (last < 2) break;
      sweep(last);
    }
    read_blocks(real, imaginary);
  }

 private:
  /// Looser than rounding: the certifier needs far less, and it saves a sweep in ten.
  static constexpr double negligible = 1e-13;

  HWY_INLINE Mask<double> is_negligible(int i) {
    return hn::Le(hn::Abs(h_(i, i - 1)), (hn::Abs(h_(i, i)) + hn::Abs(h_(i - 1, i - 1))) * all<double>(negligible));
  }

  /// Splits off what has converged, takes each lane's shifts, and returns the last row that any lane still works on.
  int deflate(int last) {
    int largest = 0;
    for (int i = last; i >= 2; --i) {
      const Mask<double> here = hn::Eq(last_.all, all<double>(i));
      if (!any<double>(here)) continue;
      const Mask<double> one = hn::And(here, is_negligible(i));
      const Mask<double> two = hn::AndNot(one, hn::And(here, is_negligible(i - 1)));
      h_(i, i - 1) = hn::IfThenZeroElse(one, h_(i, i - 1));
      h_(i - 1, i - 2) = hn::IfThenZeroElse(two, h_(i - 1, i - 2));
      last_.all = hn::IfThenElse(one, all<double>(i - 1), hn::IfThenElse(two, all<double>(i - 2), last_.all));
      trace_.all = hn::IfThenElse(here, h_(i, i) + h_(i - 1, i - 1), trace_.all);
      determinant_.all =
          hn::IfThenElse(here, h_(i, i) * h_(i - 1, i - 1) - h_(i, i - 1) * h_(i - 1, i), determinant_.all);
      if (largest == 0 && any<double>(hn::Eq(last_.all, all<double>(i)))) largest = i;
    }
    return largest;
  }

  void sweep(int last) {
    const Mask<double> working = hn::Ge(last_.all, all<double>(2));
    V x = h_(0, 0) * (h_(0, 0) - trace_.all) + h_(0, 1) * h_(1, 0) + determinant_.all;
    V y = hn::IfThenElseZero(working, h_(1, 0) * (h_(0, 0) + h_(1, 1) - trace_.all));
    V z = hn::IfThenElseZero(working, h_(1, 0) * h_(2, 1));
    for (int p = 0; p < last; ++p) {
      Real<double>* HWY_RESTRICT a = h_.row(p);
      Real<double>* HWY_RESTRICT b = h_.row(p + 1);
      Real<double>* HWY_RESTRICT c = h_.row(p + 2);
      // The reflection I - scale·v vᵀ, with v = (x + length, y, z), takes (x, y, z) to (-length, 0, 0).
      const V below = hn::MulAdd(y, y, z * z);
      const Mask<double> acts = hn::Gt(below, all<double>(0));
      const V length = hn::CopySign(hn::Sqrt(hn::MulAdd(x, x, below)), x);
      const V first = x + length;
      const V scale = hn::IfThenElseZero(acts, all<double>(1) / (first * length));
      if (p > 0) {
        a[p - 1].all = hn::IfThenElse(acts, hn::Neg(length), x);
        b[p - 1].all = c[p - 1].all = all<double>(0);
      }
      const V u0 = first * scale;
      const V u1 = y * scale;
      const V u2 = z * scale;
      const auto reflect = [&](V& r0, V& r1, V& r2) HWY_ATTR {
        const V along = hn::MulAdd(r2, z, hn::MulAdd(r1, y, r0 * first));
        r0 = hn::NegMulAdd(along, u0, r0);
        r1 = hn::NegMulAdd(along, u1, r1);
        r2 = hn::NegMulAdd(along, u2, r2);
      };
      for (int j = p; j <= last; ++j) reflect(a[j].all, b[j].all, c[j].all);
      Real<double>* row = h_.row(std::min(p + 3, last)) + p;
      for (int i = std::min(p + 3, last); i >= 0; --i) {  // upwards: the next reflection waits for the lowest rows
        reflect(row[0].all, row[1].all, row[2].all);
        if (i > 0) row -= size_ + 1;
      }
      x = h_(p + 1, p);
      y = h_(p + 2, p);
      z = p + 3 <= last ? h_(p + 3, p) : all<double>(0);
    }
  }

  void read_blocks(Real<double>* real, Real<double>* imaginary) {
    for (int j = 0; j < size_; ++j) {
      real[j].all = h_(j, j);
      imaginary[j].all = all<double>(0);
    }
    for (int j = 0; j + 1 < size_; ++j) {
      const Mask<double> block = hn::Gt(hn::Abs(h_(j + 1, j)), all<double>(0));
      const V mean = (h_(j, j) + h_(j + 1, j + 1)) * all<double>(0.5);
      const V discriminant = hn::MulAdd(h_(j, j) - mean, h_(j, j) - mean, h_(j, j + 1) * h_(j + 1, j));
      const V root = hn::Sqrt(hn::Abs(discriminant));
      const V along_real = hn::IfThenElseZero(hn::Ge(discriminant, all<double>(0)), root);
      real[j].all = hn::IfThenElse(block, mean + along_real, real[j].all);
      real[j + 1].all = hn::IfThenElse(block, mean - along_real, real[j + 1].all);
      imaginary[j].all = hn::IfThenElse(block, root - along_real, imaginary[j].all);
      imaginary[j + 1].all = hn::IfThenElseZero(block, along_real - root);
    }
  }

  Real<double> last_{};  // of the block that each lane works on
  Real<double> trace_{};
  Real<double> determinant_{};
  int size_;
  LaneMatrix h_;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
