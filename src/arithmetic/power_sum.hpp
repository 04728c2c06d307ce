#pragma once

#include <map>

#include "arithmetic/flint.hpp"

namespace paretoeig {

[[nodiscard]] inline Rational power_of_two(int exponent) {
  Rational power = 1;
  (exponent >= 0 ? fmpq_mul_2exp : fmpq_div_2exp)(raw(power), raw(power), std::abs(exponent));
  return power;
}

/// An exact sum of many powers of two, such as the sizes of the nodes of a tree.
class PowerSum {
 public:
  void add(int exponent, std::int64_t times = 1) { counts_[exponent] += times; }

  [[nodiscard]] Rational value() const {
    Rational sum;
    for (const auto& [exponent, count] : counts_) sum += power_of_two(exponent) * count;
    return sum;
  }

 private:
  std::map<int, std::int64_t> counts_;
};

}  // namespace paretoeig
