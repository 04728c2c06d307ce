#pragma once

#include "validate/residual.hpp"

namespace paretoeig {

/// Judges one claim at a time against a problem and, where it is known, its spectrum.
class Judge {
 public:
  /// What a claim matches: an eigenvalue by its number, or a range by its number plus the number of eigenvalues.
  using Target = std::size_t;

  struct Ruling {
    ClaimVerdict verdict = ClaimVerdict::invalid;  ///< Never `duplicate`.
    std::string reason{};
    std::vector<Target> targets{};  ///< That it fits, best first.
    std::optional<double> nearest{};
  };

  /// `spectrum` may be null.
  Judge(const Problem& problem, const Spectrum* spectrum);

  [[nodiscard]] Allowance allowance(const Claim& claim, double tolerance) const;
  [[nodiscard]] Ruling rule(const Claim& claim, const Allowance& allowance) const;

 private:
  [[nodiscard]] double nearest_in(Target target, double value) const;
  [[nodiscard]] double vector_distance(Target target, const Claim& claim) const;

  ResidualCheck residual_;
  const Spectrum* spectrum_;
  double unit_ = 1;  // below which the tolerance in λ is absolute
};

/// Between vectors of any scale, relative to their largest components.
[[nodiscard]] double distance_of_directions(const std::vector<double>& a, const std::vector<double>& b);

/// Vectors this far apart may still stand for one eigenvector, which can be far more sensitive than its residual.
[[nodiscard]] double same_vector_distance(const Allowance& allowance);

}  // namespace paretoeig
