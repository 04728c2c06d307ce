#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <cstring>

#include "paretoeig/limits.hpp"
#include "problem/support.hpp"

namespace paretoeig {

/// A product of unknowns, as the ascending list of its factors: x_0² x_3 is (0, 0, 3).
class Monomial {
 public:
  [[nodiscard]] int degree() const { return bytes_[0]; }
  [[nodiscard]] const std::uint8_t* begin() const { return bytes_.data() + 1; }
  [[nodiscard]] const std::uint8_t* end() const { return begin() + degree(); }
  [[nodiscard]] int exponent(int unknown) const { return static_cast<int>(std::count(begin(), end(), unknown)); }

  [[nodiscard]] Support unknowns() const {
    Support set = 0;
    for (const int unknown : *this) set |= single(unknown);
    return set;
  }

  [[nodiscard]] Monomial times(int unknown) const {
    Monomial product = *this;
    int place = ++product.bytes_[0];
    for (; place > 1 && bytes_[place - 1] > unknown; --place) product.bytes_[place] = bytes_[place - 1];
    product.bytes_[place] = static_cast<std::uint8_t>(unknown);
    return product;
  }

  /// The quotient by one of its factors.
  [[nodiscard]] Monomial over(int unknown) const {
    Monomial quotient = *this;
    auto place = std::find(begin(), end(), unknown) - bytes_.data();
    for (; place < degree(); ++place) quotient.bytes_[place] = bytes_[place + 1];
    quotient.bytes_[quotient.bytes_[0]--] = 0;
    return quotient;
  }

  /// With each unknown numbered by its place in `support`, which holds them all.
  [[nodiscard]] Monomial within(Support support) const {
    Monomial local = *this;
    for (int place = 1; place <= degree(); ++place) {
      local.bytes_[place] = static_cast<std::uint8_t>(std::popcount(support & first_indices(bytes_[place])));
    }
    return local;
  }

  /// The number of distinct orders of the factors: the multinomial coefficient.
  [[nodiscard]] double orderings() const {
    double count = 1;
    for (int place = 1, run = 0; place <= degree(); ++place) {
      run = place > 1 && bytes_[place] == bytes_[place - 1] ? run + 1 : 1;
      count = count * place / run;
    }
    return count;
  }

  /// By degree, then lexicographically.
  std::strong_ordering operator<=>(const Monomial& other) const {
    return std::memcmp(bytes_.data(), other.bytes_.data(), bytes_.size()) <=> 0;
  }
  bool operator==(const Monomial&) const = default;

 private:
  std::array<std::uint8_t, limits::order> bytes_{};  // the degree, then the factors
};

}  // namespace paretoeig
