#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "host/environment.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "problem/data/entries.hpp"
#include "problem/data/homogeneous_form.hpp"

namespace paretoeig {
namespace {

std::string describe(Tensor::Index index) {
  for (int& i : index) ++i;
  return fmt::format("({})", fmt::join(index, ","));
}

}  // namespace

Tensor::Tensor(int order, int dimension, std::shared_ptr<const Entries> entries)
    : order_(order), dimension_(dimension), entries_(std::move(entries)) {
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

std::uint64_t Tensor::position_of(std::span<const int> index) const {
  if (std::ssize(index) != order_) {
    throw InputError(fmt::format("an entry has {} indices, but the order is {}", index.size(), order_));
  }
  if (std::ranges::any_of(index, [&](int i) { return i < 0 || i >= dimension_; }))
    throw InputError(
        fmt::format("entry {} is outside 1 to {}", describe(Index(index.begin(), index.end())), dimension_));
  return position_at(index, dimension_);
}

Tensor::Index Tensor::index_of(std::uint64_t position) const { return index_at(position, order_, dimension_); }

Tensor Tensor::zero(int order, int dimension) { return {order, dimension, Entries::listed({})}; }

Tensor Tensor::identity(int order, int dimension) {
  const Tensor shape = zero(order, dimension);
  const std::uint64_t last = shape.position_of(Index(order, dimension - 1));
  std::vector<Placed> diagonal(dimension);
  for (int i = 0; i < dimension; ++i) diagonal[i] = {last / std::max(dimension - 1, 1) * i, Number::of_integer(1)};
  return {order, dimension, Entries::listed(std::move(diagonal))};
}

Tensor Tensor::dense(int order, int dimension, std::vector<Rational> values) {
  const Tensor shape = zero(order, dimension);
  const std::uint64_t size = shape.position_of(Index(order, dimension - 1)) + 1;
  if (values.size() != size) {
    throw InputError(fmt::format("order {} and dimension {} need {} entries, but there are {}", order, dimension, size,
                                 values.size()));
  }
  return {order, dimension,
          Entries::dense(mapped(values, [](Rational& value) { return Number(std::exchange(value, {})); }))};
}

Tensor Tensor::sparse(int order, int dimension, std::vector<Entry> entries, bool symmetric) {
  const Tensor shape = zero(order, dimension);
  const auto placed = [&](Entry& entry) {
    return Placed{shape.position_of(entry.index), Number(std::exchange(entry.value, {}))};
  };
  return tensor_of_entries(order, dimension, mapped(entries, placed), symmetric);
}

Tensor tensor_of_entries(int order, int dimension, std::vector<Placed> given, bool symmetric) {
  const Tensor shape = Tensor::zero(order, dimension);
  for (std::size_t e = 0, listed = given.size(); symmetric && e < listed; ++e) {
    Tensor::Index index = shape.index_of(given[e].position);
    if (order > 2) {
      std::ranges::sort(index);
      given[e].position = position_at(index, dimension);
    } else if (index[0] != index[1]) {
      given.push_back({position_at(std::array{index[1], index[0]}, dimension), given[e].value});
    }
  }
  if (given.size() > limits::entries)
    throw InputError(fmt::format("the tensor is past the limit of {} entries", limits::entries));
  merge_repeats(given, [&](Placed& kept, const Placed& repeat) {
    if (kept.value == repeat.value) return;
    throw InputError(fmt::format("entry {} is given twice, as {} and as {}", describe(shape.index_of(kept.position)),
                                 kept.value.to_rational().to_string(), repeat.value.to_rational().to_string()));
  });
  if (symmetric && order > 2) return {order, dimension, Entries::by_monomials(std::move(given), order, dimension)};
  return {order, dimension, Entries::listed(std::move(given))};
}

Tensor folded(const Tensor& tensor) {
  const auto [entries, negated] = tensor.entries();
  if (!entries.are_by_monomials()) return tensor;
  std::vector<Placed> terms;
  for (const auto& [position, value] : entries.monomials()) {
    const Tensor::Index sorted = tensor.index_of(position);
    for (auto row = sorted.begin(); row != sorted.end(); row = std::upper_bound(row, sorted.end(), *row)) {
      if (terms.size() % 1024 == 1023) throw_if_stopped();
      Tensor::Index index{*row};
      index.insert(index.end(), sorted.begin(), row);
      index.insert(index.end(), row + 1, sorted.end());
      const Rational sum = value.to_rational() * count_permutations(std::span(index).subspan(1));
      terms.push_back({position_at(index, tensor.dimension()), Number(negated ? -sum : sum)});
    }
  }
  return tensor_of_entries(tensor.order(), tensor.dimension(), std::move(terms), false);
}

const std::vector<Tensor::Stored>& Tensor::nonzeros() const { return entries_->as_rationals(negated_); }
std::size_t Tensor::nonzero_count() const { return entries_->count(1) + entries_->count(-1); }
bool Tensor::has_negative_entry() const { return entries_->count(negated_ ? 1 : -1) > 0; }

void Tensor::for_each_nonzero(const std::function<void(std::uint64_t, const Rational&)>& visit) const {
  entries_->for_each([&](std::uint64_t position, const Number& value) {
    visit(position, negated_ ? (-value).to_rational() : value.to_rational());
  });
}

void Tensor::for_each_double(const std::function<void(std::uint64_t, double)>& visit) const {
  const Environment environment;
  entries_->for_each([&](std::uint64_t position, const Number& value) {
    visit(position, negated_ ? -value.to_double() : value.to_double());
  });
}

Rational Tensor::at(const Index& index) const {
  const Number& value = entries_->at(position_of(index));
  return negated_ ? (-value).to_rational() : value.to_rational();
}

bool Tensor::is_symmetric() const {
  if (entries_->are_by_monomials()) return true;
  // A rotation of the indices and a swap of the last two generate every permutation.
  const std::uint64_t n = dimension_;
  const std::uint64_t slice = position_of(Index(order_, dimension_ - 1)) / n + 1;
  return entries_->all_of([&](std::uint64_t position, const Number& value) {
    const std::uint64_t last = position % n;
    const std::uint64_t rest = position / n;
    return entries_->at(last * slice + rest) == value &&
           (order_ == 2 || entries_->at((rest - rest % n + last) * n + rest % n) == value);
  });
}

Tensor Tensor::symmetrized() const { return is_symmetric() ? *this : HomogeneousForm::of(*this).tensor(); }

Tensor Tensor::transposed() const {
  if (entries_->are_by_monomials()) return *this;
  std::vector<Placed> moved;
  moved.reserve(nonzero_count());
  entries_->for_each([&](std::uint64_t position, const Number& value) {
    std::uint64_t reversed = 0;
    for (int place = 0; place < order_; ++place, position /= dimension_)
      reversed = reversed * dimension_ + position % dimension_;
    moved.push_back({reversed, negated_ ? -value : value});
  });
  return tensor_of_entries(order_, dimension_, std::move(moved), false);
}

Tensor Tensor::operator-() const {
  Tensor tensor = *this;
  tensor.negated_ = !negated_;
  return tensor;
}

Tensor Tensor::resized(int dimension) const {
  if (dimension == dimension_) return *this;
  const Tensor shape = zero(order_, dimension);
  std::vector<Placed> moved;
  const auto move = [&](std::uint64_t position, const Number& value) {
    moved.push_back({shape.position_of(index_of(position)), negated_ ? -value : value});
  };
  if (entries_->are_by_monomials()) {
    for (const auto& [position, value] : entries_->monomials()) move(position, value);
    return {order_, dimension, Entries::by_monomials(std::move(moved), order_, dimension)};
  }
  moved.reserve(nonzero_count());
  entries_->for_each(move);
  return {order_, dimension, Entries::listed(std::move(moved))};
}

bool Tensor::operator==(const Tensor& other) const {
  if (order_ != other.order_ || dimension_ != other.dimension_ || nonzero_count() != other.nonzero_count())
    return false;
  const auto is_shared = [&](std::uint64_t position, const Number& value) {
    return other.entries_->at(position) == (negated_ == other.negated_ ? value : -value);
  };
  if (!entries_->are_by_monomials() || !other.entries_->are_by_monomials()) return entries_->all_of(is_shared);
  return std::ranges::all_of(entries_->monomials(),
                             [&](const Placed& own) { return is_shared(own.position, own.value); });
}

}  // namespace paretoeig
