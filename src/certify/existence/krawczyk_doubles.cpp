/// Rounding is bounded a priori, in round-to-nearest, with or without fused multiply-add. Every coordinate in the
/// polydisc is at most 1 + 1/(4D), so a monomial is at most e^(1/4) < 1.3, and with S_i the sum of the moduli of row
/// i's coefficients: |f_i| ≤ 1.3 S_i, its first derivatives sum to at most 1.3 D S_i, and its second to 1.3 D² S_i.
/// Rows are scaled so that S_i ≥ 1/2, which makes any underflow negligible beside the bound on rounding.
#include "certify/existence/krawczyk_doubles.hpp"

#include "host/stop.hpp"
#include "simd/instruction_set.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "certify/existence/krawczyk_doubles.cpp"
#include <hwy/foreach_target.h>

#include <algorithm>

#include "simd/eliminate-inl.hpp"
#include "simd/evaluate-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {
namespace {

constexpr int most_newton_steps = 6;
/// After a step this short in square, quadratic convergence leaves only rounding error.
constexpr double settled_step = 1e-15;
/// A centre whose imaginary parts are this small in square is made real. A wrong guess merely fails the proof.
constexpr double nearly_real = 1e-18;

/// γ such that the computed f_i, row of J and their products with Y err by at most γ S_i, γ D S_i and |Y| times those.
/// A term meets 3 roundings in its coefficient and at most D + 6 complex products (3 roundings' worth each), and then
/// sums over monomials, powers, unknowns and the columns of Y (2 each, or 4 where complex products are summed).
/// The factor 4 covers 1.3, the use of |Re| + |Im| for a modulus, and the rounding of the bounds themselves.
double rounding_bound(const DenseSystem& system) {
  const int products = system.x_degree + system.lambda_degree + 6;
  const int sums = 2 * system.monomial_count() + 4 * static_cast<int>(system.powers.size()) + 8 * system.size;
  return 4 * (3 + 3 * products + sums) * unit_roundoff;
}

class Certifier {
 public:
  explicit Certifier(const DenseSystem& system)
      : system_(system),
        k_(system.size),
        stride_(2 * k_ + 1),
        evaluate_(system, std::vector<double>(k_, 1.0)),
        point_(k_ + 2),
        jacobian_(static_cast<std::size_t>(k_) * stride_),
        matrix_(jacobian_.size()) {}

  /// Deals with one point a lane, from `first` on.
  void run(Points& points, std::size_t first, std::vector<Disc>& discs) {
    const int count = static_cast<int>(std::min<std::size_t>(lane_count<double>, points.size() - first));
    for (int lane = 0; lane < lane_count<double>; ++lane) {
      const std::size_t i = first + std::min(lane, count - 1);
      if (lane < count) discs[i].chart = normalise(points[i]);
      chart_.set(lane, discs[i].chart.unknown);
      inverted_.set(lane, discs[i].chart.inverted ? 1 : 0);
      for (int j = 0; j < k_ + 2; ++j) point_[j].set(lane, points[i][j]);
    }
    polish();
    const Real<double> radius{prove()};
    for (int lane = 0; lane < count; ++lane) {
      const std::size_t i = first + lane;
      for (int j = 0; j < k_ + 2; ++j) points[i][j] = point_[j].get(lane);
      discs[i].radius = radius.get(lane);
      discs[i] = classified(discs[i], points[i], system_.x_degree + system_.lambda_degree);
    }
  }

 private:
  using V = Vector<double>;
  using C = Complex<double>;

  /// Rows (J, f) in the chart: the column of the fixed x_j gives way to that of λ.
  void linearise(std::vector<C>& rows) {
    const V zero = all<double>(0);
    evaluate_(point_.data(), {inverted_.all, zero}, {all<double>(1) - inverted_.all, zero}, all<double>(1), rows.data(),
              stride_);
    C* row = rows.data();
    for (int i = 0; i < k_; ++i, row += stride_) {
      for (int j = 0; j < k_; ++j) row[j] = select(hn::Eq(chart_.all, all<double>(j)), row[k_], row[j]);
      row[k_] = row[k_ + 1];
    }
  }

  /// A lane stops when it has settled, so its result does not depend on its neighbours.
  void polish() {
    Mask<double> moving = hn::Ge(chart_.all, all<double>(0));
    const Mask<double> inverted = hn::Gt(inverted_.all, all<double>(0));
    for (int step = 0; step < most_newton_steps && any<double>(moving); ++step) {
      linearise(matrix_);
      eliminate<double>(matrix_.data(), k_, k_ + 1, stride_);
      V length = all<double>(0);
      for (int j = 0; j < k_; ++j) {
        const C change = select(moving, matrix_[j * stride_ + k_], constant<double>(0));
        const Mask<double> fixed = hn::Eq(chart_.all, all<double>(j));
        point_[j] = select(fixed, point_[j], point_[j] - change);
        point_[k_] = select(hn::And(fixed, inverted), point_[k_] - change, point_[k_]);
        point_[k_ + 1] = select(hn::AndNot(inverted, fixed), point_[k_ + 1] - change, point_[k_ + 1]);
        length = length + norm(change);
      }
      moving = hn::Gt(length, all<double>(settled_step));
    }
    V imaginary = all<double>(0);
    for (const C& z : point_) imaginary = hn::MulAdd(z.im, z.im, imaginary);
    for (C& z : point_) z.im = hn::IfThenZeroElse(hn::Lt(imaginary, all<double>(nearly_real)), z.im);
  }

  /// The radius r, or infinity.
  V prove() {
    linearise(jacobian_);
    for (int i = 0; i < k_; ++i) {
      for (int j = 0; j < k_; ++j) {
        matrix_[i * stride_ + j] = jacobian_[i * stride_ + j];
        matrix_[i * stride_ + k_ + j] = constant<double>(i == j ? 1 : 0);
      }
    }
    eliminate<double>(matrix_.data(), k_, 2 * k_, stride_);
    V condition = all<double>(0);  // max_i Σ_j |Y_ij| S_j
    V residual = all<double>(0);
    V defect = all<double>(0);
    for (int i = 0; i < k_; ++i) {
      const C* y = &matrix_[i * stride_ + k_];
      V weighted = all<double>(0);
      V row_defect = all<double>(0);
      for (int j = 0; j <= k_; ++j) {
        C entry = constant<double>(i == j ? 1 : 0);
        for (int l = 0; l < k_; ++l) entry = neg_mul_add(y[l], jacobian_[l * stride_ + j], entry);
        if (j == k_) {
          residual = larger(residual, magnitude(entry));
        } else {
          row_defect = row_defect + magnitude(entry);
          weighted = hn::MulAdd(magnitude(y[j]), all<double>(system_.absolute_sums[j]), weighted);
        }
      }
      condition = larger(condition, weighted);
      defect = larger(defect, row_defect);
    }
    const double degree = system_.x_degree + system_.lambda_degree;
    const double gamma = rounding_bound(system_);
    const V radius = hn::MulAdd(condition, all<double>(gamma), residual) * all<double>(2);
    const V z1 = hn::MulAdd(condition, all<double>(gamma * degree), defect);
    const V z2 = condition * all<double>(2 * degree * degree);
    const Mask<double> contracts = hn::And(hn::Le(z1, all<double>(0.125)), hn::Le(z2 * radius, all<double>(0.25)));
    return hn::IfThenElse(contracts, radius, all<double>(Disc().radius));
  }

  Real<double> chart_{};
  Real<double> inverted_{};
  const DenseSystem& system_;
  int k_;
  int stride_;
  Evaluator<double> evaluate_;
  std::vector<C> point_;
  std::vector<C> jacobian_;
  std::vector<C> matrix_;
};

}  // namespace

void enclose_in_lanes(const DenseSystem& system, Points& points, std::vector<Disc>& discs) {
  Certifier certifier(system);
  for (std::size_t first = 0; first < points.size(); first += lane_count<double>) {
    if (system.size > 16) throw_if_stopped();
    certifier.run(points, first, discs);
  }
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretoeig {
Disc classified(Disc disc, std::span<const Points::Coordinate> centre, int total_degree) {
  const double room = 1.0 / (8 * total_degree);
  bool in_range = disc.radius <= room;
  double imaginary = 0;
  for (const Points::Coordinate z : centre) {
    in_range = in_range && std::norm(z) <= 1 + 2 * room;
    imaginary = std::max(imaginary, std::abs(z.imag()));
  }
  disc.real = imaginary == 0;
  return in_range && (disc.real || imaginary > disc.radius) ? disc : Disc{.chart = disc.chart};
}

std::vector<Disc> enclose(const DenseSystem& system, Points& points) {
  std::vector<Disc> discs(points.size());
  PARETOEIG_DISPATCH(enclose_in_lanes)(system, points, discs);
  return discs;
}

}  // namespace paretoeig
#endif
