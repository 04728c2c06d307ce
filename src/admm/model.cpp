#include "admm/model.hpp"

#include <algorithm>
#include <cmath>

#include "host/stop.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

double power(double base, int exponent) {
  double result = 1;
  for (; exponent > 0; --exponent) result *= base;
  return result;
}

double sum_of_powers(std::span<const double> values, int exponent) {
  double sum = 0;
  for (const double value : values) sum += power(value, exponent);
  return sum;
}

/// The positive root of a λ^m + bλ - 1, for a > 0, by bisection of its logarithm.
double model_root(double a, double b, int m) {
  double low = -300.0 / m;
  double high = 300.0 / m;
  for (int step = 0; step < 40; ++step) {
    const double middle = std::pow(10, (low + high) / 2);
    (a * power(middle, m) + b * middle > 1 ? high : low) = (low + high) / 2;
  }
  return std::pow(10, low);
}

}  // namespace

void require_model(const Problem& problem) {
  if (const std::string obstacle = model_obstacle(problem); !obstacle.empty()) {
    throw InputError("the ADMM needs w = (λ^m A + λB + C) x^(m-1) with C = -I, which this problem is not: " + obstacle);
  }
}

Model::Model(const Problem& problem, const AdmmOptions& options)
    : m_(problem.order()),
      n_(problem.dimension()),
      theta_(-m_ * std::pow(m_ - 1, 1.0 / m_ - 1)),
      a_(term_of(problem, m_)),
      b_(term_of(problem, 1)),
      tolerance_(options.tolerance),
      max_iterations_(options.max_iterations),
      automatic_(!options.gamma1 && !options.gamma2) {
  require_model(problem);
  choose_parameters(problem, options);
}

// With s a typical eigenvalue, φ is about s^(m-1), which sets β. Each γ bounds the curvature of the augmented
// Lagrangian in its block. So a change of the unit of λ changes the iterates only by their own units.
void Model::choose_parameters(const Problem& problem, const AdmmOptions& options) {
  const std::vector<double> ones(n_, 1.0);
  const double a_norm = largest_modulus(a_.product(ones, true));
  const double b_norm = largest_modulus(b_.product(ones, true));
  double a = 0;
  double b = 0;
  double largest_root = 0;
  for (int i = 0; i < n_; ++i) {
    const Tensor::Index diagonal(m_, i);
    const double a_i = std::abs(problem.terms().at(m_).at(diagonal).to_double());
    const double b_i = problem.terms().contains(1) ? problem.terms().at(1).at(diagonal).to_double() : 0;
    a += a_i / n_;
    b += b_i / n_;
    largest_root = std::max(largest_root, model_root(a_i, b_i, m_));
  }
  if (a == 0) a = a_norm > 0 ? a_norm / n_ : std::max(power(b_norm, m_), 1e-100);
  const double s = model_root(a, b, m_);
  const double phi = power(std::clamp(largest_root, s, 3 * s), m_ - 1);  // too small a penalty makes runs oscillate
  u_size_ = std::pow(a + 1 / ((m_ - 1) * power(s, m_)), -1.0 / m_);
  beta = options.beta.value_or(automatic_ ? 2 * phi : 1);
  // Projection keeps few components positive, so in high dimensions the rows' sums overstate the curvature met.
  const double share = std::pow(std::min(1.0, 16.0 / n_), (m_ - 1) / 2.0);
  const double weight = std::max(phi, beta / 2);
  gamma1 = options.gamma1.value_or(
      m_ * power(u_size_, m_ - 2) *
      ((m_ - 1) * (1 / s + share * (b_norm + weight * a_norm)) + m_ * beta * share * a_norm * a * power(u_size_, m_)));
  gamma2 = options.gamma2.value_or(0.7 * m_ * ((m_ - 1) * weight + m_ * beta));
}

std::vector<double> Model::random_start(Random& random) const {
  std::vector<double> start(2 * static_cast<std::size_t>(n_));
  for (int i = 0; i < n_; ++i) start[i] = start[n_ + i] = random.uniform();
  if (!automatic_) return start;
  const std::span u(start.data(), n_);
  const std::span v(start.data() + n_, n_);
  const double v_scale = std::pow(2 * sum_of_powers(v, m_), -1.0 / m_);
  const double u_scale = std::min(u_size_, std::pow(2 * dot(a_.product(u, true), u), -1.0 / m_));
  for (double& component : u) component *= u_scale;
  for (double& component : v) component *= v_scale;
  return start;
}

AdmmRun Model::run(std::span<const double> start, std::vector<AdmmResult::Iterate>* history) const {
  AdmmRun run;
  std::vector<double>& u = run.x;
  u.assign(start.begin(), start.begin() + n_);
  std::vector<double> v(start.begin() + n_, start.end());
  std::vector<double> au = a_.product(u);
  std::vector<double> bu = b_.product(u);
  double zeta = 0;
  double objective = 0;
  double error = HUGE_VAL;
  while (run.iterations < max_iterations_ && error > tolerance_) {
    if (run.iterations++ % (n_ < 32 ? 16 : 1) == 0) throw_if_stopped();
    const double v_sum = sum_of_powers(v, m_);
    double q = dot(au, u) + v_sum - 1 - zeta / beta;
    double u_change = 0;
    for (int i = 0; i < n_; ++i) {
      // u ← Π[u - Φ/γ1],  Φ = m B u^(m-1) + θ (m-1) diag(v) u^[m-2] + β m q A u^(m-1)
      const double gradient = m_ * bu[i] + theta_ * (m_ - 1) * v[i] * power(u[i], m_ - 2) + beta * m_ * q * au[i];
      const double next = std::max(u[i] - gradient / gamma1, 0.0);
      u_change += (next - u[i]) * (next - u[i]);
      u[i] = next;
    }
    au = a_.product(u);
    bu = b_.product(u);
    q = dot(au, u) + v_sum - 1 - zeta / beta;
    double v_change = 0;
    objective = dot(bu, u);
    for (int i = 0; i < n_; ++i) {
      // v ← Π[v - (θ u^[m-1] + Υ)/γ2],  Υ = β m q v^[m-1]
      const double pull = theta_ * power(u[i], m_ - 1);
      const double next = std::max(v[i] - (pull + beta * m_ * q * power(v[i], m_ - 1)) / gamma2, 0.0);
      v_change += (next - v[i]) * (next - v[i]);
      v[i] = next;
      objective += pull * next;
    }
    const double violation = dot(au, u) + sum_of_powers(v, m_) - 1;
    zeta -= beta * violation;
    error =
        largest_modulus(std::array{std::sqrt(u_change) / (automatic_ ? u_size_ : 1), std::sqrt(v_change), violation});
    if (history != nullptr) history->push_back({error, objective});
  }
  check(run, error <= tolerance_, objective);
  return run;
}

void Model::check(AdmmRun& run, bool met_rule, double objective) const {
  const double size = std::pow(std::abs(objective), 1.0 / (m_ - 1));
  run.value = objective <= 0 ? size : m_ % 2 == 0 ? -size : NAN;
  std::vector<double> terms(n_);
  run.w.resize(n_);
  for (int i = 0; i < n_; ++i) run.w[i] = -(terms[i] = power(run.x[i], m_ - 1));
  a_.add_product(run.x, power(run.value, m_), run.w);
  b_.add_product(run.x, run.value, run.w);
  a_.add_product(run.x, power(size, m_), terms, true);
  b_.add_product(run.x, size, terms, true);
  const double x_size = largest_modulus(run.x);
  const double w_size = largest_modulus(terms);
  for (int i = 0; i < n_; ++i) terms[i] = std::min(run.w[i] / w_size, run.x[i] / x_size);
  run.residual = largest_modulus(terms);
  // The rule bounds a step, which is the gradient over γ, so the residual may be much larger than the tolerance.
  run.verified = met_rule && run.residual <= std::min(0.1, 10 * std::sqrt(tolerance_));
  if (met_rule) run.outcome = !run.verified && x_size < u_size_ / 20 ? AdmmOutcome::zero : AdmmOutcome::converged;
}

double Model::objective_along(double lambda, std::span<const double> x) const {
  const double ratio = std::pow(m_ - 1, -1.0 / m_) / lambda;
  const double powers = sum_of_powers(x, m_);
  return (-theta_ * ratio * powers - dot(b_.product(x), x)) / (dot(a_.product(x), x) + power(ratio, m_) * powers);
}

}  // namespace paretoeig
