#pragma once

#include <string>

#include "paretoeig/validate.hpp"
#include "problem/float_tensor.hpp"
#include "problem/support.hpp"

namespace paretoeig {

/// How far a claim may be from an eigenpair.
struct Allowance {
  double in_value = 0;  ///< Absolute.
  double in_x = 0;      ///< In each component, relative to the largest.
};

/// Checks a claim with a vector against the problem itself, without the spectrum. A row may be off by as much as
/// moving λ and x within the allowance could change it, so no claim that near to an eigenpair is refused.
class ResidualCheck {
 public:
  explicit ResidualCheck(const Problem& problem);

  /// What is wrong, in the user's terms; empty if nothing is.
  [[nodiscard]] std::string fault(const Claim& claim, const Allowance& allowance) const;

 private:
  [[nodiscard]] std::string fault_on_cone(const std::vector<double>& x, const std::vector<double>& w,
                                          const std::vector<double>& slack, double in_x) const;

  FloatProblem rows_;
  Support free_;
  std::vector<std::vector<double>> generators_;  // of unit length, or zero
};

/// Scaled so that its largest component is 1 in size.
[[nodiscard]] std::vector<double> with_unit_maximum(std::vector<double> x);

}  // namespace paretoeig
