#include "problem/data/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <queue>

#include "arithmetic/flint.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {

std::shared_ptr<const Entries> Entries::dense(std::vector<Number> values) {
  const auto entries = std::make_shared<Entries>();
  entries->dense_ = std::move(values);
  entries->count_signs();
  const std::size_t nonzeros = entries->positive_ + entries->negative_;
  if (8 * nonzeros >= entries->dense_.size()) return entries;
  std::vector<Placed> few;
  few.reserve(nonzeros);
  entries->for_each([&](std::uint64_t position, const Number& value) { few.push_back({position, value}); });
  return listed(std::move(few));
}

std::shared_ptr<const Entries> Entries::listed(std::vector<Placed> entries) {
  const auto result = std::make_shared<Entries>();
  std::erase_if(entries, [](const Placed& entry) { return entry.value.sign() == 0; });
  result->listed_ = std::move(entries);
  result->count_signs();
  return result;
}

std::shared_ptr<const Entries> Entries::by_monomials(std::vector<Placed> entries, int order, int dimension) {
  const auto result = std::make_shared<Entries>();
  std::erase_if(entries, [](const Placed& entry) { return entry.value.sign() == 0; });
  for (const auto& [position, value] : entries) {
    const Rational count = count_permutations(index_at(position, order, dimension));
    (value.sign() > 0 ? result->positive_ : result->negative_) += fmpz_get_ui(fmpq_numref(raw(count)));
  }
  result->listed_ = std::move(entries);
  result->order_ = order;
  result->dimension_ = dimension;
  return result;
}

// The permutations of each index come in ascending order, so a heap merges them.
bool Entries::all_permutations_pass(const std::function<bool(std::uint64_t, const Number&)>& test) const {
  using Next = std::pair<std::uint64_t, std::size_t>;  // a position, and the monomial whose turn it is there
  std::priority_queue<Next, std::vector<Next>, std::greater<>> heap;
  std::vector<Tensor::Index> indices;
  for (const Placed& entry : listed_) {
    heap.emplace(entry.position, indices.size());
    indices.push_back(index_at(entry.position, order_, dimension_));
  }
  for (std::size_t count = 1; !heap.empty(); ++count) {
    if (count % poll_period == 0) throw_if_stopped();
    const auto [position, monomial] = heap.top();
    heap.pop();
    if (!test(position, listed_[monomial].value)) return false;
    if (std::ranges::next_permutation(indices[monomial]).found)
      heap.emplace(position_at(indices[monomial], dimension_), monomial);
  }
  return true;
}

void Entries::count_signs() {
  for_each([&](std::uint64_t /*position*/, const Number& value) {
    positive_ += value.sign() > 0 ? 1 : 0;
    negative_ += value.sign() < 0 ? 1 : 0;
  });
}

const Number& Entries::at(std::uint64_t position) const {
  static const Number zero{};
  if (!dense_.empty()) return dense_[position];
  if (are_by_monomials()) {
    Tensor::Index index = index_at(position, order_, dimension_);
    std::ranges::sort(index);
    position = position_at(index, dimension_);
  }
  const auto found = std::partition_point(listed_.begin(), listed_.end(),
                                          [&](const Placed& entry) { return entry.position < position; });
  return found != listed_.end() && found->position == position ? found->value : zero;
}

const std::vector<Tensor::Stored>& Entries::as_rationals(bool negated) const {
  const std::lock_guard guard(lock_);
  std::vector<Tensor::Stored>& kept = rationals_.at(negated ? 1 : 0);
  if (kept.size() == positive_ + negative_) return kept;
  if (are_by_monomials() && positive_ + negative_ > limits::entries)
    throw InputError(fmt::format("written out, the tensor is past the limit of {} entries", limits::entries));
  std::vector<Tensor::Stored> made;
  made.reserve(positive_ + negative_);
  for_each([&](std::uint64_t position, const Number& value) {
    made.push_back({position, negated ? (-value).to_rational() : value.to_rational()});
  });
  return kept = std::move(made);
}

Tensor::Index index_at(std::uint64_t position, int order, int dimension) {
  Tensor::Index index(order);
  for (int place = order - 1; place >= 0; --place, position /= dimension)
    index[place] = static_cast<int>(position % dimension);
  return index;
}

std::uint64_t position_at(std::span<const int> index, int dimension) {
  std::uint64_t position = 0;
  for (const int i : index) position = position * dimension + i;
  return position;
}

Rational count_permutations(std::span<const int> index) {
  Rational count = 1;
  int run = 0;
  for (std::size_t place = 0; place < index.size(); ++place) {
    run = place > 0 && index[place] == index[place - 1] ? run + 1 : 1;
    count = count * (place + 1) / run;
  }
  return count;
}

void merge_repeats(std::vector<Placed>& entries, const std::function<void(Placed&, const Placed&)>& merge) {
  const auto precedes = [](const Placed& a, const Placed& b) { return a.position < b.position; };
  const auto shifted = [](const Placed& entry, unsigned bits) { return entry.position >> bits; };
  boost::sort::spreadsort::integer_sort(entries.begin(), entries.end(), shifted, precedes);  // by radix, in place
  std::size_t kept = 0;
  for (Placed& entry : entries) {
    if (kept > 0 && entries[kept - 1].position == entry.position) {
      merge(entries[kept - 1], entry);
    } else {
      std::swap(entries[kept++], entry);
    }
  }
  entries.resize(kept);
}

}  // namespace paretoeig
