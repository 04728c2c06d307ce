#include "problem/data/float_tensor.hpp"

#include <cmath>
#include <numeric>

#include "problem/data/entries.hpp"

namespace paretoeig {

FloatTensor::FloatTensor(const Tensor& whole) : more_indices_(whole.order() - 2), starts_(whole.dimension() + 1) {
  const Tensor tensor = folded(whole);
  indices_.resize(tensor.nonzero_count() * (more_indices_ + 1));
  values_.resize(tensor.nonzero_count());
  tensor.for_each_double([&](std::uint64_t position, double) { ++starts_[tensor.index_of(position)[1] + 1]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<std::size_t> next = starts_;
  tensor.for_each_double([&](std::uint64_t position, double value) {
    Tensor::Index index = tensor.index_of(position);
    const std::size_t place = next[index[1]]++;
    index.erase(index.begin() + 1);
    std::copy(index.begin(), index.end(), &indices_[place * index.size()]);
    values_[place] = value;
  });
}

void FloatTensor::add_product(std::span<const double> x, double factor, std::span<double> sum, bool absolute) const {
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (x[j] == 0) continue;
    const double column_factor = factor * x[j];
    for (std::size_t place = starts_[j]; place < starts_[j + 1]; ++place) {
      const int* index = &indices_[place * (more_indices_ + 1)];
      double term = column_factor * (absolute ? std::abs(values_[place]) : values_[place]);
      for (int more = 1; more <= more_indices_; ++more) term *= x[index[more]];
      sum[index[0]] += term;
    }
  }
}

std::vector<double> FloatTensor::product(std::span<const double> x, bool absolute) const {
  std::vector<double> sum(x.size());
  add_product(x, 1, sum, absolute);
  return sum;
}

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double largest_modulus(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) {
    if (std::isnan(value)) return value;
    largest = std::max(largest, std::abs(value));
  }
  return largest;
}

}  // namespace paretoeig
