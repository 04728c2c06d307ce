/// The matrix is made tridiagonal, and only the eigenvectors of one sign are computed, by inverse iteration.
#include <Eigen/Eigenvalues>

#include "semidefinite/splitting.hpp"

namespace paretoeig {
namespace {

constexpr int inverse_iterations = 2;
/// Of a matrix whose entries are at most 1.
constexpr double least_pivot = 1e-15;

/// Overwrites v with the solution of (T - shift) u = v, by elimination with exchanges of rows.
void solve_shifted(const Eigen::VectorXd& diagonal, const Eigen::VectorXd& beside, double shift,
                   Eigen::Ref<Eigen::VectorXd> v) {
  const Eigen::Index n = v.size();
  Eigen::Matrix3Xd upper(3, n);
  Eigen::Vector3d row(diagonal[0] - shift, n > 1 ? beside[0] : 0, 0);
  for (Eigen::Index i = 0; i < n; ++i) {
    Eigen::Vector3d next = Eigen::Vector3d::Zero();
    if (i + 1 < n) next << beside[i], diagonal[i + 1] - shift, i + 2 < n ? beside[i + 1] : 0;
    if (std::abs(next[0]) > std::abs(row[0])) row.swap(next), std::swap(v[i], v[i + 1]);
    row[0] = 1 / (std::abs(row[0]) < least_pivot ? least_pivot : row[0]);
    upper.col(i) = row;
    const double factor = next[0] * row[0];
    if (i + 1 < n) v[i + 1] -= factor * v[i];
    row << next[1] - factor * row[1], next[2] - factor * row[2], 0;
  }
  for (Eigen::Index i = n - 1; i >= 0; --i)
    v[i] = (v[i] - (i + 1 < n ? upper(1, i) * v[i + 1] : 0) - (i + 2 < n ? upper(2, i) * v[i + 2] : 0)) * upper(0, i);
}

}  // namespace

Eigen::MatrixXd positive_part(const Eigen::MatrixXd& symmetric) {
  const Eigen::Index n = symmetric.rows();
  const double scale = symmetric.cwiseAbs().maxCoeff();
  if (n == 1 || !std::isnormal(scale)) return symmetric.cwiseMax(0);
  const Eigen::Tridiagonalization<Eigen::MatrixXd> reduced(Eigen::MatrixXd(symmetric / scale));
  const Eigen::VectorXd diagonal = reduced.diagonal();
  const Eigen::VectorXd beside = reduced.subDiagonal();
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  const Eigen::VectorXd& values = solver.computeFromTridiagonal(diagonal, beside, Eigen::EigenvaluesOnly).eigenvalues();
  const Eigen::Index positive = (values.array() > 0).count();
  const bool takes_positive = 2 * positive <= n;
  const Eigen::VectorXd taken = takes_positive ? values.tail(positive) : values.head(n - positive);
  Eigen::MatrixXd vectors(n, taken.size());
  for (Eigen::Index j = 0; j < taken.size(); ++j) {
    auto v = vectors.col(j);
    for (Eigen::Index i = 0; i < n; ++i) v[i] = static_cast<double>((i + 1) * (i + 7 * j + 3) * 7919 % 1009) - 504.5;
    for (int iteration = 0; iteration < inverse_iterations; ++iteration) {
      solve_shifted(diagonal, beside, taken[j], v);
      for (Eigen::Index l = j - 1; l >= 0 && taken[j] - taken[l] < 1e-4; --l)
        v -= vectors.col(l).dot(v) * vectors.col(l);
      v.normalize();
    }
  }
  Eigen::MatrixXd part = takes_positive ? Eigen::MatrixXd::Zero(n, n) : symmetric;
  if (taken.size() == 0) return part;
  vectors = reduced.matrixQ() * Eigen::MatrixXd(vectors * (scale * taken).cwiseAbs().cwiseSqrt().asDiagonal());
  part.selfadjointView<Eigen::Lower>().rankUpdate(vectors);
  return part.selfadjointView<Eigen::Lower>();
}

}  // namespace paretoeig
