/// Real and complex numbers with one independent problem in each lane of a vector register.
///
/// Highway compiles a kernel's source once for each instruction set, so this guard toggles. The other -inl headers need
/// none, as each is included once in a source.
#if defined(PARETOEIG_SIMD_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef PARETOEIG_SIMD_LANES
#undef PARETOEIG_SIMD_LANES
#else
#define PARETOEIG_SIMD_LANES
#endif

#include <hwy/highway.h>

#include <complex>
#include <cstring>
#include <vector>

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::ScalableTag<T>;
template <class T>
using Vector = hn::Vec<Tag<T>>;
template <class T>
using Mask = hn::Mask<Tag<T>>;
template <class T>
inline constexpr int lane_count = static_cast<int>(hn::MaxLanes(Tag<T>()));

/// The sizes for which kernels are unrolled. Others, and all on a processor without vectors, take the general kernel.
inline constexpr int largest_unrolled = HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128 ? 0 : 11;

template <class T>
HWY_INLINE Vector<T> all(double value) {
  return hn::Set(Tag<T>(), static_cast<T>(value));
}

template <class T>
HWY_INLINE bool any(Mask<T> mask) {
  return !hn::AllFalse(Tag<T>(), mask);
}

// Kernels count on a value-initialised Real or Complex being zero. Highway's vectors for NEON have an empty constructor
// of their own, in which GCC lets that zero go. On x86 they have none, and an array that is not initialised stays free.
#undef PARETOEIG_ZERO_LANES
#if HWY_ARCH_X86
#define PARETOEIG_ZERO_LANES
#else
#define PARETOEIG_ZERO_LANES = hn::Zero(Tag<T>())
#endif

/// A vector in memory, whose lanes can be reached one by one.
template <class T>
struct alignas(sizeof(Vector<T>)) Real {
  Vector<T> all PARETOEIG_ZERO_LANES;

  [[nodiscard]] HWY_INLINE T get(int lane) const {
    T value;
    std::memcpy(&value, reinterpret_cast<const char*>(this) + lane * sizeof(T), sizeof(T));
    return value;
  }
  HWY_INLINE void set(int lane, double value) {
    const auto narrow = static_cast<T>(value);
    std::memcpy(reinterpret_cast<char*>(this) + lane * sizeof(T), &narrow, sizeof(T));
  }
};

template <class T>
struct alignas(sizeof(Vector<T>)) Complex {
  Vector<T> re PARETOEIG_ZERO_LANES;
  Vector<T> im PARETOEIG_ZERO_LANES;

  [[nodiscard]] HWY_INLINE std::complex<double> get(int lane) const {
    return {Real<T>{re}.get(lane), Real<T>{im}.get(lane)};
  }
  HWY_INLINE void set(int lane, std::complex<double> value) {
    const auto here = hn::Eq(hn::Iota(Tag<T>(), 0), all<T>(lane));
    re = hn::IfThenElse(here, all<T>(value.real()), re);
    im = hn::IfThenElse(here, all<T>(value.imag()), im);
  }
};

template <class T>
HWY_INLINE Complex<T> constant(std::complex<double> value) {
  return {all<T>(value.real()), all<T>(value.imag())};
}

template <class T>
HWY_INLINE Complex<T> operator+(const Complex<T>& a, const Complex<T>& b) {
  return {a.re + b.re, a.im + b.im};
}

template <class T>
HWY_INLINE Complex<T> operator-(const Complex<T>& a, const Complex<T>& b) {
  return {a.re - b.re, a.im - b.im};
}

template <class T>
HWY_INLINE Complex<T> operator-(const Complex<T>& a) {
  return {hn::Neg(a.re), hn::Neg(a.im)};
}

template <class T>
HWY_INLINE Complex<T> operator*(const Complex<T>& a, const Complex<T>& b) {
  return {hn::NegMulAdd(a.im, b.im, a.re * b.re), hn::MulAdd(a.im, b.re, a.re * b.im)};
}

template <class T>
HWY_INLINE Complex<T> operator*(const Complex<T>& a, Vector<T> b) {
  return {a.re * b, a.im * b};
}

/// a·b + c
template <class T>
HWY_INLINE Complex<T> mul_add(const Complex<T>& a, const Complex<T>& b, const Complex<T>& c) {
  return {hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, c.re)),
          hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, c.im))};
}

template <class T>
HWY_INLINE Complex<T> mul_add(const Complex<T>& a, Vector<T> b, const Complex<T>& c) {
  return {hn::MulAdd(a.re, b, c.re), hn::MulAdd(a.im, b, c.im)};
}

/// c - a·b
template <class T>
HWY_INLINE Complex<T> neg_mul_add(const Complex<T>& a, const Complex<T>& b, const Complex<T>& c) {
  return {hn::MulAdd(a.im, b.im, hn::NegMulAdd(a.re, b.re, c.re)),
          hn::NegMulAdd(a.im, b.re, hn::NegMulAdd(a.re, b.im, c.im))};
}

template <class T>
HWY_INLINE Complex<T> conj(const Complex<T>& a) {
  return {a.re, hn::Neg(a.im)};
}

/// |a|²
template <class T>
HWY_INLINE Vector<T> norm(const Complex<T>& a) {
  return hn::MulAdd(a.re, a.re, a.im * a.im);
}

/// |Re a| + |Im a|, which is at least |a|.
template <class T>
HWY_INLINE Vector<T> magnitude(const Complex<T>& a) {
  return hn::Abs(a.re) + hn::Abs(a.im);
}

template <class T>
HWY_INLINE Complex<T> reciprocal(const Complex<T>& a) {
  return conj(a) * (all<T>(1) / norm(a));
}

template <class T>
HWY_INLINE Complex<T> select(Mask<T> mask, const Complex<T>& yes, const Complex<T>& no) {
  return {hn::IfThenElse(mask, yes.re, no.re), hn::IfThenElse(mask, yes.im, no.im)};
}

// The same operations on real numbers, for algorithms that serve both.

template <class T>
HWY_INLINE Real<T> operator*(const Real<T>& a, const Real<T>& b) {
  return {a.all * b.all};
}

template <class T>
HWY_INLINE Real<T> neg_mul_add(const Real<T>& a, const Real<T>& b, const Real<T>& c) {
  return {hn::NegMulAdd(a.all, b.all, c.all)};
}

template <class T>
HWY_INLINE Vector<T> norm(const Real<T>& a) {
  return a.all * a.all;
}

template <class T>
HWY_INLINE Real<T> reciprocal(const Real<T>& a) {
  return {all<T>(1) / a.all};
}

template <class T>
HWY_INLINE Real<T> select(Mask<T> mask, const Real<T>& yes, const Real<T>& no) {
  return {hn::IfThenElse(mask, yes.all, no.all)};
}

/// The larger of two bounds, or NaN if either is: the processor's own maximum may drop a NaN.
template <class V>
HWY_INLINE V larger(V a, V b) {
  return hn::IfThenElse(hn::Ge(a, b), a, hn::IfThenElse(hn::Lt(a, b), b, a + b));
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
