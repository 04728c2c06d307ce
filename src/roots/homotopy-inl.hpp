/// Newton's method on the homotopy H = (1 - s) f + s g, which leads from the start system at s = 1 to the target at 0.
#include <cmath>

#include "roots/start_system.hpp"
#include "simd/eliminate-inl.hpp"
#include "simd/evaluate-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

template <class T>
class Homotopy {
 public:
  Homotopy(const DenseSystem& target, const StartSystem& start)
      : target_(target),
        evaluate_(target, target.row_factors),
        stride_(target.size + 3),
        matrix_(static_cast<std::size_t>(target.size + 1) * stride_),
        lower_powers_(target.size + 1),
        powers_(target.size + 1),
        rows_(target.size) {
    for (int i = 0; i < target.size; ++i) {
      rows_[i] = {constant<T>(start.gamma[i]), constant<T>(start.gamma[i] * start.mu[i]), constant<T>(start.beta[i])};
    }
  }

  /// Makes one Newton step and returns its squared length. The step is orthogonal to the point in x and in λ, so huge
  /// and infinite eigenvalues are ordinary points. The same factorisation gives the tangent, d(point)/ds, if wanted.
  Vector<T> correct(Complex<T>* point, Vector<T> s, Complex<T>* tangent) {
    const int k = target_.size;
    const Complex<T> u0 = -conj(point[k + 1]);
    const Complex<T> u1 = conj(point[k]);
    evaluate_(point, u0, u1, all<T>(1) - s, matrix_.data(), stride_);
    target_.normalisation.empty() ? add_start_system(point, u0, u1, s) : add_normalised_start_system(point, u0, u1, s);
    Complex<T>* border = &matrix_[static_cast<std::size_t>(k) * stride_];
    for (int j = 0; j < k; ++j) border[j] = conj(point[j]);
    border[k] = border[k + 1] = border[k + 2] = constant<T>(0);
    eliminate<T>(matrix_.data(), k + 1, tangent == nullptr ? k + 2 : k + 3, stride_);

    Vector<T> length = norm(border[k + 1]);
    const Complex<T>* row = matrix_.data();
    for (int j = 0; j < k; ++j, row += stride_) {
      length = length + norm(row[k + 1]);
      point[j] = point[j] - row[k + 1];
      if (tangent != nullptr) tangent[j] = row[k + 2];
    }
    point[k] = neg_mul_add(border[k + 1], u0, point[k]);
    point[k + 1] = neg_mul_add(border[k + 1], u1, point[k + 1]);
    if (tangent != nullptr) {
      tangent[k] = border[k + 2] * u0;
      tangent[k + 1] = border[k + 2] * u1;
    }
    return length;
  }

 private:
  struct StartRow {
    Complex<T> gamma;
    Complex<T> gamma_mu;
    Complex<T> beta;
  };

  /// Completes the rows to (∂H/∂x, ∂H/∂λ, H, -∂H/∂s).
  void add_start_system(const Complex<T>* point, const Complex<T>& u0, const Complex<T>& u1, Vector<T> s) {
    const int k = target_.size;
    const int d = target_.lambda_degree;
    for (int j = 0; j < k; ++j) {
      Complex<T> power = point[j];
      for (int factor = 2; factor < target_.x_degree; ++factor) power = power * point[j];
      if (target_.x_degree == 1) power = constant<T>(1);
      lower_powers_[j] = power * (s * all<T>(target_.x_degree));
      powers_[j] = power * point[j];
    }
    const Complex<T> top0 = evaluate_.lambda0_power(d);
    const Complex<T> top1 = evaluate_.lambda1_power(d);
    const Complex<T> slope0 = evaluate_.lambda0_power(d - 1) * u0 * (s * all<T>(d));
    const Complex<T> slope1 = evaluate_.lambda1_power(d - 1) * u1 * (s * all<T>(d));
    Complex<T>* row = matrix_.data();
    for (int i = 0; i < k; ++i, row += stride_) {
      const int next = i + 1 < k ? i + 1 : 0;
      const StartRow& start = rows_[i];
      const Complex<T> in_lambda = neg_mul_add(start.gamma_mu, top0, start.gamma * top1);
      const Complex<T> in_x = neg_mul_add(start.beta, powers_[next], powers_[i]);
      row[i] = mul_add(in_lambda, lower_powers_[i], row[i]);
      row[next] = neg_mul_add(in_lambda * start.beta, lower_powers_[next], row[next]);
      row[k] = mul_add(neg_mul_add(start.gamma_mu, slope0, start.gamma * slope1), in_x, row[k]);
      const Complex<T> difference = neg_mul_add(in_lambda, in_x, row[k + 1]);  // f - g
      row[k + 1] = mul_add(difference, hn::Neg(s), row[k + 1]);
      row[k + 2] = difference;
    }
  }

  void add_normalised_start_system(const Complex<T>* point, const Complex<T>& u0, const Complex<T>& u1, Vector<T> s) {
    const int k = target_.size;
    const int e = target_.x_degree;
    Complex<T> along = constant<T>(0);
    for (int j = 0; j < k; ++j) along = mul_add(point[j], all<T>(target_.normalisation[j]), along);
    Complex<T> lower = constant<T>(1);  // ℓ^(e-2)
    for (int factor = 2; factor < e; ++factor) lower = lower * along;
    Complex<T>* row = matrix_.data();
    for (int i = 0; i < k; ++i, row += stride_) {
      Complex<T> own = rows_[i].gamma;  // γ x_i^(e-1)
      for (int factor = 1; factor < e; ++factor) own = own * point[i];
      const Complex<T> weighted = rows_[i].gamma * rows_[i].beta * lower;
      const Complex<T> other = weighted * along;
      const Complex<T> through_form = weighted * point[k + 1] * point[i] * (s * all<T>(1 - e));
      for (int j = 0; j < k; ++j) row[j] = mul_add(through_form, all<T>(target_.normalisation[j]), row[j]);
      row[i] = mul_add(neg_mul_add(other, point[k + 1], own * point[k] * all<T>(e)), s, row[i]);
      row[k] = mul_add(neg_mul_add(other, u1, own * u0) * point[i], s, row[k]);
      const Complex<T> difference = neg_mul_add(neg_mul_add(other, point[k + 1], own * point[k]), point[i], row[k + 1]);
      row[k + 1] = mul_add(difference, hn::Neg(s), row[k + 1]);
      row[k + 2] = difference;
    }
  }

  const DenseSystem& target_;
  Evaluator<T> evaluate_;
  int stride_;
  std::vector<Complex<T>> matrix_;
  std::vector<Complex<T>> lower_powers_;  // s·e·x_j^(e-1)
  std::vector<Complex<T>> powers_;        // x_j^e
  std::vector<StartRow> rows_;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
