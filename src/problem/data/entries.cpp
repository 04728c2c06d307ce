#include "problem/data/entries.hpp"

#include <boost/sort/spreadsort/integer_sort.hpp>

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

void Entries::count_signs() {
  for_each([&](std::uint64_t /*position*/, const Number& value) {
    positive_ += value.sign() > 0 ? 1 : 0;
    negative_ += value.sign() < 0 ? 1 : 0;
  });
}

const Number& Entries::at(std::uint64_t position) const {
  static const Number zero{};
  if (!dense_.empty()) return dense_[position];
  const auto found = std::partition_point(listed_.begin(), listed_.end(),
                                          [&](const Placed& entry) { return entry.position < position; });
  return found != listed_.end() && found->position == position ? found->value : zero;
}

const std::vector<Tensor::Stored>& Entries::as_rationals(bool negated) const {
  const std::lock_guard guard(lock_);
  std::vector<Tensor::Stored>& kept = rationals_.at(negated ? 1 : 0);
  if (kept.size() == positive_ + negative_) return kept;
  std::vector<Tensor::Stored> made;
  made.reserve(positive_ + negative_);
  for_each([&](std::uint64_t position, const Number& value) {
    made.push_back({position, negated ? (-value).to_rational() : value.to_rational()});
  });
  return kept = std::move(made);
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
