/// A symmetric matrix with a positive diagonal, on its way through the methods that can decide it.
///
/// Call a set of indices *critical* if the matrix is not strictly copositive on it, but is on each smaller one; or,
/// once a zero is known, the same without "strictly". By the theorems of Cottle, Habetler and Lemke, a critical set has
/// an x > 0 with A x = 0, or else an inverse with no positive entry, and then an x > 0 with A x < 0. Each smaller set
/// is positive definite, but for one case: a set that lacks one index may be singular, and then has a zero x > 0 at
/// which that index's row is negative. `Witness` follows such a zero up.
#pragma once

#include <Eigen/Core>

#include "certify/bounds/definite.hpp"
#include "certify/copositivity/witness.hpp"

namespace paretoeig {

/// The sign of the determinant of [first, between; between, second].
[[nodiscard]] int pair_sign(const Integer& first, const Integer& between, const Integer& second);
/// between / sqrt(first · second), within 8 roundings or else below 1e-300 in size. It may be infinite.
[[nodiscard]] double cosine_of(const Integer& first, const Integer& between, const Integer& second);

class Quadratic {
 public:
  /// The rows and columns `indices` of the witness's matrix, as exact numbers by rows.
  Quadratic(std::vector<int> indices, const std::vector<Rational>& entries, int whole_size, Witness& witness);

  [[nodiscard]] int size() const { return static_cast<int>(indices_.size()); }
  /// A positive multiple of the matrix.
  [[nodiscard]] const IntegerTable& exact() const { return exact_; }
  /// Scaled on both sides to a unit diagonal, by `cosine_of`.
  [[nodiscard]] const Eigen::MatrixXd& cosines() const { return cosines_; }
  /// Whether two indices can lie in a critical set that the pairs alone do not reveal.
  [[nodiscard]] bool is_definite_pair(int i, int j) const {
    return pair_sign(exact_(i, i), exact_(i, j), exact_(j, j)) > 0;
  }

  [[nodiscard]] const Witness& witness() const { return witness_; }
  /// x has these components, and zeros elsewhere.
  void offer(const std::vector<std::pair<int, Integer>>& components);
  /// In the scaling of `cosines`.
  void offer_rounded(const Eigen::VectorXd& x);
  /// Takes indices from the list until the matrix on them is not positive definite, and offers the vector that shows
  /// it.
  void examine(const std::vector<int>& list);
  /// A point in the scaling of `cosines`, in that of the matrix.
  [[nodiscard]] std::vector<double> unscaled(const Eigen::VectorXd& x) const;

  bool has_zero_minor = false;   ///< Whether some minor was found to be exactly zero.
  Eigen::VectorXd lowest_point;  ///< That descent has reached.

 private:
  std::vector<int> indices_;
  int whole_size_;
  Witness& witness_;
  IntegerTable exact_;
  Eigen::MatrixXd cosines_;
};

// The methods. Each returns true only if it has proved that there is no critical set, and may offer witnesses.
[[nodiscard]] bool by_pairs(Quadratic& form, Budget& budget);
[[nodiscard]] bool by_definiteness(Quadratic& form, Budget& budget);
[[nodiscard]] bool by_semidefiniteness(Quadratic& form, Budget& budget);
[[nodiscard]] bool by_cliques(Quadratic& form, Budget& budget);
[[nodiscard]] bool by_splitting(Quadratic& form, Budget& budget);
[[nodiscard]] bool by_critical_sets(Quadratic& form, Budget& budget);

}  // namespace paretoeig
