/// The checker for `not` and for `weakly`'s zero. Whatever a finder proposes is evaluated here, exactly.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "paretoeig/tensor.hpp"

namespace paretoeig {

using ExactVector = std::vector<Rational>;

/// T x^m.
[[nodiscard]] Rational form_at(const Tensor& tensor, const ExactVector& x);

/// The best x ≥ 0 so far at which a symmetric matrix's form is not positive.
class Witness {
 public:
  explicit Witness(const Tensor& tensor) : tensor_(tensor) {}

  /// Keeps it if it is better. A zero that is no local minimum leads on to a negative value. So once a
  /// zero has been offered without that result, no row of T x is negative there.
  void offer(ExactVector x);
  /// With as few digits as keep the value negative.
  void offer_rounded(std::span<const double> x);

  [[nodiscard]] bool is_negative() const { return sign_ < 0; }
  [[nodiscard]] bool is_found() const { return sign_ <= 0; }
  [[nodiscard]] const ExactVector& x() const { return x_; }

 private:
  Tensor tensor_;
  ExactVector x_;
  int sign_ = 1;
};

}  // namespace paretoeig
