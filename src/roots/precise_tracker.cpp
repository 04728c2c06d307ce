#include <algorithm>
#include <cmath>

#include "roots/tracker.hpp"

namespace paretoeig {
namespace {

/// Beyond the rounding of any data that people type, even cubed.
constexpr double least_s = 1e-60;
constexpr int most_precise_steps = 1500;
constexpr double largest_correction = 0.02;
constexpr double largest_contraction = 0.1;
/// When s falls by more than this many e-folds a step, the end itself is tried.
constexpr double leap = 8;

ComplexBall exactly(std::complex<double> value) {
  ComplexBall ball;
  acb_set_d_d(ball, value.real(), value.imag());
  return ball;
}

/// The same homotopy as in homotopy-inl.hpp, in a chart.
class PreciseHomotopy {
 public:
  PreciseHomotopy(const DenseSystem& target, const BallRows& equations, const StartSystem& start)
      : target_(target),
        equations_(equations),
        start_(start),
        k_(target.size),
        bits_(equations.precision()),
        values_(k_, 1),
        jacobian_(k_, k_),
        sides_(k_, 2),
        solved_(k_, 2) {}

  /// One Newton step, whose length is returned. It also finds the tangent.
  double correct(ChartPoint& point, double s) {
    equations_.evaluate(point, values_, jacobian_);
    for (int i = 0; i < k_; ++i) blend_row(point, i, s);
    if (acb_mat_approx_solve(solved_, jacobian_, sides_, bits_) == 0) return HUGE_VAL;
    acb_mat_get_mid(solved_, solved_);
    Magnitude size;
    double length = 0;
    for (int j = 0; j < k_; ++j) {
      point.subtract(j, solved_(j, 0), bits_);
      acb_get_mag(size, solved_(j, 0));
      length = std::max(length, mag_get_d(size));
    }
    return length;
  }

  [[nodiscard]] std::vector<ComplexBall> tangent() {
    std::vector<ComplexBall> direction(k_);
    for (int j = 0; j < k_; ++j) acb_set(direction[j], solved_(j, 1));
    return direction;
  }

 private:
  /// z^power and its derivative; for no z, 1 and 0.
  [[nodiscard]] std::pair<ComplexBall, ComplexBall> power_of(const ComplexBall* z, int power) const {
    std::pair<ComplexBall, ComplexBall> result{exactly(1), {}};
    if (z == nullptr) return result;
    acb_pow_ui(result.second, *z, power - 1, bits_);
    acb_mul(result.first, result.second, *z, bits_);
    acb_mul_ui(result.second, result.second, power, bits_);
    return result;
  }

  /// Turns row i of f and its Jacobian into those of H, and sets the right-hand sides H and f - g.
  void blend_row(const ChartPoint& point, int i, double s) {
    const auto [fixed, inverted] = point.chart;
    const int next = (i + 1) % k_;
    const auto [top0, slope0] = power_of(inverted ? &point.z[fixed] : nullptr, target_.lambda_degree);
    auto [in_lambda, slope] = power_of(inverted ? nullptr : &point.z[fixed], target_.lambda_degree);
    auto [in_x, own_slope] = power_of(i == fixed ? nullptr : &point.z[i], target_.x_degree);
    auto [next_power, next_slope] = power_of(next == fixed ? nullptr : &point.z[next], target_.x_degree);
    acb_submul(in_lambda, top0, exactly(start_.mu[i]), bits_);
    acb_submul(slope, slope0, exactly(start_.mu[i]), bits_);
    acb_submul(in_x, next_power, exactly(start_.beta[i]), bits_);
    acb_mul(next_slope, next_slope, exactly(start_.beta[i]), bits_);

    // Divided by the weight of f, H is f + weight·g, and -∂H/∂s is f/(1 - s) - (weight/s)·g.
    const std::complex<double> unit = start_.gamma[i] / (target_.row_factors[i] * (1 - s));
    const ComplexBall weight = exactly(unit * s);
    acb_mul(sides_(i, 1), in_lambda, in_x, bits_);
    acb_set(sides_(i, 0), values_(i));
    acb_addmul(sides_(i, 0), sides_(i, 1), weight, bits_);
    acb_mul(sides_(i, 1), sides_(i, 1), exactly(-unit), bits_);
    acb_addmul(sides_(i, 1), values_(i), exactly(1 / (1 - s)), bits_);
    acb_mul(in_lambda, in_lambda, weight, bits_);
    acb_mul(in_x, in_x, weight, bits_);
    acb_addmul(jacobian_(i, fixed), slope, in_x, bits_);
    acb_addmul(jacobian_(i, i), in_lambda, own_slope, bits_);
    acb_submul(jacobian_(i, next), in_lambda, next_slope, bits_);
  }

  const DenseSystem& target_;
  const BallRows& equations_;
  const StartSystem& start_;
  int k_;
  slong bits_;
  BallMatrix values_;
  BallMatrix jacobian_;
  BallMatrix sides_;
  BallMatrix solved_;
};

/// Moves to the chart of the largest coordinates if some coordinate exceeds `bound`, and says whether it did.
bool rechart(ChartPoint& point, double bound, slong bits) {
  std::vector<Points::Coordinate> rounded(point.z.size() + 2);
  point.round_into(rounded);
  if (std::all_of(rounded.begin(), rounded.end(), [&](auto z) { return std::abs(z) <= bound; })) return false;
  point = point.in_chart(normalise(rounded), bits);
  for (ComplexBall& z : point.z) acb_get_mid(z, z);
  return true;
}

}  // namespace

std::optional<ChartPoint> finish_path(const DenseSystem& target, const BallRows& equations, const StartSystem& start,
                                      std::span<Points::Coordinate> handover, Budget& budget) {
  const slong bits = equations.precision();
  const double noise = std::ldexp(1.0, -static_cast<int>(bits / 2));
  const double step_cost = 600.0 * static_cast<double>(target.coefficients.size()) + 500 * std::pow(target.size, 3);
  PreciseHomotopy homotopy(target, equations, start);
  const Chart chart = normalise(handover);
  ChartPoint point = ChartPoint::from(handover, chart);
  double s = handover_s;
  double fall = 0.5;  // of log s in the next step
  homotopy.correct(point, s);
  std::vector<ComplexBall> tangent = homotopy.tangent();
  for (int step = 0; step < most_precise_steps && s > least_s && fall > 1e-6; ++step) {
    budget.spend(step_cost);
    const double next_s = fall > leap ? 0 : s * std::exp(-fall);
    ChartPoint trial = point;
    for (int j = 0; j < target.size; ++j) acb_addmul(trial.z[j], tangent[j], exactly(next_s - s), bits);
    const double first = homotopy.correct(trial, next_s);
    const double contraction = first < largest_correction ? homotopy.correct(trial, next_s) / (first + noise) : 1;
    if (!(contraction < largest_contraction)) {
      fall /= 2;
      continue;
    }
    // A third correction keeps the point near enough to the path for the next step, where the path is far narrower.
    homotopy.correct(trial, next_s);
    point = std::move(trial);
    s = next_s;
    if (rechart(point, s == 0 ? 1 : 2, bits)) homotopy.correct(point, s);
    if (s == 0) return point;
    tangent = homotopy.tangent();
    if (contraction < largest_contraction / 4) fall *= 1.5;
  }
  return std::nullopt;
}

}  // namespace paretoeig
