#include "bounds/form_descent.hpp"

#include <Eigen/Cholesky>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr int most_damped_steps = 120;
/// Past this size the Hessian is left out, and the steps are those of the projected gradient method.
constexpr int largest_with_hessian = 200;
/// A component that is this small is taken for one on its way to zero.
constexpr double vanishing_component = 1e-9;

}  // namespace

FormDescent::FormDescent(const SumOfSquares& forms, int size, const Support& free)
    : forms_(forms),
      is_signed_(Eigen::ArrayXd::Ones(size)),
      scale_(forms.f().cwiseAbs().maxCoeff() / forms.g().cwiseAbs().maxCoeff()) {
  free.for_each([&](int i) { is_signed_[i] = 0; });
}

double FormDescent::value_at(const Eigen::VectorXd& x) const {
  double above = 0;
  double below = 0;
  for (Eigen::Index number = 0; const Tensor::Index& monomial : forms_.monomials()) {
    double power = 1;
    for (const int i : monomial) power *= x[i];
    above += forms_.f()[number] * power;
    below += forms_.g()[number++] * power;
  }
  return below > 0 ? above / below : HUGE_VAL;
}

// The product of all factors but one or two is made of those before, between and after them.
void FormDescent::differentiate(const Eigen::VectorXd& x, double value, Eigen::VectorXd& slopes,
                                Eigen::MatrixXd& hessian) const {
  slopes.setZero(x.size());
  hessian.setZero();
  std::vector<double> after(forms_.monomials()[0].size(), 1);
  for (Eigen::Index number = 0; const Tensor::Index& monomial : forms_.monomials()) {
    double before = forms_.f()[number] - value * forms_.g()[number];
    ++number;
    for (std::size_t a = after.size() - 1; a > 0; --a) after[a - 1] = after[a] * x[monomial[a]];
    for (std::size_t a = 0; a < after.size() && before != 0; before *= x[monomial[a++]]) {
      slopes[monomial[a]] += before * after[a];
      double between = before;
      for (std::size_t b = a + 1; b < after.size() && hessian.size() > 0; between *= x[monomial[b++]])
        hessian(monomial[b], monomial[a]) += between * after[b];
    }
  }
  hessian += hessian.transpose().eval();
}

Eigen::VectorXd FormDescent::slopes_at(const Eigen::VectorXd& x, double value) const {
  Eigen::VectorXd slopes;
  Eigen::MatrixXd none;
  differentiate(x, value, slopes, none);
  return slopes;
}

Eigen::VectorXd FormDescent::in_cone(const Eigen::VectorXd& x) const {
  return (is_signed_ > 0).select(x.cwiseMax(0), x).normalized();
}

// The quotient is constant along x, so the Hessian is projected away from it, and made definite there.
Eigen::VectorXd FormDescent::from(Eigen::VectorXd x, double& work) const {
  const auto degree = static_cast<double>(forms_.monomials()[0].size());
  const double factors = static_cast<double>(forms_.monomials().size()) * degree;
  const Eigen::Index order = x.size() <= largest_with_hessian ? x.size() : 0;
  Eigen::VectorXd slopes;
  Eigen::MatrixXd hessian(order, order);
  x = in_cone(x);
  double value = value_at(x);
  double damping = 0.1;
  for (int step = 0; step < most_damped_steps && std::isfinite(value); ++step) {
    throw_if_stopped();
    differentiate(x, value, slopes, hessian);
    work += 1000 + factors * (2 + degree / 2);
    const Eigen::VectorXd moves = (is_signed_ == 0 || x.array() > 0 || slopes.array() < 0).cast<double>();
    slopes = slopes.cwiseProduct(moves);
    const double scale = (order > 0 ? hessian.cwiseAbs().maxCoeff() : 0) + slopes.norm();
    if (!(slopes.norm() > 1e-15 * scale)) break;
    if (order > 0) {
      const Eigen::VectorXd along = hessian * x;
      hessian += (x * (x.dot(along) + scale) - along) * x.transpose() - x * along.transpose();
      hessian = hessian.cwiseProduct(moves * moves.transpose());
    }
    const Eigen::VectorXd before = x;
    for (bool has_moved = false; !has_moved && damping < 1e8;
         damping = has_moved ? std::max(damping / 8, 1e-10) : 6 * damping) {
      Eigen::VectorXd change = slopes / (damping * scale);
      work += 400 + factors + 0.2 * std::pow(order, 3);
      if (order > 0) {
        const Eigen::LLT<Eigen::MatrixXd> factor(
            Eigen::MatrixXd(hessian + damping * scale * Eigen::MatrixXd::Identity(order, order)));
        if (factor.info() != Eigen::Success) continue;
        change = factor.solve(slopes);
      }
      const Eigen::VectorXd trial = in_cone(x - change);
      const double its_value = value_at(trial);
      if (has_moved = its_value <= value + noise_at(value); has_moved) x = trial, value = its_value;
    }
    if ((x - before).norm() < 1e-12) break;
  }
  const Eigen::VectorXd snapped = (x.array().abs() < vanishing_component).select(0, x);
  return value_at(snapped) <= value + noise_at(value) ? snapped : x;
}

}  // namespace paretoeig
