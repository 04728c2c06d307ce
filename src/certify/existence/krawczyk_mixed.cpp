#include "certify/existence/krawczyk_balls.hpp"

#include <Eigen/LU>
#include <memory>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr slong most_bits_in_doubles = 1024;
constexpr int most_real_steps = 60;
/// After a longer step, Y is made anew.
constexpr double stale_step = 1e-9;
/// Covers all underflow in a bound.
constexpr double least_bound = 1e-290;

/// A real matrix of balls in doubles, and for each row a bound on the sum of its errors. A product of k terms with such
/// a row, in any order, errs by no more than that either.
struct Rounded {
  explicit Rounded(BallMatrix& balls) : middle(balls->r, balls->c), errors(Eigen::VectorXd::Zero(balls->r)) {
    const double roundings = 2 * (static_cast<double>(balls->r) + 4) * unit_roundoff;
    for (slong i = 0; i < balls->r; ++i) {
      for (slong j = 0; j < balls->c; ++j) {
        const arb_struct* ball = acb_realref(balls(i, j));
        middle(i, j) = midpoint(ball);
        if (arb_is_zero(ball) == 0)
          errors(i) += mag_get_d(arb_radref(ball)) + roundings * std::abs(middle(i, j)) + least_bound;
      }
    }
  }

  Eigen::MatrixXd middle;
  Eigen::VectorXd errors;
};

/// The largest of some bounds, raised to cover the rounding of their own sums; NaN if one is.
double raised_maximum(const Eigen::VectorXd& bounds) { return 1.01 * bounds.maxCoeff<Eigen::PropagateNaN>(); }

Eigen::MatrixXd inverse_of(Eigen::MatrixXd matrix) {
  const auto shared = std::make_shared<Eigen::MatrixXd>(std::move(matrix));
  run_abandonable(std::pow(shared->rows(), 3), [shared] { *shared = shared->partialPivLu().inverse().eval(); });
  return std::move(*shared);
}

bool is_near_inverse(const Eigen::MatrixXd& inverse, Rounded jacobian) {
  const auto product = std::make_shared<Eigen::MatrixXd>(std::move(jacobian.middle));
  run_abandonable(std::pow(inverse.rows(), 3), [product, inverse] { *product = inverse * *product; });
  product->diagonal().array() -= 1;
  return raised_maximum(product->cwiseAbs().rowwise().sum() + inverse.cwiseAbs() * jacobian.errors) <= 0.12;
}

}  // namespace

std::optional<BallRoot> real_newton(const BallRows& equations, ChartPoint start) {
  const slong k = equations.size();
  const slong precision = equations.precision();
  if (precision > most_bits_in_doubles || !start.is_real()) return std::nullopt;
  BallMatrix values(k, 1);
  BallMatrix jacobian(k, k);
  Eigen::MatrixXd inverse;
  ComplexBall change;
  double length = HUGE_VAL;
  for (int count = 0; count < most_real_steps; ++count) {
    throw_if_stopped();
    equations.evaluate(start, values, length > stale_step ? jacobian : static_cast<acb_mat_struct*>(nullptr));
    if (length > stale_step) inverse = inverse_of(Rounded(jacobian).middle);
    const Rounded residual(values);
    const Eigen::VectorXd step = inverse * residual.middle.col(0);
    const double earlier =
        std::exchange(length, raised_maximum(step.cwiseAbs() + inverse.cwiseAbs() * residual.errors));
    if (!(length < 4) || (earlier <= stale_step && length > earlier / 4)) return std::nullopt;
    if (4 * length <= std::ldexp(1.0, -static_cast<int>(precision * 5 / 8))) {
      equations.evaluate(start, values, jacobian);
      if (!is_near_inverse(inverse, Rounded(jacobian))) return std::nullopt;
      Eigen::VectorXd sums(k);
      for (slong j = 0; j < k; ++j) sums(j) = mag_get_d(equations.absolute_sum(j));
      Magnitude radius;
      Magnitude weighted;
      mag_set_d(radius, residual.errors.isZero(0) ? 0 : 2 * length + least_bound);
      mag_set_d(weighted, raised_maximum(inverse.cwiseAbs() * sums));
      return if_contracting(equations, std::move(start), std::move(radius), std::move(weighted));
    }
    for (slong j = 0; j < k; ++j) {
      acb_set_d(change, step(j));
      start.subtract(j, change, precision);
    }
  }
  return std::nullopt;
}

}  // namespace paretoeig
