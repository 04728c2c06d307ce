/// The numbers of a tensor, or of an array on its way to become one. They never change, so they are shared.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <mutex>
#include <vector>

#include "arithmetic/number.hpp"
#include "host/stop.hpp"
#include "paretoeig/tensor.hpp"

namespace paretoeig {

/// A number at its place in row-major order.
struct Placed {
  std::uint64_t position = 0;
  Number value;
};

/// 16 bytes for each place, or 24 for each entry that is listed.
class Entries {
 public:
  /// A value for each position.
  [[nodiscard]] static std::shared_ptr<const Entries> dense(std::vector<Number> values);
  /// By strictly ascending position.
  [[nodiscard]] static std::shared_ptr<const Entries> listed(std::vector<Placed> entries);
  /// Likewise, for a symmetric tensor. Each entry has an ascending index, and stands for all its permutations.
  [[nodiscard]] static std::shared_ptr<const Entries> by_monomials(std::vector<Placed> entries, int order,
                                                                   int dimension);

  [[nodiscard]] bool are_by_monomials() const { return order_ > 0; }
  /// If they are, the entries that are stored.
  [[nodiscard]] const std::vector<Placed>& monomials() const { return listed_; }
  [[nodiscard]] const Number& at(std::uint64_t position) const;
  /// Of the entries with this sign, 1 or -1.
  [[nodiscard]] std::size_t count(int sign) const { return sign > 0 ? positive_ : negative_; }
  /// Made once for each sign, by the first thread that asks.
  [[nodiscard]] const std::vector<Tensor::Stored>& as_rationals(bool negated) const;

  /// Whether `test(position, value)` holds for each non-zero entry. They come by ascending position.
  template <class Test>
  [[nodiscard]] bool all_of(Test test) const {
    if (are_by_monomials()) return all_permutations_pass(test);
    for (std::size_t e = 0; e < dense_.size() + listed_.size(); ++e) {
      if (e % poll_period == poll_period - 1) throw_if_stopped();
      if (dense_.empty() ? !test(listed_[e].position, listed_[e].value) : dense_[e].sign() != 0 && !test(e, dense_[e]))
        return false;
    }
    return true;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    static_cast<void>(all_of([&](std::uint64_t position, const Number& value) {
      visit(position, value);
      return true;
    }));
  }

 private:
  static constexpr std::size_t poll_period = 1 << 14;

  void count_signs();
  [[nodiscard]] bool all_permutations_pass(const std::function<bool(std::uint64_t, const Number&)>& test) const;

  std::vector<Number> dense_;  // one of these two is empty
  std::vector<Placed> listed_;
  int order_ = 0;  // these two are set only if they are by monomials
  int dimension_ = 0;
  std::size_t positive_ = 0;
  std::size_t negative_ = 0;
  mutable std::mutex lock_;
  mutable std::array<std::vector<Tensor::Stored>, 2> rationals_;
};

/// The index at a position in row-major order, and the reverse.
[[nodiscard]] Tensor::Index index_at(std::uint64_t position, int order, int dimension);
[[nodiscard]] std::uint64_t position_at(std::span<const int> index, int dimension);
/// The number of distinct permutations of an ascending index: a multinomial coefficient.
[[nodiscard]] Rational count_permutations(std::span<const int> index);

/// Sorts by position, and leaves one entry at each. `merge(kept, repeat)` is told of the others.
void merge_repeats(std::vector<Placed>& entries, const std::function<void(Placed&, const Placed&)>& merge);

/// As Tensor::sparse, from positions that lie inside the tensor.
[[nodiscard]] Tensor tensor_of_entries(int order, int dimension, std::vector<Placed> given, bool symmetric);

/// A tensor with the same T x^(m-1). Of one that is kept by monomials, it has one entry for each term of each row, so
/// that it is small too. Any other is left as it is.
[[nodiscard]] Tensor folded(const Tensor& tensor);

}  // namespace paretoeig
