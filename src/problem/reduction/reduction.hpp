#pragma once

#include "paretoeig/spectrum.hpp"
#include "problem/cone/cone.hpp"
#include "problem/cone/weights.hpp"
#include "problem/reduction/condensation.hpp"
#include "problem/reduction/z_normalisation.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// A problem as polynomial rows that are complementary to their unknowns, and the way back to the user's terms.
///
/// A cone is reduced as faces.hpp says if its faces are given, and otherwise as cone.hpp says. Free variables are the
/// lines of a cone. For Z-eigenvalues ‖x‖^(m-2) is a polynomial if m is even. If m is odd, ‖x‖ becomes one more unknown
/// s, with the row s² - x·x, and belongs to every support. Either way λ is the user's own.
class Reduction {
 public:
  explicit Reduction(const Problem& problem, std::optional<Faces> faces = {});

  /// For a cone, before any support is solved. It can take far longer than estimating the job.
  void prepare_cone();

  /// The problem that was given is this one's. From now on, supports and eigenvectors are shown as those of the whole.
  void expand_by(Condensation condensation) { condensation_ = std::move(condensation); }
  [[nodiscard]] bool is_condensed() const { return condensation_.has_value(); }

  /// With the unknowns' own generators for a cone, and no free variables.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] const std::optional<Faces>& faces() const { return faces_; }
  /// Of a Z-problem above order 2.
  [[nodiscard]] const std::optional<ZNormalisation>& normalisation() const { return normalisation_; }
  /// Supports are non-empty subsets of this many indices.
  [[nodiscard]] int indices() const { return problem_.indices(); }
  /// The user's number of them.
  [[nodiscard]] int given_indices() const {
    return condensation_ ? condensation_->whole_dimension() : given_.indices();
  }
  [[nodiscard]] int order() const { return problem_.order(); }
  /// Whether the indices stand for independent vectors, so that sums of points have no other spelling.
  [[nodiscard]] bool is_simplicial() const { return simplicial_; }
  /// Whether the unknowns are the user's variables.
  [[nodiscard]] bool is_direct() const {
    return given_.generators().empty() && problem_.generators().empty() && !condensation_;
  }
  /// The unknowns that belong to a face whatever their sign.
  [[nodiscard]] Support lines() const { return faces_ ? faces_->lines() : Support(); }
  /// The indices whose generators can add up to zero. Without faces, a free variable has two.
  [[nodiscard]] Support cancelling() const;
  /// The System's unknowns that are positive on a support.
  [[nodiscard]] Support unknowns(const Support& support) const {
    return system_.size() > indices() ? support | single(indices()) : support;
  }
  /// False for a support whose eigenvectors other supports give too.
  [[nodiscard]] bool is_needed(const Support& support) const { return !cone_ || cone_->is_face(support); }
  [[nodiscard]] FaceBasis face_basis(const Support& support) const;
  [[nodiscard]] Subproblem subproblem(const Support& support) const {
    return restrict_to(system_, face_basis(support));
  }

  /// The user's numbers of these indices.
  [[nodiscard]] std::vector<int> shown(const Support& support) const;
  struct Rounded {
    Eigenvector vector;
    /// False if terms cancel so far that x, its weights or w have lost digits. Otherwise each unknown that is shown as
    /// a normal double is within a relative 2^-52 of the exact one.
    bool is_sharp = true;
  };
  /// The eigenvector that has the values `x` on a support's basis, where `strict` names the rows that are positive.
  [[nodiscard]] Rounded eigenvector(const Support& support, const Support& basis, const Ball& lambda,
                                    std::vector<Ball> x, const Support& strict, slong least_bits) const;

 private:
  /// The generator or the variable that an index stands for, and its sign.
  [[nodiscard]] std::pair<int, int> origin(int index) const;

  Problem given_;
  std::optional<Faces> faces_;
  Problem problem_;
  std::optional<ZNormalisation> normalisation_;
  System system_;
  bool simplicial_;
  std::optional<Triangulation> cone_;
  std::optional<Weigher> weigher_;
  std::optional<Condensation> condensation_;
};

}  // namespace paretoeig
