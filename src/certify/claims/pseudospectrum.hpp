/// Proof that no nearby data (roundoff.hpp) have an eigenvalue in a short interval.
///
/// At each x of the simplex and each λ of the interval, the rows are a convex combination of their Bernstein
/// coefficients in x at the two ends, but for the error of the chord. Nearby data move a coefficient by a known share
/// of the same coefficient of the problem of moduli. A family of supports goes when a Farkas certificate separates its
/// coefficients, with those errors, from the signs that an eigenpair needs. Otherwise it is split: first by its open
/// indices, and then by halving the simplex, or for a matrix the interval.
#pragma once

#include "certify/subdivision/bernstein.hpp"
#include "host/budget.hpp"
#include "problem/reduction/reduction.hpp"

namespace paretoeig {

class Pseudospectrum {
 public:
  /// Whether a cell of this problem is small enough to be kept.
  [[nodiscard]] static bool is_within_reach(const Problem& problem);
  explicit Pseudospectrum(const Problem& problem);

  [[nodiscard]] const Reduction& reduction() const { return given_; }

  /// Nothing only if it is proved that no nearby data have an eigenpair with λ in the interval, and its support in one
  /// of the families. Otherwise an x about which the proof has failed.
  [[nodiscard]] std::optional<std::vector<double>> obstacle(const Interval& values, std::span<const Family> families,
                                                            Budget& budget);

 private:
  /// These two give the obstacle in the reduction's unknowns.
  [[nodiscard]] std::optional<Eigen::VectorXd> explore(const Family& family, Budget& budget);
  [[nodiscard]] std::optional<Eigen::VectorXd> halve(Cell cell, const Support& face, Budget& budget);
  [[nodiscard]] bool is_empty(const Cell& cell, int equations, const Support& face, Budget& budget) const;

  Reduction given_;
  Reduction moduli_;
  BernsteinBasis basis_;
  Eigen::MatrixXd coefficients_;  // on the whole simplex and interval
  Eigen::MatrixXd errors_;
};

}  // namespace paretoeig
