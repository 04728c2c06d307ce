/// A support of a tensor whose terms without λ have a low rank but for rounding, as formulas such as sin(i + j + k)
/// give.
///
/// Exact low rank would put a whole variety of roots at λ = 0. The rounding, of relative size ε, breaks it up into a
/// cluster of regular roots with λ about ε, which is far too ill-conditioned for doubles. In other coordinates it is
/// not. Some combinations of the rows have only tiny terms without λ. If the rows depend on x through few linear forms,
/// those are about ε^(1/e) on the cluster, for the degree e. With these rows, these forms and λ each in its own unit,
/// the cluster is a set of ordinary roots.
///
/// The change is invertible and is made exactly, so a poor choice of it can cost a proof, but not falsify one.
#pragma once

#include "arithmetic/ball.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

class NearLowRank {
 public:
  /// The subproblem is balanced, has no free unknown, and must outlive the result.
  [[nodiscard]] static std::optional<NearLowRank> of(const Subproblem& scaled);

  /// The linear forms that nearly vanish on the cluster, by rows. There may be none.
  [[nodiscard]] std::vector<std::vector<double>> forms() const;

  /// The same support in the cluster's coordinates y. They are all free, and x > 0 becomes facet inequalities. Nothing
  /// if the dependent rows lack terms without λ, or with it.
  [[nodiscard]] std::optional<Subproblem> at_own_scale() const;
  /// A linear form in the scaled x as one in the scaled y of `own`, to unit length.
  [[nodiscard]] std::vector<double> unit_form(std::span<const double> form, const Subproblem& own) const;
  /// x from y, both unscaled.
  [[nodiscard]] std::vector<Ball> unknowns_at(const std::vector<Ball>& y) const;

  /// Of some vectors: for each, a combination in which it has the factor 1. That is the vector itself, unless it is
  /// `dependent`. Then independent ones are added, and the sum is tiny.
  struct Dependence {
    Support dependent;
    std::vector<std::vector<double>> combinations;
    double drop = 1;  ///< The size of those sums, over that of the last independent vector.
  };
  [[nodiscard]] const Dependence& rows() const { return rows_; }

 private:
  NearLowRank(const Subproblem& scaled, Dependence rows, Dependence unknowns)
      : scaled_(&scaled), rows_(std::move(rows)), unknowns_(std::move(unknowns)) {}

  [[nodiscard]] bool has_small_forms() const { return unknowns_.dependent.size() >= rows_.dependent.size(); }

  const Subproblem* scaled_;
  Dependence rows_;
  Dependence unknowns_;  // x is the sum of each y_j times its combination
};

}  // namespace paretoeig
