/// The companion pencil L0 + λ L1 of the polynomial is turned into the ordinary eigenproblem of
/// (L0 + σ L1)^-1 L1, with eigenvalues θ = 1 / (σ - λ). The random shift σ makes a singular leading matrix harmless,
/// and avoids Eigen's QZ algorithm, which can loop for ever on zero blocks.
#include "roots/eigensystems.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include <memory>

#include "host/stop.hpp"

namespace paretoeig {

Points matrix_polynomial_roots(const DenseSystem& system, Random& random) {
  using Eigen::Index;
  using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Index k = system.size;
  const Index d = system.lambda_degree;
  const Index n = d * k;
  const Eigen::Map<const RowMajor> rows(system.coefficients.data(), k, std::ssize(system.powers) * k);

  // The pencil acts on (x, λx, ..., λ^(d-1) x).
  Eigen::MatrixXd constant = Eigen::MatrixXd::Zero(n, n);
  Eigen::MatrixXd linear = Eigen::MatrixXd::Identity(n, n);
  constant.topRightCorner(n - k, n - k).diagonal().setConstant(-1);
  for (Index place = 0; place < std::ssize(system.powers); ++place) {
    const Index p = system.powers[place];
    (p == d ? linear.block(n - k, n - k, k, k) : constant.block(n - k, p * k, k, k)) = rows.middleCols(place * k, k);
  }
  const double shift = 2 * random.uniform() - 1;
  const Eigen::MatrixXd inverted = (constant + shift * linear).partialPivLu().solve(linear);
  if (!inverted.allFinite()) return Points(system.size);
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(inverted);
  if (solver.info() != Eigen::Success) return Points(system.size);

  const Eigen::MatrixXcd vectors = solver.eigenvectors();
  Points roots(system.size, n);
  for (Index r = 0; r < n; ++r) {
    const auto point = roots[r];
    point[k] = solver.eigenvalues()(r);
    point[k + 1] = shift * point[k] - 1.0;
    const Index largest_block = std::abs(point[k + 1]) > std::abs(point[k]) ? n - k : 0;
    for (Index j = 0; j < k; ++j) point[j] = vectors(largest_block + j, r);
  }
  return roots;
}

Eigensystems careful_eigensystem(const MatrixPolynomial& matrix, const Support& support) {
  const std::vector<int> indices = members(support);
  const int k = support.size();
  const int n = matrix.degree * k;
  Eigen::MatrixXd blocks(k, n + k);
  for (int i = 0; i < k; ++i) {
    for (int j = 0; j < n + k; ++j) blocks(i, j) = matrix.row(j / k, indices[i])[indices[j % k]];
  }
  const auto solver = std::make_shared<std::optional<Eigen::EigenSolver<Eigen::MatrixXd>>>();
  run_abandonable(10 * std::pow(n, 3), [solver, k, n, blocks = std::move(blocks)] {
    Eigen::MatrixXd companion = Eigen::MatrixXd::Zero(n, n);
    companion.topRightCorner(n - k, n - k).setIdentity();
    const Eigen::MatrixXd leading = blocks.rightCols(k);
    companion.bottomRows(k) = leading.partialPivLu().solve(Eigen::MatrixXd(-blocks.leftCols(n)));
    if (companion.allFinite()) solver->emplace(companion);
  });
  Eigensystems systems(k, n, 1);
  if (!*solver || (*solver)->info() != Eigen::Success) return systems;
  const Eigen::MatrixXd& vectors = (*solver)->pseudoEigenvectors();
  for (int j = 0; j < n; ++j) {
    const std::complex<double> value = (*solver)->eigenvalues()(j);
    const double size = vectors.middleCols(value.imag() < 0 ? j - 1 : j, value.imag() == 0 ? 1 : 2).norm();
    systems.numbers[systems.real_part(j)] = value.real();
    systems.numbers[systems.imaginary_part(j)] = value.imag();
    for (int i = 0; i < k; ++i) systems.numbers[systems.component(i, j)] = vectors(i, j) / size;
  }
  return systems;
}

}  // namespace paretoeig
