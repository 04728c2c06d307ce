#include <Eigen/Cholesky>
#include <Eigen/LU>

#include "bounds/finders.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr int most_descent_steps = 150;
constexpr int most_exchanges = 60;
constexpr int most_rayleigh_steps = 6;

std::vector<int> moving_in(const Eigen::VectorXd& x, const PlainQuotient& quotient) {
  std::vector<int> moving;
  for (int i = 0; i < x.size(); ++i) {
    if (x[i] > 0 || quotient.is_signed[i] == 0) moving.push_back(i);
  }
  return moving;
}

Eigen::VectorXd clipped(const Eigen::VectorXd& x, const PlainQuotient& quotient) {
  return (quotient.is_signed.array() > 0).select(x.cwiseMax(0), x);
}

double factoring_work(std::size_t order) { return 2000 + std::pow(order, 2) * (4 + 0.08 * static_cast<double>(order)); }

}  // namespace

double PlainQuotient::at(const Eigen::VectorXd& x) const {
  const double below = x.dot(b * x);
  return below > 0 ? x.dot(a * x) / below : HUGE_VAL;
}

Descent::Descent(const PlainQuotient& quotient)
    : quotient_(quotient), convex_(quotient.a - quotient.shift.value_or(0) * quotient.b) {
  for (double added = 1e-3 * convex_.cwiseAbs().maxCoeff() + 1e-100;
       added < 1e100 && convex_.llt().info() != Eigen::Success; added *= 2)
    convex_.diagonal().array() += added;
}

// Block principal pivoting. Where it does not gain, one index is exchanged at a time.
Eigen::VectorXd Descent::convex_step(const Eigen::VectorXd& x, const Eigen::VectorXd& pull, double& work) const {
  Eigen::VectorXd pattern = x;
  Eigen::VectorXd next = x;
  std::size_t fewest = SIZE_MAX;
  for (int exchanges = 0, patience = 0; exchanges < most_exchanges; ++exchanges) {
    const std::vector<int> moving = moving_in(pattern, quotient_);
    work += factoring_work(moving.size()) + static_cast<double>(convex_.size());
    next.setZero();
    next(moving) = Eigen::VectorXd(Eigen::MatrixXd(convex_(moving, moving)).llt().solve(Eigen::VectorXd(pull(moving))));
    const Eigen::VectorXd slopes = convex_ * next - pull;
    const double noise = 1e-13 * pull.cwiseAbs().maxCoeff();
    std::vector<int> wrong;
    for (int i = 0; i < x.size(); ++i) {
      if (quotient_.is_signed[i] > 0 && (pattern[i] > 0 ? next[i] < 0 : slopes[i] < -noise)) wrong.push_back(i);
    }
    if (wrong.empty()) break;
    patience = wrong.size() < fewest ? 10 : patience - 1;
    fewest = std::min(fewest, wrong.size());
    for (const int i : std::span(wrong).last(patience > 0 ? wrong.size() : 1)) pattern[i] = pattern[i] > 0 ? 0 : 1;
  }
  return clipped(next, quotient_);
}

// Rayleigh quotient iteration on the support, and then as far towards its limit as the cone allows.
Eigen::VectorXd Descent::polished(const Eigen::VectorXd& x, double& work) const {
  const std::vector<int> moving = moving_in(x, quotient_);
  const PlainQuotient part{quotient_.a(moving, moving), quotient_.b(moving, moving), {}};
  Eigen::VectorXd z = x(moving);
  for (int step = 0; step < most_rayleigh_steps && std::isfinite(part.at(z)); ++step) {
    work += 2 * factoring_work(moving.size());
    Eigen::VectorXd next = Eigen::MatrixXd(part.a - part.at(z) * part.b).partialPivLu().solve(part.b * z).normalized();
    if (!next.allFinite() || next.isZero(0)) break;
    if (next.dot(z) < 0) next = -next;
    if ((std::exchange(z, next) - next).norm() < 1e-9) break;
  }
  double share = 1;
  for (int place = 0; const int i : moving) {
    if (const double own = z[place++]; own < 0 && quotient_.is_signed[i] > 0)
      share = std::min(share, x[i] / (x[i] - own));
  }
  Eigen::VectorXd moved = x;
  moved(moving) = (1 - share) * x(moving) + share * z;
  moved = (moved.array().abs() < 1e-14).select(0, clipped(moved, quotient_));
  const double noise = 1e-15 * x.cwiseAbs().dot(convex_.cwiseAbs().lazyProduct(x.cwiseAbs())) / x.dot(quotient_.b * x);
  return quotient_.at(moved) <= quotient_.at(x) + noise ? moved.normalized() : x;
}

// With μ the quotient at x, A - μB is K less a matrix that is taken to be positive semidefinite. That is linearised.
Eigen::VectorXd Descent::from(Eigen::VectorXd x, double& work) const {
  x = clipped(x, quotient_).normalized();
  for (int step = 0; step < most_descent_steps; ++step) {
    throw_if_stopped();
    const double value = quotient_.at(x);
    if (!std::isfinite(value)) break;
    Eigen::VectorXd next = convex_step(x, convex_ * x - quotient_.a * x + value * (quotient_.b * x), work).normalized();
    if (!std::isfinite(quotient_.at(next))) break;
    if (moving_in(next, quotient_) == moving_in(x, quotient_)) next = polished(next, work);
    work += 5 * static_cast<double>(convex_.size());
    if ((std::exchange(x, next) - next).norm() < 1e-9) break;
  }
  return x;
}

}  // namespace paretoeig
