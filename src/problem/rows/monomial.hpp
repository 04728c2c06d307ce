#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <span>

#include "paretoeig/limits.hpp"
#include "problem/data/support.hpp"

namespace paretoeig {

/// A product of unknowns, as the ascending list of its factors: x_0² x_3 is (0, 0, 3).
class Monomial {
 public:
  [[nodiscard]] int degree() const { return factors_[0]; }
  [[nodiscard]] const std::uint16_t* begin() const { return factors_.data() + 1; }
  [[nodiscard]] const std::uint16_t* end() const { return begin() + degree(); }
  [[nodiscard]] int exponent(int unknown) const { return static_cast<int>(std::count(begin(), end(), unknown)); }

  /// Whether it is a positive power of this unknown alone.
  [[nodiscard]] bool is_power_of(int unknown) const {
    return degree() > 0 && *begin() == unknown && end()[-1] == unknown;
  }
  [[nodiscard]] bool lies_within(const Support& set) const {
    return std::all_of(begin(), end(), [&](int unknown) { return set.contains(unknown); });
  }
  [[nodiscard]] bool meets(const Support& set) const {
    return std::any_of(begin(), end(), [&](int unknown) { return set.contains(unknown); });
  }

  /// Calls `visit` once for each unknown in it, ascending.
  template <class Visit>
  void for_each_unknown(Visit visit) const {
    for (const std::uint16_t* factor = begin(); factor != end(); ++factor) {
      if (factor == begin() || *factor != factor[-1]) visit(*factor);
    }
  }

  [[nodiscard]] Monomial times(int unknown) const {
    Monomial product = *this;
    int place = ++product.factors_[0];
    for (; place > 1 && factors_[place - 1] > unknown; --place) product.factors_[place] = factors_[place - 1];
    product.factors_[place] = static_cast<std::uint16_t>(unknown);
    return product;
  }

  /// The quotient by one of its factors.
  [[nodiscard]] Monomial over(int unknown) const {
    Monomial quotient = *this;
    auto place = std::find(begin(), end(), unknown) - factors_.data();
    for (; place < degree(); ++place) quotient.factors_[place] = factors_[place + 1];
    quotient.factors_[quotient.factors_[0]--] = 0;
    return quotient;
  }

  /// With numbers[j] for each unknown j. The numbers ascend.
  [[nodiscard]] Monomial renumbered(std::span<const int> numbers) const {
    Monomial local = *this;
    for (int place = 1; place <= degree(); ++place)
      local.factors_[place] = static_cast<std::uint16_t>(numbers[factors_[place]]);
    return local;
  }

  /// The number of distinct orders of the factors: the multinomial coefficient.
  [[nodiscard]] double orderings() const {
    double count = 1;
    for (int place = 1, run = 0; place <= degree(); ++place) {
      run = place > 1 && factors_[place] == factors_[place - 1] ? run + 1 : 1;
      count = count * place / run;
    }
    return count;
  }

  /// By degree, then lexicographically.
  std::strong_ordering operator<=>(const Monomial& other) const {
    return std::lexicographical_compare_three_way(factors_.data(), end(), other.factors_.data(), other.end());
  }
  bool operator==(const Monomial&) const = default;

 private:
  std::array<std::uint16_t, limits::order> factors_{};  // the degree, then the factors
};

}  // namespace paretoeig
