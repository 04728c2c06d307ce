#pragma once

#include <complex>
#include <optional>
#include <span>
#include <vector>

#include "problem/rows/monomial_table.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// A support's equations as k forms of bidegree (d, e) on P¹ × P^(k-1), laid out for the vector kernels:
///
///   f_i = Σ_p λ1^p λ0^(d-p) Σ_j x_j Σ_μ c[i][p][μ][j] x^μ,   μ over the monomials of degree e - 1,
///
/// where the inner sum is ∂/∂x_j divided by e. So the values come from the Jacobian, by Euler's identity.
/// Each c is within three roundings of its exact value.
struct DenseSystem {
  static constexpr int largest_size = 256;

  int size = 0;             ///< k
  int x_degree = 0;         ///< e = m - 1
  int lambda_degree = 0;    ///< d
  std::vector<int> powers;  ///< The p that occur.
  MonomialTable monomials;  ///< Up to degree e - 1.
  std::vector<double> coefficients{};
  std::vector<double> absolute_sums{};  ///< Of each row's coefficients.
  /// They give each row the root mean square, on the unit spheres, of the start system's, so that paths move at an even
  /// pace.
  std::vector<double> row_factors{};
  /// If the terms in λ are those of z_normalisation.hpp: its linear form. Then only the roots with a finite λ count.
  std::vector<double> normalisation{};

  [[nodiscard]] int first_monomial() const { return monomials.first_of_degree(x_degree - 1); }
  [[nodiscard]] int monomial_count() const { return monomials.size() - first_monomial(); }
  /// d·k·e^(k-1), or with a normalisation (e^k - 1)/(e - 1): there are no more isolated roots. A count past 64 bits is
  /// the largest that fits, which nothing reaches.
  [[nodiscard]] std::uint64_t root_count() const;
};

/// Nothing unless all equations have the same degrees d ≥ 1 and e ≥ 1, and the layout fits in memory.
[[nodiscard]] std::optional<DenseSystem> make_dense(const Subproblem& subproblem);

/// Points of P^(k-1) × P¹, each stored as x_0, ..., x_(k-1), λ0, λ1, where λ = λ1 / λ0.
class Points {
 public:
  using Coordinate = std::complex<double>;

  explicit Points(int unknowns, std::size_t count = 0) : width_(unknowns + 2), values_(count * width_) {}

  [[nodiscard]] std::size_t size() const { return values_.size() / width_; }
  [[nodiscard]] std::span<Coordinate> operator[](std::size_t i) { return {&values_[i * width_], width_}; }
  [[nodiscard]] std::span<const Coordinate> operator[](std::size_t i) const { return {&values_[i * width_], width_}; }
  void push_back(std::span<const Coordinate> point) { values_.insert(values_.end(), point.begin(), point.end()); }

 private:
  std::size_t width_;
  std::vector<Coordinate> values_;
};

struct Chart {
  int unknown = 0;        ///< This x_j is 1.
  bool inverted = false;  ///< λ1 is 1 and λ0 = 1/λ; otherwise λ0 is 1 and λ1 = λ.
};

/// Scales a point into the chart of its largest coordinates.
Chart normalise(std::span<Points::Coordinate> point);

}  // namespace paretoeig
