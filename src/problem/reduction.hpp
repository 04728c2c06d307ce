#pragma once

#include "algebra/ball.hpp"
#include "paretoeig/spectrum.hpp"
#include "problem/subproblem.hpp"

namespace paretoeig {

/// A problem as a polynomial complementarity problem on the orthant, and the way back to the user's terms.
class Reduction {
 public:
  explicit Reduction(const Problem& problem);

  [[nodiscard]] const System& system() const { return system_; }
  /// Supports are the non-empty subsets of this many indices.
  [[nodiscard]] int indices() const { return system_.size(); }
  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] Subproblem subproblem(Support support) const;

  /// The eigenvector that has the values `x` on a support, where `strict` names the rows that are positive.
  [[nodiscard]] Eigenvector eigenvector(Support support, const Ball& lambda, std::vector<Ball> x, Support strict) const;

 private:
  int order_;
  System system_;
};

}  // namespace paretoeig
