#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "paretoeig/rational.hpp"

namespace Eigen {
template <class Derived>
class MatrixBase;
}

namespace paretoeig {

/// A square tensor of exact numbers. Only non-zero entries are stored. Indices start at 0.
class Tensor {
 public:
  using Index = std::vector<int>;
  struct Entry {
    Index index;
    Rational value;
  };
  /// A non-zero entry by its place in row-major order (last index fastest).
  struct Stored {
    std::uint64_t position = 0;
    Rational value;
    bool operator==(const Stored&) const = default;
  };

  [[nodiscard]] static Tensor zero(int order, int dimension);
  /// I x^(m-1) = (x_1^(m-1), ..., x_n^(m-1)).
  [[nodiscard]] static Tensor identity(int order, int dimension);
  /// All dimension^order entries, last index fastest.
  [[nodiscard]] static Tensor dense(int order, int dimension, std::vector<Rational> values);
  /// Entries that are not listed are zero. With `symmetric`, an entry also stands at every permutation of its index.
  /// A place that is given two different values is an error.
  [[nodiscard]] static Tensor sparse(int order, int dimension, std::vector<Entry> entries, bool symmetric = false);

  /// A square Eigen matrix, as a tensor of order 2.
  template <class Derived>
  Tensor(const Eigen::MatrixBase<Derived>& matrix) : Tensor(2, square_size(matrix.rows(), matrix.cols())) {
    const auto& plain = matrix.eval();
    for (int i = 0; i < dimension_; ++i) {
      for (int j = 0; j < dimension_; ++j) append(static_cast<std::uint64_t>(i) * dimension_ + j, plain(i, j));
    }
  }

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] int dimension() const { return dimension_; }
  /// The non-zero entries, by ascending position.
  [[nodiscard]] const std::vector<Stored>& nonzeros() const { return stored_; }
  [[nodiscard]] Index index_of(std::uint64_t position) const;
  [[nodiscard]] Rational at(const Index& index) const;

  [[nodiscard]] bool is_symmetric() const;
  /// The mean over all permutations of the indices. It has the same form T x^m.
  [[nodiscard]] Tensor symmetrized() const;
  /// The indices in reverse order: what a mix-up of row-major and column-major storage gives.
  [[nodiscard]] Tensor transposed() const;
  [[nodiscard]] Tensor operator-() const;
  bool operator==(const Tensor&) const = default;

 private:
  Tensor(int order, int dimension);
  static int square_size(std::int64_t rows, std::int64_t columns);
  [[nodiscard]] std::uint64_t position_of(std::span<const int> index) const;
  void append(std::uint64_t position, Rational value);

  int order_;
  int dimension_;
  std::vector<Stored> stored_;
};

}  // namespace paretoeig
