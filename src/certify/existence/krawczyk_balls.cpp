#include "certify/existence/krawczyk_balls.hpp"

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// A centre whose imaginary parts are this small is made real. A wrong guess merely fails the proof.
constexpr double nearly_real_ball = 1e-20;

/// From this size on, a Jacobian is inverted in doubles if that is good enough. Past the next, there is no other way.
constexpr slong least_for_doubles = 8;
constexpr slong most_for_balls = 150;

/// Near a cluster of roots Newton's method first converges only linearly, by about a bit a step.
slong most_steps(slong precision) { return 12 + precision / 8; }

Magnitude maximum_norm(BallMatrix& matrix) {
  Magnitude norm;
  acb_mat_bound_inf_norm(norm, matrix);
  return norm;
}

/// max_i Σ_j |Y_ij| S_j
Magnitude weighted_norm(const BallRows& equations, BallMatrix& inverse) {
  Magnitude norm;
  Magnitude size;
  for (slong i = 0; i < equations.size(); ++i) {
    Magnitude sum;
    for (slong j = 0; j < equations.size(); ++j) {
      acb_get_mag(size, inverse(i, j));
      mag_addmul(sum, size, equations.absolute_sum(j));
    }
    mag_max(norm, norm, sum);
  }
  return norm;
}

bool inverts_well(BallMatrix& inverse, BallMatrix& jacobian, slong precision) {
  BallMatrix defect(jacobian->r, jacobian->r);
  acb_mat_mul(defect, inverse, jacobian, precision);
  for (slong i = 0; i < jacobian->r; ++i) acb_sub_ui(defect(i, i), defect(i, i), 1, precision);
  return mag_cmp_2exp_si(maximum_norm(defect), -3) <= 0;
}

}  // namespace

// The exclusion radius is the R ≤ 1/(8D) with Z2·R ≤ 1/4, where Z2 = D² ρ^D times the weighted norm of Y, and ρ ≥ 1
// bounds the coordinates.
std::optional<BallRoot> if_contracting(const BallRows& equations, ChartPoint centre, Magnitude radius,
                                       Magnitude weighted) {
  const auto degree = static_cast<ulong>(equations.total_degree());
  Magnitude exclusion;
  Magnitude extent;
  Magnitude size;
  mag_set_d_lower(exclusion, 0.124 / static_cast<double>(degree));
  mag_one(extent);
  for (const ComplexBall& z : centre.z) {
    acb_get_mag(size, z);
    mag_max(extent, extent, size);
  }
  mag_add(extent, extent, exclusion);
  mag_pow_ui(extent, extent, degree);
  mag_mul(weighted, weighted, extent);
  mag_mul_ui(weighted, weighted, 4 * degree * degree);
  mag_inv_lower(weighted, weighted);
  mag_min(exclusion, exclusion, weighted);
  mag_mul_2exp_si(size, radius, 3);
  if (mag_cmp(size, exclusion) > 0) return std::nullopt;
  return BallRoot{std::move(centre), std::move(radius), std::move(exclusion)};
}

ChartPoint BallRoot::box() const {
  ChartPoint point = centre;
  const bool real = centre.is_real();
  for (ComplexBall& z : point.z) real ? arb_add_error_mag(acb_realref(z), radius) : acb_add_error_mag(z, radius);
  return point;
}

bool BallRoot::is_within(const ChartPoint& point, const Magnitude& distance) const {
  ComplexBall difference;
  Magnitude size;
  for (std::size_t j = 0; j < point.z.size(); ++j) {
    acb_sub(difference, centre.z[j], point.z[j], base_precision);
    acb_get_mag(size, difference);
    mag_add(size, size, radius);
    if (mag_cmp(size, distance) > 0) return false;
  }
  return true;
}

std::optional<BallRoot> refine(const BallRows& equations, ChartPoint start) {
  const slong k = equations.size();
  const slong precision = equations.precision();
  if (std::optional<BallRoot> root = k >= least_for_doubles ? real_newton(equations, start) : std::nullopt) return root;
  if (k > most_for_balls) return std::nullopt;
  BallMatrix values(k, 1);
  BallMatrix step(k, 1);
  BallMatrix jacobian(k, k);
  BallMatrix inverse(k, k);
  for (slong count = 0; count < most_steps(precision); ++count) {
    throw_if_stopped();
    equations.evaluate(start, values, jacobian);
    if (acb_mat_is_finite(jacobian) == 0 || acb_mat_approx_inv(inverse, jacobian, precision) == 0) break;
    acb_mat_get_mid(inverse, inverse);
    acb_mat_mul(step, inverse, values, precision);
    Magnitude radius = maximum_norm(step);
    mag_mul_2exp_si(radius, radius, 1);
    if (mag_cmp_2exp_si(radius, 3) > 0) break;
    if (mag_cmp_2exp_si(radius, -(precision * 5 / 8)) <= 0) {
      if (!inverts_well(inverse, jacobian, precision)) break;
      return if_contracting(equations, std::move(start), std::move(radius), weighted_norm(equations, inverse));
    }
    for (slong j = 0; j < k; ++j) start.subtract(j, step(j), precision);
  }
  return std::nullopt;
}

std::optional<BallRoot> refine_within(const BallRows& equations, std::span<const Points::Coordinate> centre,
                                      const Disc& disc) {
  const ChartPoint start = ChartPoint::from(centre, disc.chart);
  std::optional<BallRoot> root = refine(equations, start);
  Magnitude radius;
  mag_set_d_lower(radius, disc.radius);
  return root && root->is_within(start, radius) ? root : std::nullopt;
}

std::optional<BallRoot> refine_and_snap(const BallRows& equations, ChartPoint start) {
  std::optional<BallRoot> root = refine(equations, std::move(start));
  const auto seems_real = [](const ComplexBall& z) { return std::abs(midpoint(acb_imagref(z))) < nearly_real_ball; };
  if (!root || !std::all_of(root->centre.z.begin(), root->centre.z.end(), seems_real)) return root;
  for (ComplexBall& z : root->centre.z) arb_zero(acb_imagref(z));
  return refine(equations, root->centre);
}

Disc enclose_in_balls(const BallRows& equations, std::span<Points::Coordinate> point,
                      std::span<Points::Coordinate> centre) {
  const Chart chart = normalise(point);
  const std::optional<BallRoot> root = refine_and_snap(equations, ChartPoint::from(point, chart));
  return root ? to_disc(*root, centre, equations.total_degree()) : Disc();
}

Disc to_disc(const BallRoot& root, std::span<Points::Coordinate> centre, int total_degree) {
  root.centre.round_into(centre);
  // Rounding the centre moves each coordinate by less than 2u, and the ball's own radius is far below u.
  const Disc disc = classified({.chart = root.centre.chart, .radius = 4 * unit_roundoff}, centre, total_degree);
  return disc.real && !root.centre.is_real() ? Disc() : disc;
}

}  // namespace paretoeig
