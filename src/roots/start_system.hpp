#pragma once

#include <complex>
#include <cstdint>
#include <span>
#include <vector>

#include "arithmetic/random.hpp"
#include "problem/layouts/dense_system.hpp"

namespace paretoeig {

/// The system from which paths start. Row i, with indices in a cycle, is
///
///   g_i = γ_i (λ1^d - μ_i λ0^d) (x_i^e - β_i x_(i+1)^e).
///
/// At a root the first factor of one row vanishes, and the second factors of the others chain all the unknowns
/// together. That gives exactly d·k·e^(k-1) roots, so no path is wasted. All their coordinates have modulus 1, and they
/// are regular because the μ_i differ and the product of the β_i is -1. The random phases γ_i keep the paths apart.
///
/// A target with a normalisation ℓ has fewer roots, and so has its start system g_i = γ_i (λ0 x_i^e - β_i λ1 ℓ(x)^(e-1)
/// x_i), at whose roots each x_i is zero or a root of β_i.
class StartSystem {
 public:
  StartSystem(const DenseSystem& target, Random& random);

  /// Root `number`, as a point with unit norm in x and in λ.
  void root(std::uint64_t number, std::span<std::complex<double>> point) const;

  std::vector<std::complex<double>> gamma;
  std::vector<std::complex<double>> mu;
  std::vector<std::complex<double>> beta;

 private:
  void normalised_root(std::uint64_t number, std::span<std::complex<double>> point) const;

  std::vector<double> normalisation_;
  int size_;
  int x_degree_;
  int lambda_degree_;
  std::vector<std::complex<double>> mu_roots_;  // the d roots of each μ_i
  std::vector<std::complex<double>>
      beta_roots_;  // the e roots of each β_i; with a normalisation, its e - 1 roots and 0
};

}  // namespace paretoeig
