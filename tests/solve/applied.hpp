/// Problems as people build them: from formulas, differences and finite elements.
#pragma once

#include <Eigen/Core>
#include <functional>

#include "arithmetic/random.hpp"
#include "paretoeig/problem.hpp"

namespace paretoeig::test {

inline Eigen::MatrixXd uniform_matrix(int rows, int columns, Random& random) {
  return Eigen::MatrixXd::NullaryExpr(rows, columns, [&] { return 2 * random.uniform() - 1; });
}

inline Eigen::MatrixXd integer_matrix(int rows, int columns, int largest, Random& random) {
  return Eigen::MatrixXd::NullaryExpr(rows, columns, [&] { return 1.0 * random.integer(-largest, largest); });
}

/// The indices count from 1.
inline Tensor tensor_by(int order, int n, const std::function<double(const std::vector<double>&)>& formula) {
  std::vector<Rational> entries;
  for (std::vector<double> index(order, 1); index[0] <= n;) {
    entries.emplace_back(formula(index));
    ++index.back();
    for (int place = order - 1; place > 0 && index[place] > n; --place) index[place] = 1, ++index[place - 1];
  }
  return Tensor::dense(order, n, std::move(entries));
}

inline Eigen::MatrixXd second_differences(int n) {
  return Eigen::MatrixXd::NullaryExpr(n, n, [](auto i, auto j) {
    return i == j ? 2.0 : std::abs(i - j) == 1 ? -1.0 : 0;
  });
}

/// A pinned beam on an elastic foundation, against a wall. The eigenvalues are its buckling loads.
inline Problem beam(int n, double foundation) {
  const Eigen::MatrixXd b = second_differences(n);
  const Eigen::MatrixXd a = b.lazyProduct(b) + foundation * Eigen::MatrixXd::Identity(n, n);
  return Problem::pencil(Form::a_minus_lambda_b, a, b);
}

/// The same with a deflection and a free slope at each node, and couplings as cubic elements give them.
inline Problem beam_with_slopes(int nodes, double foundation) {
  const auto assembled = [&](double own, double own_slope, double next, double across, double next_slope) {
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(2L * nodes, 2L * nodes);
    for (int i = 0; i < 2 * nodes; i += 2) {
      matrix.block<2, 2>(i, i) << own / 2, 0, 0, own_slope / 2;
      if (i > 0) matrix.block<2, 2>(i - 2, i) << next, across, -across, next_slope;
    }
    return Eigen::MatrixXd(matrix + matrix.transpose());
  };
  std::vector<int> slopes(nodes);
  for (int i = 0; i < nodes; ++i) slopes[i] = 2 * i + 1;
  return Problem::pencil(Form::a_minus_lambda_b, assembled(720 + foundation, 240, -360, 180, 60),
                         assembled(72, 8, -36, 3, -1))
      .with_free(slopes);
}

}  // namespace paretoeig::test
