#include "proposals/target.hpp"

#include <fmt/format.h>

#include <Eigen/QR>
#include <algorithm>
#include <cmath>

#include "problem/data/float_tensor.hpp"
#include "proposals/factored.hpp"

namespace paretoeig {
namespace {

/// In graded units, an unknown of any sign counts as no smaller than this, and one that is zero counts as this.
constexpr double least_unit = 0x1p-20;

/// Non-negative weights whose sum of generators is near x.
Eigen::VectorXd weights_near(const Eigen::MatrixXd& generators, const Eigen::VectorXd& x, double tolerance) {
  if (generators.rows() <= generators.cols()) {
    Eigen::VectorXd weights = generators.transpose().householderQr().solve(x).cwiseMax(0);
    if (weights.allFinite() && (generators.transpose() * weights - x).lpNorm<Eigen::Infinity>() <= tolerance &&
        weights.maxCoeff() < 1 / least_unit)
      return weights;
  }
  return nonnegative_solution(generators.transpose(), x);
}

}  // namespace

std::vector<double> with_unit_maximum(std::vector<double> x) {
  const double largest = largest_modulus(x);
  for (double& component : x) component /= largest;
  return x;
}

double distance_of_directions(const std::vector<double>& a, const std::vector<double>& b) {
  std::vector<double> difference = with_unit_maximum(a);
  const std::vector<double> other = with_unit_maximum(b);
  for (std::size_t i = 0; i < difference.size(); ++i) difference[i] -= other.at(i);
  return largest_modulus(difference);
}

bool NearPair::fits(const Claim& claim, const Tolerance& within) const {
  return std::abs(claim.value - value) <= within.in_value &&
         (claim.x.empty() || x.empty() || distance_of_directions(claim.x, x) <= within.in_x);
}

Target::Target(const PlainRows& plain, const Claim& claim, const Tolerance& allowed)
    : rows(plain), tolerance(allowed), point(PlainPoint::Zero(plain.size() + 1)) {
  const int n = rows.dimension();
  const Eigen::Map<const Eigen::VectorXd> x(claim.x.data(), n);
  scale = x.cwiseAbs().maxCoeff(&largest);
  point.head(n) = x / scale;
  point[rows.size()] = claim.value;
  if (rows.norm() >= 0) point[rows.norm()] = point.head(n).norm();
  if (!rows.has_cone()) return;
  const std::vector<DoubleDouble> w = rows.values(point);
  for (int i = 0; i < n; ++i) point[n + i] = w[i].high;
  const Eigen::VectorXd weights = weights_near(rows.generators(), point.head(n), tolerance.in_x * std::sqrt(n));
  point.segment(rows.first_weight(), weights.size()) = weights;
  cone_distance = (rows.generators().transpose() * weights - point.head(n)).lpNorm<Eigen::Infinity>();
}

NearPair Target::pair_at(const PlainPoint& at, std::string doubt) const {
  return {.value = at[rows.size()],
          .x = with_unit_maximum({at.begin(), at.begin() + rows.dimension()}),
          .error = {0, 4 * unit_roundoff},
          .doubt = std::move(doubt)};
}

std::string Target::outside_cone() const {
  return fmt::format("x is outside the cone, by {:.3g} of its largest component", cone_distance);
}

Equations Target::equations(const Tight& tight) const {
  Equations chosen;
  for (int i = 0; i < rows.size(); ++i) {
    if (!tight[i]) continue;
    chosen.rows.push_back(i);
    chosen.columns.push_back(i == largest ? rows.size() : i);
  }
  return chosen;
}

Target::Scale Target::scale_of_lambda(const PlainPoint& at, const Tight& tight) const {
  const double size = std::abs(at[rows.size()]);
  const int degree = std::max(rows.degree(), 1);
  // Of each row: the size of its terms, over its change when λ moves by the step.
  const auto ratios_at = [&](double step) -> Eigen::ArrayXd {
    const Spread spread = rows.spread(at, step * PlainPoint::Unit(at.size(), rows.size()));
    return spread.size.array() / (degree > 1 ? spread.linear + spread.higher : spread.linear).array();
  };
  const Eigen::ArrayXd first = ratios_at(1);
  std::vector<int> counted;
  bool is_pinned = false;  // by a row that depends on λ, and whose terms all vanish here
  for (int i = 0; i < rows.dimension(); ++i) {
    if (!tight[i] || !(first[i] < 1e200)) continue;
    if (std::isnormal(first[i])) {
      counted.push_back(i);
    } else {
      is_pinned = true;
    }
  }
  if (counted.empty()) return {size, size};

  // The step at which the ratio of this rank is 1. A change grows with a power of the step from 1 to the degree, so
  // each ratio brackets that step, and the bracket is halved.
  const auto distance = [&](std::ptrdiff_t rank) {
    double low = 1e-300;
    double high = 1e200;
    double step = 1;
    for (int pass = 0; pass < 16 && high > 1.5 * low; ++pass) {
      Eigen::ArrayXd ratios = (pass == 0 ? first : ratios_at(step))(counted);
      ratios = ratios.isNaN().select(0, ratios);
      std::nth_element(ratios.begin(), ratios.begin() + rank, ratios.end());
      const double ratio = ratios[rank];
      const double near = std::isnormal(ratio) ? step * std::pow(ratio, 1.0 / degree) : step;
      low = std::clamp(std::min(near, step * ratio), low, high);
      high = std::clamp(std::max(near, step * ratio), low, high);
      step = std::sqrt(low) * std::sqrt(high);
    }
    return std::max(size, low);
  };
  return {is_pinned ? size : distance(0), distance((std::ssize(counted) - 1) / 2)};
}

PlainPoint Target::units(const PlainPoint& at, const Tight& tight, bool graded) const {
  return units_by(scale_of_lambda(at, tight), at, graded);
}

PlainPoint Target::units_by(const Scale& of_lambda, const PlainPoint& at, bool graded) const {
  const int n = rows.dimension();
  PlainPoint sizes = PlainPoint::Ones(at.size());
  if (rows.has_cone()) {
    const PlainPoint terms = rows.spread(at, PlainPoint::Zero(at.size())).size.head(n);
    const double most = std::isnormal(terms.maxCoeff()) ? terms.maxCoeff() : 1;
    sizes.segment(n, n) =
        (graded ? terms : PlainPoint::Zero(n)).unaryExpr([&](double size) { return size > 0 ? size : most; });
  }
  for (int j = 0; graded && j < rows.size(); ++j) {
    const bool has_own_size = !rows.is_free(j) && std::abs(at[j]) > 1e-140;
    sizes[j] = has_own_size ? std::abs(at[j]) : std::max(std::abs(at[j]), least_unit * sizes[j]);
  }
  const double lambda = of_lambda.typical;
  sizes[rows.size()] = lambda > 1e-200 ? lambda : std::max(tolerance.in_value / tolerance.in_x, 1e-200);
  return sizes;
}

PlainPoint Target::pivot_units(const PlainPoint& at, const Tight& tight) const {
  const Scale of_lambda = scale_of_lambda(at, tight);
  PlainPoint sizes = units_by(of_lambda, at, true);
  const double least = of_lambda.least;
  sizes[rows.size()] = least > 1e-200 ? std::min(1024 * least, sizes[rows.size()]) : least_unit * sizes[rows.size()];
  return sizes;
}

Tight Target::sure_support() const {
  Tight tight = rows.has_cone() ? likely_support() : Tight(rows.size(), true);
  for (int i = 0; i < rows.size(); ++i) tight[i] = rows.is_free(i) || (tight[i] && point[i] > tolerance.in_x);
  return tight;
}

Tight Target::likely_support() const {
  PlainPoint radii = units(point, Tight(rows.size()), false);
  radii[rows.size()] = 0;
  const PlainPoint slopes = rows.spread(point, radii).linear;
  const std::vector<DoubleDouble> w = rows.values(point);
  Tight tight(rows.size());
  for (int i = 0; i < rows.size(); ++i) {
    const bool is_sure = rows.is_free(i) || (point[i] > tolerance.in_x && !rows.has_cone());
    tight[i] = is_sure || (point[i] > 0 && point[i] * slopes[i] >= w[i].high);
  }
  return tight;
}

}  // namespace paretoeig
