#include "validate/residual.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "algebra/least_squares.hpp"

namespace paretoeig {
namespace {

/// Of w in doubles, relative to the size of its terms.
constexpr double evaluation_error = 1e-13;

}  // namespace

std::vector<double> with_unit_maximum(std::vector<double> x) {
  const double largest = largest_modulus(x);
  for (double& component : x) component /= largest;
  return x;
}

ResidualCheck::ResidualCheck(const Problem& problem) : rows_(problem), free_(set_of(problem.free_variables())) {
  for (const Generator& exact : problem.generators()) {
    std::vector<double>& generator = generators_.emplace_back(exact.size());
    std::transform(exact.begin(), exact.end(), generator.begin(), [](const Rational& c) { return c.to_double(); });
    Eigen::Map<Eigen::VectorXd>(generator.data(), std::ssize(generator)).stableNormalize();
  }
}

std::string ResidualCheck::fault_on_cone(const std::vector<double>& x, const std::vector<double>& w,
                                         const std::vector<double>& slack, double in_x) const {
  using Vector = Eigen::Map<const Eigen::VectorXd>;
  const auto n = std::ssize(x);
  Eigen::MatrixXd generators(n, std::ssize(generators_));
  for (Eigen::Index j = 0; j < generators.cols(); ++j) generators.col(j) = Vector(generators_[j].data(), n);
  const double distance = nonnegative_least_squares(generators, Vector(x.data(), n)).norm();
  if (distance > in_x * std::sqrt(n) + evaluation_error) {
    return fmt::format("x is outside the cone, by {:.3g} of its largest component", distance);
  }
  const Vector room(slack.data(), n);
  for (Eigen::Index j = 0; j < generators.cols(); ++j) {
    if (const double along = dot(generators_[j], w); along < -generators.col(j).cwiseAbs().dot(room)) {
      return fmt::format("generator {} fails the sign test: its product with w is negative, {:.3g}", j + 1, along);
    }
  }
  const double allowed =
      ((Vector(x.data(), n).array().abs() + in_x) * room.array()).sum() + in_x * Vector(w.data(), n).lpNorm<1>();
  return std::abs(dot(x, w)) <= allowed ? "" : fmt::format("x·w = {:.3g} is not zero", dot(x, w));
}

std::string ResidualCheck::fault(const Claim& claim, const Allowance& allowance) const {
  if (!std::isfinite(largest_modulus(claim.x))) return "x is not finite";
  if (largest_modulus(claim.x) == 0) return "x is zero";
  const std::vector<double> x = with_unit_maximum(claim.x);
  std::vector<double> sizes = x;
  for (double& component : sizes) component = std::abs(component);
  std::vector<double> widened = sizes;
  for (double& component : widened) component += allowance.in_x;
  const std::vector<double> w = rows_.w(claim.value, x);
  const std::vector<double> terms = rows_.sizes(std::abs(claim.value), sizes);
  std::vector<double> slack = rows_.sizes(std::abs(claim.value) + allowance.in_value, widened);
  for (std::size_t i = 0; i < w.size(); ++i) slack[i] += evaluation_error * slack[i] - terms[i];
  if (!std::isfinite(largest_modulus(slack))) return "w overflows at this λ";
  if (!generators_.empty()) return fault_on_cone(x, w, slack, allowance.in_x);

  std::vector<double> bound = x;
  free_.for_each([&](int i) { bound[i] = 0; });
  if (const auto least = std::min_element(bound.begin(), bound.end()); *least < -allowance.in_x) {
    const auto i = least - bound.begin();
    const bool negated = *std::max_element(bound.begin(), bound.end()) <= allowance.in_x;
    const char* hint = free_.empty() ? "; so is all of x: try -x" : "; so are all that are not free: try -x";
    return fmt::format("x{} = {:.3g} is negative{}", i + 1, claim.x[i], negated ? hint : "");
  }
  std::size_t worst = 0;
  const auto is_free = [&](std::size_t i) { return free_.contains(static_cast<int>(i)); };
  const auto excess = [&](std::size_t i) {
    return (x[i] > allowance.in_x || is_free(i) ? std::abs(w[i]) : -w[i]) / (slack[i] + 1e-300);
  };
  for (std::size_t i = 0; i < w.size(); ++i) worst = excess(i) > excess(worst) ? i : worst;
  if (excess(worst) <= 1) return "";
  const double shown = rows_.w(claim.value, claim.x)[worst];
  if (is_free(worst)) return fmt::format("row {0} is not zero although x{0} is free: w{0} = {1:.3g}", worst + 1, shown);
  if (x[worst] <= allowance.in_x)
    return fmt::format("row {0} fails the sign test: w{0} = {1:.3g} is negative", worst + 1, shown);
  return fmt::format("row {0} is not zero although x{0} > 0: w{0} = {1:.3g}", worst + 1, shown);
}

}  // namespace paretoeig
