/// The refinement follows Ogita and Aishima. Values that are well apart take a Newton step. A cluster is a small
/// eigenproblem of its own: with its centre taken off, all its entries are tiny, so doubles solve it at that scale.
#include <Eigen/Eigenvalues>
#include <numeric>

#include "roots/eigensystems.hpp"

namespace paretoeig {
namespace {

using Eigen::MatrixXd;

/// Values that are this many times the error apart take a Newton step, which leaves the error over as much.
constexpr double cluster_width = 1e8;

/// In the real form of Eigensystems, with vectors of about unit length.
struct RealForm {
  Eigen::VectorXcd values;
  MatrixXd vectors;
};

std::optional<RealForm> real_form_of(const MatrixXd& matrix) {
  if (!matrix.allFinite()) return std::nullopt;
  const Eigen::EigenSolver<MatrixXd> solver(matrix);
  if (solver.info() != Eigen::Success) return std::nullopt;
  RealForm form{solver.eigenvalues(), solver.pseudoEigenvectors()};
  for (Eigen::Index j = 0, width = 1; j < matrix.cols(); j += width) {
    width = form.values[j].imag() > 0 && j + 1 < matrix.cols() ? 2 : 1;
    form.vectors.middleCols(j, width) /= form.vectors.middleCols(j, width).norm();
  }
  return form;
}

std::optional<RealForm> symmetric_form_of(MatrixXd p, MatrixXd q) {
  if (p != p.transpose() || q != q.transpose()) return std::nullopt;
  if (q(0, 0) < 0) p = -p, q = -q;
  const Eigen::LLT<Eigen::Ref<MatrixXd>> factor(q);
  if (factor.info() != Eigen::Success || q.diagonal().minCoeff() < 1e-5 * q.diagonal().maxCoeff()) return std::nullopt;
  factor.matrixL().solveInPlace(p);
  p.transposeInPlace();
  factor.matrixL().solveInPlace(p);
  const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(p);
  RealForm form{solver.eigenvalues().cast<std::complex<double>>(), solver.eigenvectors()};
  factor.matrixU().solveInPlace(form.vectors);
  for (Eigen::Index j = 0; j < p.cols(); ++j) form.vectors.col(j).normalize();
  return form;
}

/// Z G, for the G that cancels the error between clusters: G_lj = E_lj / (θ_j - θ_l) in the complex basis.
MatrixXd newton_step(const Eigenbasis& basis, const MatrixXd& error, const std::vector<int>& cluster_of) {
  const std::vector<DoubleDouble>& re = basis.real_parts;
  const std::vector<DoubleDouble>& im = basis.imaginary_parts;
  const std::vector<DoubleDouble>& z = basis.vectors;
  const auto n = error.cols();
  const auto partner = [&](Eigen::Index j) { return im[j].high > 0 ? j + 1 : im[j].high < 0 ? j - 1 : j; };
  MatrixXd g = MatrixXd::Zero(n, n);
  // Column j and its partner are one complex vector v, and (Θ - θ_j) v = -E falls into blocks of one or two rows.
  for (Eigen::Index j = 0; j < n; ++j) {
    const double b = im[j].high;
    const auto side = [&](Eigen::Index l) { return std::complex(error(l, j), b == 0 ? 0 : error(l, partner(j))); };
    for (Eigen::Index l = 0; l < n; ++l) {
      if (cluster_of[l] == cluster_of[j]) continue;
      const std::complex<double> gap((re[j] + -re[l]).high, b);
      const double c = im[l].high;
      g(l, j) = c == 0 && b == 0 ? error(l, j) / gap.real()
                                 : ((gap * side(l) + c * side(partner(l))) / (gap * gap + c * c)).real();
    }
  }
  return MatrixXd(Eigen::Map<const MatrixXd>(mapped(z, &DoubleDouble::high).data(), n, n)).lazyProduct(g);
}

/// Solves the block of these columns, and appends its values and vectors.
void add_cluster(const Eigenbasis& basis, const MatrixXd& error, const std::vector<int>& columns, Eigenbasis& finer) {
  const std::vector<DoubleDouble>& re = basis.real_parts;
  const std::vector<DoubleDouble>& im = basis.imaginary_parts;
  const std::vector<DoubleDouble>& z = basis.vectors;
  const auto n = error.cols();
  const auto size = std::ssize(columns);
  const DoubleDouble centre = re[columns[0]];
  MatrixXd block = error(columns, columns);
  const auto append = [&](const DoubleDouble& real, const DoubleDouble& imaginary, const auto& weights) {
    finer.real_parts.push_back(real.centre());
    finer.imaginary_parts.push_back(imaginary.centre());
    for (Eigen::Index i = 0; i < n; ++i) {
      DoubleDouble sum;
      for (Eigen::Index c = 0; c < size; ++c) sum = sum + z[columns[c] * n + i] * weights(c);
      finer.vectors.push_back(sum.centre());
    }
  };
  if (size == 2 && im[columns[0]].high > cluster_width * block.norm()) {  // a pair, well apart from its mirror image
    const double b = im[columns[0]].high;
    const DoubleDouble imaginary = im[columns[0]] + DoubleDouble{(block(0, 1) - block(1, 0)) / 2};
    const std::array skew{(block(0, 1) + block(1, 0)) / (4 * b), (block(1, 1) - block(0, 0)) / (4 * b)};
    for (const int own : {0, 1}) {
      const double sign = 1 - 2 * own;
      append(centre + DoubleDouble{block.trace() / 2}, own == 0 ? imaginary : -imaginary,
             [&](Eigen::Index c) { return c == own ? DoubleDouble::sum(1, sign * skew[0]) : DoubleDouble{skew[1]}; });
    }
    return;
  }
  for (Eigen::Index c = 0; c < size; ++c) {
    block(c, c) += (re[columns[c]] + -centre).high;
    if (const double b = im[columns[c]].high; b != 0) block(c, b > 0 ? c + 1 : c - 1) += b;
  }
  const RealForm form =
      (size > 1 ? real_form_of(block) : std::nullopt)
          .value_or(RealForm{block.diagonal().cast<std::complex<double>>(), MatrixXd::Identity(size, size)});
  for (Eigen::Index j = 0; j < size; ++j) {
    append(centre + DoubleDouble{form.values[j].real()}, {form.values[j].imag()},
           [&](Eigen::Index c) { return DoubleDouble{form.vectors(c, j)}; });
  }
}

}  // namespace

std::optional<Eigenbasis> approximate_eigenbasis(const Linearisation& pencil, std::span<const double> row_weights) {
  const int n = pencil.size;
  MatrixXd p(n, n);
  MatrixXd q(n, n);
  for (int i = 0; i < n; ++i) {
    const double weight = std::ssize(row_weights) == n ? row_weights[i] : 1;
    for (int j = 0; j < n; ++j)
      p(i, j) = weight * pencil.p[i * n + j].high, q(i, j) = weight * pencil.q[i * n + j].high;
  }
  std::optional<RealForm> form = symmetric_form_of(p, q);
  if (!form) {
    const Eigen::PartialPivLU<MatrixXd> factors(q);
    const Eigen::VectorXd pivots = factors.matrixLU().diagonal().cwiseAbs();
    if (pivots.minCoeff() > 1e-10 * pivots.maxCoeff()) form = real_form_of(factors.solve(p));
  }
  if (!form) return std::nullopt;
  const auto exactly = [](double value) { return DoubleDouble{value}; };
  return Eigenbasis{mapped(form->values, [](auto value) { return DoubleDouble{value.real()}; }),
                    mapped(form->values, [](auto value) { return DoubleDouble{value.imag()}; }),
                    mapped(std::span(form->vectors.data(), form->vectors.size()), exactly)};
}

void refine_eigenbasis(Eigenbasis& basis, std::span<const double> entries) {
  const int n = static_cast<int>(basis.real_parts.size());
  const MatrixXd error = Eigen::Map<const MatrixXd>(entries.data(), n, n);
  const double width = cluster_width * error.cwiseAbs().maxCoeff();
  std::vector<int> cluster_of(n);
  std::iota(cluster_of.begin(), cluster_of.end(), 0);
  for (int j = 0; j < n; ++j) {
    for (int l = 0; l < j; ++l) {
      const double across = std::abs(basis.imaginary_parts[j].high) - std::abs(basis.imaginary_parts[l].high);
      if (std::abs((basis.real_parts[j] + -basis.real_parts[l]).high) + std::abs(across) <= width)
        std::ranges::replace(cluster_of, int{cluster_of[j]}, int{cluster_of[l]});
    }
  }
  const MatrixXd step = newton_step(basis, error, cluster_of);
  for (int place = 0; place < n * n; ++place) basis.vectors[place] = basis.vectors[place] + DoubleDouble{step(place)};
  Eigenbasis finer;
  for (int j = 0; j < n; ++j) {
    std::vector<int> columns;
    for (int l = 0; l < n; ++l) {
      if (cluster_of[l] == j) columns.push_back(l);
    }
    if (!columns.empty()) add_cluster(basis, error, columns, finer);
  }
  basis = std::move(finer);
}

}  // namespace paretoeig
