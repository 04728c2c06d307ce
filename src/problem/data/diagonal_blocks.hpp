/// A problem falls into diagonal blocks where no entry and no generator links their variables. Each eigenvector is then
/// a sum of eigenvectors of diagonal blocks that share its value, so the spectrum is the union of theirs. That holds at
/// every order; but above order 2, the norm in a Z-problem links all variables.
#pragma once

#include <vector>

#include "paretoeig/problem.hpp"
#include "problem/data/sparse_spectrum.hpp"

namespace paretoeig {

/// Where a diagonal block lies in the whole problem.
struct Embedding {
  std::vector<int> variables;
  std::vector<int> indices;  ///< Its generators, or without a cone its variables.
  int whole_dimension = 0;
  int whole_indices = 0;

  [[nodiscard]] std::vector<int> lifted(std::vector<int> support) const;
  [[nodiscard]] SparseEigenvector lifted(const SparseEigenvector& vector) const;
};

struct DiagonalBlock {
  Problem problem;
  Embedding embedding;
};

/// By their least variable, and without those on which the cone is zero. Empty if all variables are linked. Checkpoints
/// rely on this order.
[[nodiscard]] std::vector<DiagonalBlock> diagonal_blocks_of(const Problem& problem);

/// For each index, the number of its diagonal block. A generator that is zero has -1.
[[nodiscard]] std::vector<int> block_numbers(const Problem& problem);

}  // namespace paretoeig
