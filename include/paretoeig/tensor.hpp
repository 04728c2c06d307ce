#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "paretoeig/rational.hpp"

namespace Eigen {
template <class Derived>
class MatrixBase;
}

namespace paretoeig {

class Entries;

/// A square tensor of exact numbers. Indices start at 0. Copies and negatives share their entries, so they cost
/// nothing.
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
  /// Above order 2 it is then stored just once. A place that is given two different values is an error.
  [[nodiscard]] static Tensor sparse(int order, int dimension, std::vector<Entry> entries, bool symmetric = false);

  /// A square Eigen matrix, as a tensor of order 2.
  template <class Derived>
  Tensor(const Eigen::MatrixBase<Derived>& matrix) : Tensor(zero(2, square_size(matrix.rows(), matrix.cols()))) {
    const auto& plain = matrix.eval();
    std::vector<Rational> values;
    for (int i = 0; i < dimension_; ++i) {
      for (int j = 0; j < dimension_; ++j) values.emplace_back(plain(i, j));
    }
    *this = dense(2, dimension_, std::move(values));
  }
  /// For the library's own readers.
  Tensor(int order, int dimension, std::shared_ptr<const Entries> entries);
  /// Moving copies too, so that no tensor is ever without entries.
  Tensor(const Tensor&) = default;
  Tensor& operator=(const Tensor&) = default;

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] int dimension() const { return dimension_; }
  /// The non-zero entries, by ascending position. The list is made on first use and then kept, at up to 120 bytes an
  /// entry; the next four functions do without it.
  [[nodiscard]] const std::vector<Stored>& nonzeros() const;
  [[nodiscard]] std::size_t nonzero_count() const;
  [[nodiscard]] bool has_negative_entry() const;
  /// Calls `visit(position, value)` for each non-zero entry, by ascending position.
  void for_each_nonzero(const std::function<void(std::uint64_t, const Rational&)>& visit) const;
  /// Likewise, with the nearest doubles.
  void for_each_double(const std::function<void(std::uint64_t, double)>& visit) const;
  /// For the library's own use: what is stored, and whether this is its negative.
  [[nodiscard]] std::pair<const Entries&, bool> entries() const { return {*entries_, negated_}; }
  [[nodiscard]] Index index_of(std::uint64_t position) const;
  [[nodiscard]] Rational at(const Index& index) const;

  [[nodiscard]] bool is_symmetric() const;
  /// The mean over all permutations of the indices. It has the same form T x^m.
  [[nodiscard]] Tensor symmetrized() const;
  /// The indices in reverse order: what a mix-up of row-major and column-major storage gives.
  [[nodiscard]] Tensor transposed() const;
  [[nodiscard]] Tensor operator-() const;
  /// The same entries in another dimension. Throws InputError if one lies outside it.
  [[nodiscard]] Tensor resized(int dimension) const;
  bool operator==(const Tensor& other) const;

 private:
  static int square_size(std::int64_t rows, std::int64_t columns);
  [[nodiscard]] std::uint64_t position_of(std::span<const int> index) const;

  int order_;
  int dimension_;
  std::shared_ptr<const Entries> entries_;
  bool negated_ = false;
};

}  // namespace paretoeig
