#include "paretoeig/tensor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

std::string describe(Tensor::Index index) {
  for (int& i : index) ++i;
  return fmt::format("({})", fmt::join(index, ","));
}

/// The number of distinct permutations of a sorted index.
Rational orbit_size(const Tensor::Index& sorted) {
  Rational size = 1;
  int run = 0;
  for (std::size_t place = 0; place < sorted.size(); ++place) {
    run = place > 0 && sorted[place] == sorted[place - 1] ? run + 1 : 1;
    size = size * (place + 1) / run;
  }
  return size;
}

}  // namespace

Tensor::Tensor(int order, int dimension) : order_(order), dimension_(dimension) {
  if (order < 2 || order > limits::order) {
    throw InputError(fmt::format("the order is {}, but must be from 2 to {}", order, limits::order));
  }
  if (dimension < 1 || dimension > limits::dimension) {
    throw InputError(fmt::format("the dimension is {}, but must be from 1 to {}", dimension, limits::dimension));
  }
  Rational places = 1;
  for (int place = 0; place < order; ++place) places *= dimension;
  if (places > std::uint64_t{1} << 63) {
    throw InputError(fmt::format("order {} and dimension {} are past the limit of 2^63 places", order, dimension));
  }
}

int Tensor::square_size(std::int64_t rows, std::int64_t columns) {
  if (rows != columns) throw InputError(fmt::format("the matrix is {}x{}, but must be square", rows, columns));
  return static_cast<int>(rows);
}

void Tensor::append(std::uint64_t position, Rational value) {
  if (!value.is_zero()) stored_.push_back({position, std::move(value)});
}

std::uint64_t Tensor::position_of(std::span<const int> index) const {
  if (std::ssize(index) != order_) {
    throw InputError(fmt::format("an entry has {} indices, but the order is {}", index.size(), order_));
  }
  std::uint64_t position = 0;
  for (const int i : index) {
    if (i < 0 || i >= dimension_) {
      throw InputError(
          fmt::format("entry {} is outside 1 to {}", describe(Index(index.begin(), index.end())), dimension_));
    }
    position = position * dimension_ + i;
  }
  return position;
}

Tensor::Index Tensor::index_of(std::uint64_t position) const {
  Index index(order_);
  for (int place = order_ - 1; place >= 0; --place, position /= dimension_) {
    index[place] = static_cast<int>(position % dimension_);
  }
  return index;
}

Tensor Tensor::zero(int order, int dimension) { return {order, dimension}; }

Tensor Tensor::identity(int order, int dimension) {
  Tensor tensor(order, dimension);
  for (int i = 0; i < dimension; ++i) tensor.append(tensor.position_of(Index(order, i)), 1);
  return tensor;
}

Tensor Tensor::dense(int order, int dimension, std::vector<Rational> values) {
  Tensor tensor(order, dimension);
  const std::uint64_t size = tensor.position_of(Index(order, dimension - 1)) + 1;
  if (values.size() != size) {
    throw InputError(fmt::format("order {} and dimension {} need {} entries, but there are {}", order, dimension, size,
                                 values.size()));
  }
  for (std::size_t position = 0; position < size; ++position) tensor.append(position, std::move(values[position]));
  return tensor;
}

Tensor Tensor::sparse(int order, int dimension, std::vector<Entry> entries, bool symmetric) {
  Tensor tensor(order, dimension);
  std::vector<Stored> given;
  double count = 0;
  for (Entry& entry : entries) {
    Index& index = entry.index;
    static_cast<void>(tensor.position_of(index));  // so that a fault is shown with the index as it was given
    if (symmetric) std::sort(index.begin(), index.end());
    count += symmetric ? orbit_size(index).to_double() : 1;
    if (count > static_cast<double>(limits::entries)) {
      throw InputError(fmt::format("the tensor is past the limit of {} entries", limits::entries));
    }
  }
  for (auto& [index, value] : entries) {
    do {
      given.push_back({tensor.position_of(index), value});
    } while (symmetric && std::next_permutation(index.begin(), index.end()));
  }
  std::stable_sort(given.begin(), given.end(), [](const auto& a, const auto& b) { return a.position < b.position; });
  for (std::size_t e = 0; e < given.size(); ++e) {
    if (e == 0 || given[e].position != given[e - 1].position) {
      tensor.append(given[e].position, given[e].value);
    } else if (given[e].value != given[e - 1].value) {
      throw InputError(fmt::format("entry {} is given twice, as {} and as {}",
                                   describe(tensor.index_of(given[e].position)), given[e - 1].value.to_string(),
                                   given[e].value.to_string()));
    }
  }
  return tensor;
}

Rational Tensor::at(const Index& index) const {
  const std::uint64_t position = position_of(index);
  const auto found = std::partition_point(stored_.begin(), stored_.end(),
                                          [&](const Stored& entry) { return entry.position < position; });
  return found != stored_.end() && found->position == position ? found->value : Rational();
}

bool Tensor::is_symmetric() const {
  // A swap and a rotation generate every permutation.
  return std::all_of(stored_.begin(), stored_.end(), [&](const Stored& entry) {
    Index swapped = index_of(entry.position);
    Index rotated = swapped;
    std::swap(swapped[0], swapped[1]);
    std::rotate(rotated.begin(), rotated.begin() + 1, rotated.end());
    return at(swapped) == entry.value && (order_ == 2 || at(rotated) == entry.value);
  });
}

Tensor Tensor::symmetrized() const {
  std::map<Index, Rational> sums;
  for (const auto& [position, value] : stored_) {
    Index index = index_of(position);
    std::sort(index.begin(), index.end());
    sums[index] += value;
  }
  std::vector<Entry> entries;
  entries.reserve(sums.size());
  for (const auto& [index, sum] : sums) entries.push_back({index, sum / orbit_size(index)});
  return sparse(order_, dimension_, std::move(entries), true);
}

Tensor Tensor::transposed() const {
  std::vector<Entry> entries;
  for (const auto& [position, value] : stored_) {
    const Index index = index_of(position);
    entries.push_back({Index(index.rbegin(), index.rend()), value});
  }
  return sparse(order_, dimension_, std::move(entries));
}

Tensor Tensor::operator-() const {
  Tensor tensor = *this;
  for (Stored& entry : tensor.stored_) entry.value = -entry.value;
  return tensor;
}

}  // namespace paretoeig
