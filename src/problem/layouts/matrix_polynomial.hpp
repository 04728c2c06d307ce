#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// A whole problem of order 2, balanced once and rounded once: w = (Σ λ^p T_p) x. Many supports of one size are solved
/// at a time from it, one in each vector lane.
struct MatrixPolynomial {
  int size = 0;
  int degree = 0;
  std::vector<double> entries{};
  int lambda_shift = 0;  ///< As in Subproblem.
  std::vector<int> unknown_shifts{};
  std::vector<int> row_shifts{};  ///< Row i here is 2^row_shifts[i] times the problem's.
  /// What rounding took from each entry, itself rounded. Empty if an entry is so small that it might underflow.
  std::vector<double> rests{};

  /// Row i of T_p.
  [[nodiscard]] const double* row(int p, int i) const {
    return &entries[static_cast<std::size_t>(p * size + i) * size];
  }
};

/// Nothing unless the rows are linear in x and λ occurs.
[[nodiscard]] std::optional<MatrixPolynomial> make_matrix_polynomial(const System& system);

/// Approximate eigenvalues and eigenvectors of the N = d·k roots of some supports of one size k, in real form: a
/// conjugate pair has neighbouring numbers j and j + 1, a positive imaginary part first, and the real and the imaginary
/// part of the first one's vector. Each number is stored for all the supports in turn, `stride` apart.
struct Eigensystems {
  /// For up to this many supports.
  Eigensystems(int unknowns, int roots, std::size_t supports)
      : k(unknowns), count(roots), stride((supports + 7) / 8 * 8), numbers(stride * roots * (k + 2)) {}

  [[nodiscard]] std::size_t real_part(int j) const { return stride * j * (k + 2); }
  [[nodiscard]] std::size_t imaginary_part(int j) const { return real_part(j) + stride; }
  [[nodiscard]] std::size_t component(int i, int j) const { return real_part(j) + stride * (2 + i); }

  int k;
  int count;
  std::size_t stride;  ///< A multiple of any vector's length.
  std::vector<double> numbers;
};

}  // namespace paretoeig
