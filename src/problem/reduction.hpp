#pragma once

#include "algebra/ball.hpp"
#include "paretoeig/spectrum.hpp"
#include "problem/cone.hpp"
#include "problem/subproblem.hpp"

namespace paretoeig {

/// A problem as a polynomial complementarity problem on the orthant, and the way back to the user's terms.
///
/// A cone is reduced as cone.hpp says. For Z-eigenvalues ‖x‖^(m-2) is a polynomial if m is even. If m is odd, ‖x‖
/// becomes one more unknown s, with the row s² - x·x, and belongs to every support. Either way λ is the user's own.
class Reduction {
 public:
  explicit Reduction(const Problem& problem);

  /// For a cone, before any support is solved. It can take far longer than estimating the job.
  void find_faces();

  /// With a cone in place of free variables.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const System& system() const { return system_; }
  /// Supports are non-empty subsets of this many indices.
  [[nodiscard]] int indices() const { return problem_.indices(); }
  [[nodiscard]] int order() const { return problem_.order(); }
  /// The System's unknowns that are positive on a support.
  [[nodiscard]] Support unknowns(const Support& support) const {
    return system_.size() > indices() ? support | single(indices()) : support;
  }
  /// False for a support whose eigenvectors other supports give too.
  [[nodiscard]] bool is_needed(const Support& support) const { return !cone_ || cone_->is_face(support); }
  [[nodiscard]] Subproblem subproblem(const Support& support) const;

  /// The eigenvector that has the values `x` on a support, where `strict` names the rows that are positive.
  [[nodiscard]] Eigenvector eigenvector(const Support& support, const Ball& lambda, std::vector<Ball> x,
                                        const Support& strict) const;

 private:
  std::vector<int> free_;
  Problem problem_;
  System system_;
  std::optional<Triangulation> cone_;
};

}  // namespace paretoeig
