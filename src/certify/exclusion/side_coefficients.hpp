/// The coefficient of a monomial in a row is a polynomial in λ. This bounds it on the part of a window where λ has one
/// sign.
///
/// For |λ| from a to b, put |λ| = (a + bz)/(1 + z), or a + z if b is infinite. A row of degree d in λ is then a
/// positive multiple of Σ_k z^k r_k(x), for z from 0 to ∞. Each coefficient has one *control* value in each r_k.
#pragma once

#include <array>
#include <functional>
#include <span>

#include "paretoeig/spectrum.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

struct SideCoefficient {
  const Monomial* monomial = nullptr;
  int sign = 0;  ///< Throughout the side, or 0 if that is not proved.
  std::array<Interval, limits::degree + 1> controls{};
  int count = 0;

  /// A lower bound on a control value times `factor`, which is 1 or -1.
  [[nodiscard]] double least(int k, int factor) const { return factor > 0 ? controls.at(k).low : -controls.at(k).high; }
};

class Side {
 public:
  /// The λ of the window that have this sign; there must be some.
  Side(const Interval& window, int lambda_sign);

  /// Visits each monomial of the row, but for those whose coefficient vanishes on the whole side.
  void for_each_coefficient(const Row& row, const std::function<void(const SideCoefficient&)>& visit);

 private:
  void find_weights(int degree);
  [[nodiscard]] int sign_by_controls(const SideCoefficient& coefficient) const;

  int lambda_sign_;
  Interval sizes_;  // of λ
  int degree_ = -1;
  bool unbounded_ = false;
  std::vector<double> weights_;  // of λ^p in r_k, by p
  SideCoefficient coefficient_;
};

}  // namespace paretoeig
