#include "algebra/least_squares.hpp"

#include <Eigen/Cholesky>
#include <vector>

#include "host/stop.hpp"

namespace paretoeig {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd nonnegative_least_squares(const MatrixXd& a, const VectorXd& b) {
  return a.lazyProduct(nonnegative_solution(a, b)) - b;
}

VectorXd nonnegative_solution(const MatrixXd& a, const VectorXd& b) {
  constexpr double flat = 1e-12;
  std::vector<Index> active;
  std::vector<double> u;
  VectorXd residual = -b;
  for (Index round = 0; round < 4 * a.rows() && std::ssize(active) < a.rows(); ++round) {
    if (a.size() > 10000) throw_if_stopped();
    Index steepest = 0;
    if (!(a.transpose().lazyProduct(residual).minCoeff(&steepest) < -flat)) break;
    active.push_back(steepest);
    u.push_back(0);
    while (!active.empty()) {
      const MatrixXd chosen = a(Eigen::indexing::all, active);
      const VectorXd free =
          MatrixXd(chosen.transpose().lazyProduct(chosen)).ldlt().solve(VectorXd(chosen.transpose().lazyProduct(b)));
      double share = 1;
      Index blocking = -1;
      for (Index i = 0; i < free.size(); ++i) {
        if (free(i) > 0 || u[i] > share * (u[i] - free(i))) continue;
        share = u[i] > 0 ? u[i] / (u[i] - free(i)) : 0;
        blocking = i;
      }
      for (Index i = 0; i < free.size(); ++i) u[i] += share * (free(i) - u[i]);
      if (blocking < 0) {
        residual = chosen.lazyProduct(free) - b;
        break;
      }
      active.erase(active.begin() + blocking);
      u.erase(u.begin() + blocking);
    }
  }
  VectorXd solution = VectorXd::Zero(a.cols());
  for (std::size_t i = 0; i < u.size(); ++i) solution(active[i]) += u[i];
  return solution;
}

}  // namespace paretoeig
