#include <Eigen/Eigenvalues>

#include "bounds/finders.hpp"

namespace paretoeig {
namespace {

/// Below this condition number, a second basis costs more than it gains. With a diagonal B it gains less.
constexpr double well_conditioned = 3;
constexpr double well_conditioned_diagonal = 60;
/// Of X against its second copy. It was tuned on beams and plates.
constexpr double weight_of_entries = 0.12;

Eigen::VectorXd side_by_side(const Eigen::MatrixXd& first, const Eigen::MatrixXd& second) {
  Eigen::VectorXd both(first.size() + second.size());
  both << first.reshaped(), second.reshaped();
  return both;
}

}  // namespace

DoublyNonnegative::DoublyNonnegative(const PlainQuotient& quotient, const Eigen::MatrixXd& x, const Eigen::MatrixXd& n,
                                     double bound, double penalty)
    : size_(x.rows()), solver_(start(quotient, x, n, bound, penalty)) {}

Splitting DoublyNonnegative::start(const PlainQuotient& quotient, const Eigen::MatrixXd& x, const Eigen::MatrixXd& n,
                                   double bound, double penalty) {
  const Eigen::MatrixXd shifted = quotient.a - quotient.shift.value_or(0) * quotient.b;
  const Eigen::VectorXd scales = (quotient.shift ? shifted : quotient.b).diagonal().unaryExpr([](double entry) {
    return entry > 0 ? 1 / std::sqrt(entry) : 1;
  });
  units_ = scales * scales.transpose();
  weights_.setOnes(size_, size_);
  if (quotient.shift) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(Eigen::MatrixXd(units_.cwiseProduct(shifted)));
    const Eigen::VectorXd& values = solver.eigenvalues();
    if (values[0] > 0 &&
        values[size_ - 1] > (quotient.b.isDiagonal(0) ? well_conditioned_diagonal : well_conditioned) * values[0]) {
      const Eigen::VectorXd roots = values.cwiseSqrt().cwiseInverse();
      weights_ = weight_of_entries * roots * roots.transpose() / (roots[0] * roots[size_ - 1]);
      basis_ = solver.eigenvectors();
    }
  }
  const auto for_y = [&](const Eigen::MatrixXd& form) -> Eigen::MatrixXd {
    return weights_.cwiseProduct(rotated(units_.cwiseProduct(form)));
  };
  b_ = for_y(quotient.b).normalized();
  normal_ = b_.array() / (1 + weights_.array().square());
  normal_ /= normal_.cwiseProduct(b_).sum();
  const Eigen::MatrixXd cost = for_y(shifted);
  cost_unit_ = cost.norm() + 1e-100;

  const Eigen::MatrixXd is_signed = quotient.is_signed * quotient.is_signed.transpose();
  const Eigen::MatrixXd floors = is_signed.unaryExpr([](double both) { return both > 0 ? 0 : -HUGE_VAL; });
  const Eigen::MatrixXd y = rotated(x.cwiseQuotient(units_)).cwiseQuotient(weights_);
  const double trace = y.cwiseProduct(b_).sum();
  const double warmth = std::isnormal(trace) ? 1 : 0;
  return {{{static_cast<int>(size_)},
           floors.reshaped(),
           side_by_side(cost / cost_unit_, Eigen::MatrixXd::Zero(size_, size_)),
           [this](Eigen::VectorXd& v) { project(v); }},
          side_by_side(y, x.cwiseQuotient(units_)) * (warmth > 0 ? 1 / trace : 0),
          side_by_side(for_y(quotient.a - bound * quotient.b - n), units_.cwiseProduct(n)) * (warmth / cost_unit_),
          penalty};
}

Eigen::MatrixXd DoublyNonnegative::rotated(const Eigen::MatrixXd& matrix, bool back) const {
  if (basis_.size() == 0) return matrix;
  const Eigen::MatrixXd left = back ? basis_ : basis_.transpose();
  Eigen::MatrixXd result = left * matrix;
  result.triangularView<Eigen::Lower>() = Eigen::MatrixXd(result) * left.transpose();
  return result.selfadjointView<Eigen::Lower>();
}

// Q is orthogonal, so in its basis each entry is a least-squares problem of its own, but for the one equation of B.
void DoublyNonnegative::project(Eigen::VectorXd& v) const {
  Eigen::Map<Eigen::MatrixXd> y(v.data(), size_, size_);
  Eigen::Map<Eigen::MatrixXd> x(v.data() + y.size(), size_, size_);
  y = (y + weights_.cwiseProduct(rotated(x))).array() / (1 + weights_.array().square());
  y += (1 - y.cwiseProduct(b_).sum()) * normal_;
  x = rotated(weights_.cwiseProduct(y), true);
}

double DoublyNonnegative::step_work() const {
  const auto n = static_cast<double>(size_);
  return 5000 + n * n * (70 + n * (basis_.size() == 0 ? 0.35 : 1.0));
}

Eigen::MatrixXd DoublyNonnegative::x() const {
  return units_.cwiseProduct(solver_.primal().tail(units_.size()).reshaped(size_, size_));
}

Eigen::MatrixXd DoublyNonnegative::n() const {
  return cost_unit_ * Eigen::VectorXd(solver_.slack().tail(units_.size())).reshaped(size_, size_).cwiseQuotient(units_);
}

Eigen::MatrixXd fitted_to(const Eigen::VectorXd& x, const PlainQuotient& quotient, Eigen::MatrixXd n) {
  const Eigen::VectorXd w = quotient.a * x - quotient.at(x) * (quotient.b * x);
  const Eigen::VectorXd positive = x.cwiseProduct(quotient.is_signed);
  std::vector<int> support;
  for (int i = 0; i < x.size(); ++i) {
    if (positive[i] > 0) support.push_back(i);
  }
  n(support, support).setZero();
  for (int i = 0; i < x.size() && !support.empty(); ++i) {
    if (positive[i] > 0 || quotient.is_signed[i] == 0) continue;
    const double wanted = std::max(w[i], 0.0);
    const double given = n.col(i).dot(positive);
    const double added = std::max(wanted - given, 0.0) / positive.squaredNorm();
    for (const int j : support) n(i, j) = n(j, i) = (given > wanted ? wanted / given : 1) * n(j, i) + added * x[j];
  }
  return n;
}

}  // namespace paretoeig
