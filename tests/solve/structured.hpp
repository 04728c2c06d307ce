/// Seeded matrix problems whose small integers make ties, singular parts and shared values common.
#pragma once

#include <Eigen/Core>
#include <numeric>

#include "arithmetic/random.hpp"
#include "paretoeig/problem.hpp"

namespace paretoeig::test {

enum class Structure { sparse, blocks, repeated_blocks, hubs, toeplitz, graph, signed_graph, digraph };
inline constexpr int structure_count = 8;

inline Eigen::MatrixXi sparse_integers(int n, double density, Random& random) {
  return Eigen::MatrixXi::NullaryExpr(n, n, [&] { return random.uniform() < density ? random.integer(-2, 2) : 0; });
}

/// Blocks along the diagonal. The last `hubs` rows and columns link them.
inline Eigen::MatrixXi linked_blocks(int n, bool repeated, int hubs, Random& random) {
  Eigen::MatrixXi matrix = Eigen::MatrixXi::Zero(n, n);
  const int size = random.integer(1, 3);
  Eigen::MatrixXi block = sparse_integers(size, 0.8, random);
  for (int first = 0; first + size <= n - hubs; first += size) {
    matrix.block(first, first, size, size) = block;
    if (!repeated) block = sparse_integers(size, 0.8, random);
  }
  matrix.bottomRows(hubs) = sparse_integers(n, 0.6, random).bottomRows(hubs);
  if (random.integer(0, 1) == 0) matrix.rightCols(hubs) = sparse_integers(n, 0.4, random).rightCols(hubs);
  return matrix;
}

inline Eigen::MatrixXi structured_matrix(Structure structure, int n, Random& random) {
  if (structure == Structure::sparse) return sparse_integers(n, 0.15 + 0.3 * random.uniform(), random);
  if (structure <= Structure::hubs)
    return linked_blocks(n, structure != Structure::blocks, structure == Structure::hubs ? random.integer(1, 3) : 0,
                         random);
  Eigen::MatrixXi matrix = Eigen::MatrixXi::Zero(n, n);
  const int below = random.integer(-2, 2);
  const int above = random.integer(-2, 2);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) {
      const auto edge = [&] {
        return random.uniform() > 0.35 ? 0 : structure == Structure::signed_graph && random.uniform() < 0.4 ? -1 : 1;
      };
      matrix(i, j) = structure != Structure::toeplitz ? edge()
                     : j + 1 < i                      ? 0
                     : random.uniform() < 0.2         ? -below
                                                      : below;
      matrix(j, i) = structure == Structure::toeplitz  ? (j + 1 < i ? 0 : above)
                     : structure == Structure::digraph ? edge()
                                                       : matrix(i, j);
    }
  }
  return matrix;
}

/// With shuffled indices. B is the identity, or now and then singular, or not diagonal; or λ is squared.
inline Problem structured_problem(Structure structure, int n, Random& random) {
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  for (int i = 1; i < n; ++i) std::swap(order[i], order[random.integer(0, i)]);
  const Eigen::MatrixXi a = structured_matrix(structure, n, random)(order, order);
  Eigen::MatrixXi b = Eigen::MatrixXi::Identity(n, n);
  const int twist = random.integer(0, 7);
  for (int i = 0; i < n && twist == 0; ++i) b(i, i) = random.uniform() < 0.3 ? 0 : 1;
  if (twist == 1) b += a.cwiseAbs().cwiseMin(1).cwiseProduct(sparse_integers(n, 0.3, random));
  if (twist == 2) return Problem::polynomial({{0, a}, {2, -b}});
  return Problem::pencil(twist == 3 ? Form::lambda_b_minus_a : Form::a_minus_lambda_b, a, b);
}

}  // namespace paretoeig::test
