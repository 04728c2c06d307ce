#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <cstdint>
#include <vector>

namespace paretoeig {

/// A set of indices, one bit each, ordered as the number that those bits spell. Indices below 64 cost no allocation.
class Support {
 public:
  Support() = default;
  Support(std::uint64_t bits) : low_(bits) {}

  [[nodiscard]] bool empty() const { return low_ == 0 && high_.empty(); }
  [[nodiscard]] int size() const {
    int count = std::popcount(low_);
    for (const std::uint64_t bits : high_) count += std::popcount(bits);
    return count;
  }
  [[nodiscard]] bool contains(int index) const { return (word(index / 64) >> (index % 64) & 1) != 0; }
  /// Of a set that is not empty.
  [[nodiscard]] int least() const {
    int place = 0;
    while (word(place) == 0) ++place;
    return 64 * place + std::countr_zero(word(place));
  }
  /// The words from this one on are zero.
  [[nodiscard]] int words() const { return 1 + static_cast<int>(high_.size()); }
  [[nodiscard]] std::uint64_t word(int place) const {
    return place == 0 ? low_ : place < words() ? high_[place - 1] : 0;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int place = 0; place < words(); ++place) {
      for (std::uint64_t rest = word(place); rest != 0; rest &= rest - 1) visit(64 * place + std::countr_zero(rest));
    }
  }

  template <class Test>
  [[nodiscard]] bool any_of(Test test) const {
    for (int place = 0; place < words(); ++place) {
      for (std::uint64_t rest = word(place); rest != 0; rest &= rest - 1) {
        if (test(64 * place + std::countr_zero(rest))) return true;
      }
    }
    return false;
  }

  void insert(int index) {
    if (index / 64 >= words()) high_.resize(index / 64);
    (index < 64 ? low_ : high_[index / 64 - 1]) |= std::uint64_t{1} << (index % 64);
  }
  void erase(int index) {
    if (!contains(index)) return;
    (index < 64 ? low_ : high_[index / 64 - 1]) ^= std::uint64_t{1} << (index % 64);
    trim();
  }
  /// Adds 2^index to the number.
  void advance(int index) {
    for (; contains(index); ++index) erase(index);
    insert(index);
  }

  Support& operator|=(const Support& other) {
    low_ |= other.low_;
    if (other.high_.size() > high_.size()) high_.resize(other.high_.size());
    for (std::size_t place = 0; place < other.high_.size(); ++place) high_[place] |= other.high_[place];
    return *this;
  }
  Support& operator-=(const Support& other) {
    low_ &= ~other.low_;
    for (int place = 1; place < words(); ++place) high_[place - 1] &= ~other.word(place);
    trim();
    return *this;
  }
  Support& operator&=(const Support& other) {
    low_ &= other.low_;
    for (int place = 1; place < words(); ++place) high_[place - 1] &= other.word(place);
    trim();
    return *this;
  }
  friend Support operator&(Support a, const Support& b) { return a &= b; }
  friend Support operator|(Support a, const Support& b) { return a |= b; }
  friend Support operator-(Support a, const Support& b) { return a -= b; }

  bool operator==(const Support&) const = default;
  std::strong_ordering operator<=>(const Support& other) const {
    for (int place = std::max(words(), other.words()) - 1; place > 0; --place) {
      if (word(place) != other.word(place)) return word(place) <=> other.word(place);
    }
    return low_ <=> other.low_;
  }

 private:
  void trim() {
    while (!high_.empty() && high_.back() == 0) high_.pop_back();
  }

  std::uint64_t low_ = 0;
  std::vector<std::uint64_t> high_;  // its last word is not zero
};

inline bool is_subset(const Support& part, const Support& whole) {
  for (int place = 0; place < part.words(); ++place) {
    if ((part.word(place) & ~whole.word(place)) != 0) return false;
  }
  return true;
}

inline bool meet(const Support& a, const Support& b) {
  for (int place = 0; place < a.words(); ++place) {
    if ((a.word(place) & b.word(place)) != 0) return true;
  }
  return false;
}

inline Support single(int index) {
  Support set;
  set.insert(index);
  return set;
}

/// The indices 0 to count - 1.
inline Support first_indices(int count) {
  Support set = count < 64 ? (std::uint64_t{1} << count) - 1 : ~std::uint64_t{0};
  for (int index = count - 1; index >= 64; --index) set.insert(index);
  return set;
}

inline Support set_of(const std::vector<int>& indices) {
  Support set;
  for (const int index : indices) set.insert(index);
  return set;
}

inline std::vector<int> members(const Support& set) {
  std::vector<int> indices;
  indices.reserve(set.size());
  set.for_each([&](int index) { indices.push_back(index); });
  return indices;
}

/// A number for the set: the one that it spells, if that fits in a word.
inline std::uint64_t hash_of(const Support& set) {
  std::uint64_t hash = 0;
  for (int place = set.words() - 1; place >= 0; --place) hash = hash * 0x9E3779B97F4A7C15 + set.word(place);
  return hash;
}

/// The supports that hold all of `inside`, any of `open`, and nothing else.
struct Family {
  Support inside;
  Support open{};

  [[nodiscard]] bool holds(const Family& other) const {
    return is_subset(inside, other.inside) && is_subset(other.inside | other.open, inside | open);
  }
  auto operator<=>(const Family&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's
};

}  // namespace paretoeig
