#pragma once

#include <span>
#include <vector>

#include "paretoeig/problem.hpp"

namespace paretoeig {

/// A tensor in doubles, for the methods that prove nothing. A product skips the entries whose second index is a zero
/// of x, so it is quick for the sparse vectors that projection makes.
class FloatTensor {
 public:
  explicit FloatTensor(const Tensor& whole);

  /// Adds factor · T x^(m-1) to `sum`. With `absolute`, the entries' moduli stand for the entries.
  void add_product(std::span<const double> x, double factor, std::span<double> sum, bool absolute = false) const;
  [[nodiscard]] std::vector<double> product(std::span<const double> x, bool absolute = false) const;

 private:
  int more_indices_;                 // m - 2
  std::vector<std::size_t> starts_;  // of each second index
  std::vector<int> indices_;         // for each entry the first index, then the third and later ones
  std::vector<double> values_;
};

[[nodiscard]] double dot(std::span<const double> a, std::span<const double> b);
/// The largest modulus, or NaN if there is one.
[[nodiscard]] double largest_modulus(std::span<const double> values);

}  // namespace paretoeig
