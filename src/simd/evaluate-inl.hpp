/// Values and derivatives of a DenseSystem, at one point in each lane.
#include <array>

#include "problem/layouts/dense_system.hpp"
#include "simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

template <class T>
class Evaluator {
 public:
  /// Row i is multiplied by row_factors[i].
  Evaluator(const DenseSystem& system, const std::vector<double>& row_factors)
      : system_(system),
        coefficients_(system.coefficients.size()),
        monomials_(system.monomials.size()),
        lambda0_powers_(system.lambda_degree + 1),
        lambda1_powers_(system.lambda_degree + 1),
        weights_(system.powers.size()),
        kernel_(kernel_for<largest_unrolled>(system.size)) {
    const std::size_t row_length = coefficients_.size() / system.size;
    for (int i = 0; i < system.size; ++i) {
      for (std::size_t c = i * row_length; c < (i + 1) * row_length; ++c) {
        coefficients_[c] = static_cast<T>(system.coefficients[c] * row_factors[i]);
      }
    }
  }

  /// At the point (x, λ0, λ1), fills row i of `matrix` with
  ///   scale·∂f_i/∂x_0, ..., scale·∂f_i/∂x_(k-1), scale·(the derivative of f_i along (u0, u1) in λ), f_i.
  void operator()(const Complex<T>* point, const Complex<T>& u0, const Complex<T>& u1, Vector<T> scale,
                  Complex<T>* matrix, int stride) {
    const int k = system_.size;
    const int d = system_.lambda_degree;
    lambda0_powers_[0] = lambda1_powers_[0] = monomials_[0] = constant<T>(1);
    for (int p = 1; p <= d; ++p) {
      lambda0_powers_[p] = lambda0_powers_[p - 1] * point[k];
      lambda1_powers_[p] = lambda1_powers_[p - 1] * point[k + 1];
    }
    for (std::size_t place = 0; place < weights_.size(); ++place) {
      const int p = system_.powers[place];
      Complex<T> slope = constant<T>(0);
      if (p < d) slope = lambda0_powers_[d - p - 1] * lambda1_powers_[p] * u0 * all<T>(d - p);
      if (p > 0) slope = mul_add(lambda0_powers_[d - p] * lambda1_powers_[p - 1] * u1, all<T>(p), slope);
      const Complex<T> value = lambda0_powers_[d - p] * lambda1_powers_[p];
      weights_[place] = {value, value * (scale * all<T>(system_.x_degree)), slope * scale};
    }
    const MonomialTable::Step* steps = system_.monomials.steps().data();
    Complex<T>* monomials = monomials_.data();
    for (int number = 1, end = system_.monomials.size(); number < end; ++number) {
      monomials[number] = monomials[steps[number].parent] * point[steps[number].unknown];
    }
    (this->*kernel_)(point, matrix, stride);
  }

  /// Powers of λ0 and λ1 at the last point.
  [[nodiscard]] const Complex<T>& lambda0_power(int p) const { return lambda0_powers_[p]; }
  [[nodiscard]] const Complex<T>& lambda1_power(int p) const { return lambda1_powers_[p]; }

 private:
  /// What the tensor of one power is multiplied by in f, in ∂f/∂x and in the derivative in λ.
  struct Weight {
    Complex<T> value;
    Complex<T> gradient;
    Complex<T> slope;
  };
  using Kernel = void (Evaluator::*)(const Complex<T>*, Complex<T>*, int) const;

  template <int K>
  static Kernel kernel_for(int size) {
    if constexpr (K < 2) {
      return &Evaluator::contract<0>;
    } else {
      return size == K ? &Evaluator::contract<K> : kernel_for<K - 1>(size);
    }
  }

  /// K is the size, or 0 for any size. With a fixed size the sums stay in registers.
  template <int K>
  void contract(const Complex<T>* HWY_RESTRICT x, Complex<T>* HWY_RESTRICT matrix, int stride) const {
    const int k = K > 0 ? K : system_.size;
    const int count = system_.monomial_count();
    const Complex<T>* HWY_RESTRICT monomials = monomials_.data() + system_.first_monomial();
    const Weight* const first_weight = weights_.data();
    const Weight* const last_weight = first_weight + weights_.size();
    const T* HWY_RESTRICT c = coefficients_.data();
    std::array<Complex<T>, (K > 0 ? K : DenseSystem::largest_size)> sums;
    for (int i = 0; i < k; ++i, matrix += stride) {
      for (int j = 0; j < k + 2; ++j) matrix[j] = constant<T>(0);
      for (const Weight* weight = first_weight; weight != last_weight; ++weight) {
#pragma GCC unroll 16
        for (int j = 0; j < k; ++j) sums[j] = monomials[0] * hn::Set(Tag<T>(), c[j]);
        c += k;
        for (int number = 1; number < count; ++number, c += k) {
          const Complex<T> monomial = monomials[number];
#pragma GCC unroll 16
          for (int j = 0; j < k; ++j) sums[j] = mul_add(monomial, hn::Set(Tag<T>(), c[j]), sums[j]);
        }
        std::array<Complex<T>, 2> halves{constant<T>(0), constant<T>(0)};  // two chains hide the latency
#pragma GCC unroll 16
        for (int j = 0; j < k; ++j) {
          halves[j % 2] = mul_add(sums[j], x[j], halves[j % 2]);
          matrix[j] = mul_add(sums[j], weight->gradient, matrix[j]);
        }
        const Complex<T> value = halves[0] + halves[1];
        matrix[k] = mul_add(value, weight->slope, matrix[k]);
        matrix[k + 1] = mul_add(value, weight->value, matrix[k + 1]);
      }
    }
  }

  const DenseSystem& system_;
  std::vector<T> coefficients_;
  std::vector<Complex<T>> monomials_;
  std::vector<Complex<T>> lambda0_powers_;
  std::vector<Complex<T>> lambda1_powers_;
  std::vector<Weight> weights_;
  Kernel kernel_;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
