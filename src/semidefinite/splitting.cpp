#include "semidefinite/splitting.hpp"

#include <algorithm>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr double over_relaxation = 1.6;
/// The penalty changes only if the residuals ask for more than this factor.
constexpr double tolerated_imbalance = 2;

}  // namespace

Splitting::Splitting(ConicProgramme programme, const Eigen::VectorXd& primal, const Eigen::VectorXd& slack,
                     double penalty)
    : programme_(std::move(programme)), penalty_(penalty), point_(primal - slack / penalty) {
  find_step();
}

void Splitting::find_step() {
  throw_if_stopped();
  in_cone_ = point_;
  double* entries = in_cone_.data();
  for (const int order : programme_.blocks) {
    Eigen::Map<Eigen::MatrixXd> block(entries, order, order);
    block = positive_part(block);
    entries += block.size();
  }
  const Eigen::VectorXd& floors = programme_.floors;
  in_cone_.tail(floors.size()) = in_cone_.tail(floors.size()).cwiseMax(floors);
  step_ = 2 * in_cone_ - point_ - programme_.cost / penalty_;
  programme_.project(step_);
  step_ -= in_cone_;
}

// A step has a part across the affine space, which is the primal residual, and one along it, which is the dual one.
void Splitting::advance(int steps) {
  for (int taken = 0; taken < steps; ++taken) {
    point_ += over_relaxation * step_;
    find_step();
  }
  Eigen::VectorXd across = in_cone_;
  programme_.project(across);
  across -= in_cone_;
  const double primal_residual = across.norm() / in_cone_.norm();
  const double dual_residual = (step_ - across).norm() / (in_cone_ - point_).norm();
  const double factor = std::clamp(std::sqrt(primal_residual / dual_residual), 0.1, 10.0);
  if (!(factor > tolerated_imbalance || factor < 1 / tolerated_imbalance)) return;
  penalty_ *= factor;
  point_ = in_cone_ + (point_ - in_cone_) / factor;
  find_step();
}

}  // namespace paretoeig
