/// Cubic Hermite extrapolation of a path in P^(k-1) × P¹ from its last two points and tangents.
#include <span>

#include "simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

template <class T>
class Predictor {
 public:
  explicit Predictor(int unknowns) : unknowns_(unknowns), cubics_(unknowns + 2) {}

  /// Puts a lane at the start of a path. Its first step must have length 0, which yields the tangent.
  void restart(int lane, std::span<const std::complex<double>> point) {
    const Mask<T> here = hn::Eq(hn::Iota(Tag<T>(), 0), all<T>(lane));
    const Complex<T> zero = constant<T>(0);
    for (std::size_t j = 0; j < cubics_.size(); ++j) {
      Cubic& cubic = cubics_[j];
      cubic = {select(here, constant<T>(point[j]), cubic.point), select(here, zero, cubic.tangent),
               select(here, zero, cubic.second), select(here, zero, cubic.third)};
    }
  }

  void get(int lane, std::span<std::complex<double>> point) const {
    for (std::size_t j = 0; j < cubics_.size(); ++j) point[j] = cubics_[j].point.get(lane);
  }

  /// The point expected after s has fallen by `step`.
  void predict(Vector<T> step, Complex<T>* point) const {
    const Vector<T> t = hn::Neg(step);
    for (const Cubic& cubic : cubics_) {
      *point++ = mul_add(mul_add(mul_add(cubic.third, t, cubic.second), t, cubic.tangent), t, cubic.point);
    }
  }

  /// Moves the accepted lanes to the point that `step` led to.
  void advance(Mask<T> accepted, Vector<T> step, const Complex<T>* point, const Complex<T>* tangent) {
    const Vector<T> per_step = hn::IfThenElseZero(hn::Gt(step, all<T>(0)), all<T>(1) / step);
    advance_part(0, unknowns_, accepted, per_step, point, tangent);
    advance_part(unknowns_, unknowns_ + 2, accepted, per_step, point, tangent);
  }

 private:
  /// Taylor coefficients in s.
  struct Cubic {
    Complex<T> point;
    Complex<T> tangent;
    Complex<T> second;
    Complex<T> third;
  };

  /// One projective factor. Interpolation needs both points in one affine chart: that of the new point z, z^H y = 1.
  void advance_part(int begin, int end, Mask<T> accepted, Vector<T> per_step, const Complex<T>* point,
                    const Complex<T>* tangent) {
    Vector<T> squares = all<T>(0);
    Complex<T> along_old = constant<T>(0);
    Complex<T> along_old_tangent = constant<T>(0);
    Complex<T> along_tangent = constant<T>(0);
    for (int j = begin; j < end; ++j) {
      const Complex<T> dual = conj(point[j]);
      squares = squares + norm(point[j]);
      along_old = mul_add(dual, cubics_[j].point, along_old);
      along_old_tangent = mul_add(dual, cubics_[j].tangent, along_old_tangent);
      along_tangent = mul_add(dual, tangent[j], along_tangent);
    }
    const Vector<T> length = hn::Sqrt(squares);
    const Vector<T> shrink = all<T>(1) / length;
    const Complex<T> inverse = reciprocal(along_old);
    const Complex<T> rescale = inverse * length;
    const Complex<T> old_drift = along_old_tangent * inverse;
    const Complex<T> drift = along_tangent * (shrink * shrink);
    for (int j = begin; j < end; ++j) {
      Cubic& cubic = cubics_[j];
      const Complex<T> z = point[j] * shrink;
      const Complex<T> slope = neg_mul_add(drift, z, tangent[j] * shrink);
      const Complex<T> old_z = cubic.point * rescale;
      const Complex<T> old_slope = neg_mul_add(old_drift, old_z, cubic.tangent * rescale);
      const Complex<T> chord = (old_z - z) * per_step;
      const Complex<T> cubic_part = mul_add(chord, all<T>(-2), slope + old_slope);
      cubic = {select(accepted, z, cubic.point), select(accepted, slope, cubic.tangent),
               select(accepted, (chord - slope - cubic_part) * per_step, cubic.second),
               select(accepted, cubic_part * (per_step * per_step), cubic.third)};
    }
  }

  int unknowns_;
  std::vector<Cubic> cubics_;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
