/// A critical set of three or more indices is a clique of the definite pairs. If no cosine is below -μ, its row at the
/// largest component shows that it has at least 1 + 1/μ indices; and more, if its value is negative. So it is enough
/// that no clique is that large, which a search shows by colourings (Tomita and Seki).
#include <algorithm>
#include <bit>
#include <numeric>

#include "certify/copositivity/quadratic.hpp"

namespace paretoeig {
namespace {

using Bits = std::vector<std::uint64_t>;

class CliqueSearch {
 public:
  CliqueSearch(const Quadratic& form, Budget& budget) : budget_(budget), words_((form.size() + 63) / 64) {
    const int n = form.size();
    std::vector<std::vector<bool>> linked(n, std::vector<bool>(n));
    std::vector<int> degrees(n);
    for (int i = 0; i < n; ++i) {
      throw_if_stopped();
      for (int j = 0; j < i; ++j) {
        if (form.is_definite_pair(i, j)) linked[i][j] = linked[j][i] = true, ++degrees[i], ++degrees[j];
      }
    }
    // An index of the least degree goes last, and so on with the rest.
    order_.resize(n);
    std::iota(order_.begin(), order_.end(), 0);
    for (auto end = order_.rbegin(); end != order_.rend(); ++end) {
      const auto least = std::min_element(end, order_.rend(), [&](int i, int j) { return degrees[i] < degrees[j]; });
      std::rotate(end, least, least + 1);
      for (int j = 0; j < n; ++j) degrees[j] -= linked[*end][j] ? 1 : 0;
    }
    neighbours_.assign(n, Bits(words_));
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) neighbours_[i][j / 64] |= std::uint64_t{linked[order_[i]][order_[j]]} << (j % 64);
    }
  }

  /// Empty if there is none of this size.
  std::vector<int> find(int size) {
    levels_.assign(size + 1, {Bits(words_), {}});
    for (int j = 0; j < std::ssize(order_); ++j) levels_[size].candidates[j / 64] |= std::uint64_t{1} << (j % 64);
    clique_.clear();
    extend(size);
    return clique_;
  }

 private:
  struct Level {
    Bits candidates;
    std::vector<int> branches;
  };

  /// Fewer than `wanted` colours hold no clique of that size, so it has one of the candidates that they leave.
  void find_branches(Level& level, int wanted) {
    level.branches.clear();
    uncoloured_ = level.candidates;
    for (int colour = 1; std::ranges::any_of(uncoloured_, [](std::uint64_t word) { return word != 0; }); ++colour) {
      allowed_ = uncoloured_;
      for (int word = 0; word < words_; ++word) {
        while (allowed_[word] != 0) {
          const std::uint64_t bit = allowed_[word] & -allowed_[word];
          const int index = 64 * word + std::countr_zero(bit);
          uncoloured_[word] ^= bit;
          allowed_[word] ^= bit;
          for (int later = word; later < words_; ++later) allowed_[later] &= ~neighbours_[index][later];
          if (colour >= wanted) level.branches.push_back(index);
        }
      }
    }
  }

  bool extend(int wanted) {
    if (wanted == 0) return true;
    if (++nodes_ % 64 == 0) budget_.spend(64 * 150.0 * words_);
    Level& level = levels_[wanted];
    find_branches(level, wanted);
    for (auto index = level.branches.rbegin(); index != level.branches.rend(); ++index) {
      for (int word = 0; word < words_; ++word)
        levels_[wanted - 1].candidates[word] = level.candidates[word] & neighbours_[*index][word];
      if (extend(wanted - 1)) return clique_.push_back(order_[*index]), true;
      level.candidates[*index / 64] ^= std::uint64_t{1} << (*index % 64);
    }
    return false;
  }

  Budget& budget_;
  int words_;
  std::vector<int> order_;
  std::vector<Bits> neighbours_;
  std::vector<Level> levels_;  // by the indices that are still wanted
  std::vector<int> clique_;
  Bits uncoloured_;
  Bits allowed_;
  std::uint64_t nodes_ = 0;
};

/// The least k at which (k - 1) μ reaches 1, or once a zero is known, passes it. At most n + 1.
int least_critical_size(const Quadratic& form) {
  const IntegerTable& a = form.exact();
  int size = form.size() + 1;
  Integer multiple;
  for (int i = 0; i < form.size(); ++i) {
    throw_if_stopped();
    for (int j = 0; j < i; ++j) {
      if (fmpz_sgn(a(i, j)) >= 0 || !form.is_definite_pair(i, j)) continue;
      const auto suffices = [&](int k) {
        fmpz_mul_si(multiple, a(i, j), k - 1);
        return pair_sign(a(i, i), multiple, a(j, j)) < (form.witness().is_found() ? 0 : 1);
      };
      while (suffices(size - 1)) --size;
    }
  }
  return size;
}

}  // namespace

bool by_cliques(Quadratic& form, Budget& budget) {
  CliqueSearch search(form, budget);
  while (true) {
    const std::vector<int> clique = search.find(least_critical_size(form));
    if (clique.empty()) return true;
    const bool had_zero = form.witness().is_found();
    form.examine(clique);
    if (had_zero || !form.witness().is_found() || form.witness().is_negative()) return false;
  }
}

}  // namespace paretoeig
