/// Proposals for the checker of certify/bounds/squares.hpp. None of them is trusted.
#pragma once

#include "certify/bounds/squares.hpp"
#include "semidefinite/splitting.hpp"

namespace paretoeig {

/// A block for each set of signed unknowns that fits the degree. Changes of sign of the free unknowns that leave both
/// forms as they are cut each into smaller ones. Nothing if there would be too many entries.
[[nodiscard]] std::optional<std::vector<GramBlock>> gram_blocks(const HomogeneousForm& f, const HomogeneousForm& g,
                                                                const Support& free);

/// The largest level L for which f - L·g is a sum of such squares. Each entry of a Gram matrix belongs to one monomial,
/// so the projection onto the equations is a division.
class SquaresRelaxation {
 public:
  /// The checker must outlive it, and have these blocks.
  SquaresRelaxation(const SumOfSquares& checker, const std::vector<GramBlock>& blocks);
  SquaresRelaxation(SquaresRelaxation&&) = delete;  // its programme points at it

  /// No level above `aim` is sought. Below the largest level there is room to spare, so that takes far fewer steps.
  void advance(int steps, double aim);
  /// Of one step, in about nanoseconds.
  [[nodiscard]] double step_work() const { return step_work_; }
  /// The level that fits the Gram matrices best.
  [[nodiscard]] double level() const;
  /// For each block an R such that R Rᵀ is nearly its Gram matrix.
  [[nodiscard]] std::vector<Eigen::MatrixXd> factors() const;
  /// The dual solution. Where the bound is tight, it has the mean of each monomial over the minimisers.
  [[nodiscard]] Eigen::VectorXd moments() const;

 private:
  [[nodiscard]] Splitting start(const std::vector<GramBlock>& blocks);
  /// The coefficients that the Gram matrices give.
  [[nodiscard]] Eigen::VectorXd gathered(const Eigen::VectorXd& v) const;
  void project(Eigen::VectorXd& v) const;

  const SumOfSquares& checker_;
  std::vector<int> orders_;     // of the blocks
  Eigen::VectorXd shares_;      // for each monomial, 1 over the number of its entries
  Eigen::VectorXd level_form_;  // the level of a set of coefficients, by least squares
  double aim_ = HUGE_VAL;
  double unit_ = 1;  // of f
  double step_work_ = 0;
  Splitting solver_;
};

}  // namespace paretoeig
