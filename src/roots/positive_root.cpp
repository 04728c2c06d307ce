/// Newton's method on log(positive terms) = log(negative terms), in the logarithms of x and t. Each side is close to
/// the largest of some linear forms, so a step is as good far from the root as near it, and no range of sizes
/// overflows.
#include "roots/positive_root.hpp"

#include <algorithm>
#include <boost/multiprecision/mpfr.hpp>
#include <cmath>
#include <numbers>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

using Wide =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<1000>, boost::multiprecision::et_off>;

/// Where a coupling is weak, the equations are flat, and a full step would go far past the root.
constexpr double longest_step = 8;
constexpr int most_positive_steps = 300;

void assign_log(double& target, const Rational& size) {
  Scoped<arf_struct> rounded(arf_init, arf_clear);
  Integer exponent;
  arf_set_fmpq(rounded, raw(size), 53, ARF_RND_NEAR);
  arf_frexp(rounded, exponent, rounded);
  target = std::log(std::abs(arf_get_d(rounded, ARF_RND_NEAR))) + fmpz_get_d(exponent) * std::numbers::ln2;
}

void assign_log(Wide& target, const Rational& size) {
  arf_get_mpfr(target.backend().data(), arb_midref(to_ball(size, wide_bits)), MPFR_RNDN);
  target = log(abs(target));
}

void assign_log(double& target, const Term& term) {
  target = std::log(std::abs(term.mantissa)) + term.exponent * std::numbers::ln2;
}
void assign_log(Wide& target, const Term& term) { assign_log(target, *term.exact); }

Ball exponential(double value) {
  const double twos = std::floor(value / std::numbers::ln2);
  Ball ball;
  arb_set_d(ball, std::exp(value - twos * std::numbers::ln2));
  arb_mul_2exp_si(ball, ball, static_cast<slong>(twos));
  return ball;
}

Ball exponential(const Wide& value) {
  Ball ball;
  arf_set_mpfr(arb_midref(ball), Wide(exp(value)).backend().data());
  return ball;
}

template <class T>
class LogNewton {
 public:
  LogNewton(const std::vector<Row>& equations, const HalfLine& half)
      : k_(static_cast<int>(equations.size())),
        sides_(2 * equations.size()),
        point_(k_),
        matrix_(k_, std::vector<T>(k_ + 1)) {
    for (int i = 0; i < k_; ++i) {
      Rational diagonal = 0;
      const Monomial* own = nullptr;
      for (const Term& term : equations[i]) {
        const int sign = half.row_signs[i] * (half.sign < 0 && term.power % 2 == 1 ? -1 : 1);
        if (!half.shift.is_zero() && term.monomial.is_power_of(i)) {
          diagonal += *term.exact * sign * (term.power == 0 ? 1 : -half.shift);
          own = &term.monomial;
          if (term.power == 0) continue;
        }
        assign_log(add(i, sign * term.mantissa > 0, term.monomial, term.power), term);
      }
      if (!diagonal.is_zero()) assign_log(add(i, diagonal.sign() > 0, *own, 0), diagonal);
    }
  }

  /// The logarithms of t and of all x_j but x_0, which is 1.
  std::optional<std::vector<T>> run(const T& last_step) {
    using std::abs, std::isfinite;
    if (std::ranges::any_of(sides_, [](const auto& side) { return side.empty(); })) return std::nullopt;
    T radius = longest_step;
    std::vector<T> earlier(k_);
    for (int steps = 0; steps < most_positive_steps; ++steps) {
      if (steps > 8 || k_ > 30) throw_if_stopped();
      linearise();
      eliminate();
      T length = 0;
      T along = 0;
      for (int j = 0; j < k_; ++j) {
        length = std::max<T>(abs(matrix_[j][k_]), length);
        along += matrix_[j][k_] * earlier[j];
      }
      if (!isfinite(length + along)) return std::nullopt;
      if (length > radius) radius *= along < 0 ? 0.5 : 1.25;
      const T factor = length > radius ? T(radius / length) : T(1);
      for (int j = 0; j < k_; ++j) point_[j] -= earlier[j] = factor * matrix_[j][k_];
      if (length < last_step) return point_;
    }
    return std::nullopt;
  }

 private:
  struct Summand {
    const Monomial* monomial;
    int power;
    T log_size;
  };

  T& add(int row, bool positive, const Monomial& monomial, int power) {
    return sides_[2 * row + (positive ? 0 : 1)].emplace_back(Summand{&monomial, power, 0}).log_size;
  }

  /// Each row is divided by the power of its own unknown, so that the diagonal terms cancel nothing.
  void linearise() {
    using std::exp, std::log;
    for (int i = 0; i < k_; ++i) {
      std::vector<T>& row = matrix_[i];
      std::fill(row.begin(), row.end(), 0);
      for (const int side : {0, 1}) {
        const std::vector<Summand>& summands = sides_[2 * i + side];
        sizes_.clear();
        for (const Summand& summand : summands) {
          T& size = sizes_.emplace_back(summand.log_size + summand.power * point_[0]);
          for (const int j : *summand.monomial) size += j == 0 ? 0 : point_[j];
        }
        const T largest = *std::max_element(sizes_.begin(), sizes_.end());
        T sum = 0;
        for (T& size : sizes_) sum += size = exp(size - largest);
        const int sign = 1 - 2 * side;
        row[k_] += sign * (largest + log(sum));
        for (std::size_t s = 0; s < summands.size(); ++s) {
          const T share = sign * sizes_[s] / sum;
          row[0] += share * summands[s].power;
          for (const int j : *summands[s].monomial) {
            if (j != i && j != 0) row[j] += share;
            if (j != i && i != 0) row[i] -= share;
          }
        }
      }
    }
  }

  void eliminate() {
    using std::abs;
    for (int p = 0; p < k_; ++p) {
      if (k_ > 128) throw_if_stopped();
      const auto is_smaller = [&](const auto& a, const auto& b) { return abs(a[p]) < abs(b[p]); };
      std::iter_swap(matrix_.begin() + p, std::max_element(matrix_.begin() + p, matrix_.end(), is_smaller));
      for (int j = k_; j >= p; --j) matrix_[p][j] /= matrix_[p][p];
      for (int i = 0; i < k_; ++i) {
        if (i == p || matrix_[i][p] == 0) continue;
        for (int j = k_; j >= p; --j) matrix_[i][j] -= matrix_[i][p] * matrix_[p][j];
      }
    }
  }

  int k_;
  std::vector<std::vector<Summand>> sides_;  // of each row, the positive and the negative
  std::vector<T> point_;
  std::vector<std::vector<T>> matrix_;
  std::vector<T> sizes_;
};

template <class T>
std::optional<PositiveRoot> found_with(const std::vector<Row>& equations, const HalfLine& half, const T& last_step) {
  const std::optional<std::vector<T>> logs = LogNewton<T>(equations, half).run(last_step);
  if (!logs || std::ranges::any_of(*logs, [](const T& value) { return value > 1e6 || value < -1e6; }))
    return std::nullopt;
  PositiveRoot root{exponential((*logs)[0]), {exponential(T(0))}};
  for (std::size_t j = 1; j < logs->size(); ++j) root.x.push_back(exponential((*logs)[j]));
  if (!half.shift.is_zero()) arb_sub(root.lambda, root.lambda, to_ball(half.shift, wide_bits), wide_bits);
  arb_mul_si(root.lambda, root.lambda, half.sign, wide_bits);
  return root;
}

}  // namespace

std::optional<PositiveRoot> positive_root(const std::vector<Row>& equations, const HalfLine& half, bool wide) {
  return wide ? found_with(equations, half, Wide(1e-300)) : found_with(equations, half, 1e-8);
}

}  // namespace paretoeig
