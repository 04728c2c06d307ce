/// Finitely generated cones, by the paper's reduction: with the generators as the rows of G, x = Gᵀy is in the cone for
/// y ≥ 0, and w is in its dual when G w ≥ 0. That is a problem on the orthant in y.
///
/// The paper needs independent generators. Here they may be anything: redundant ones are set aside, and the supports
/// are the faces of one triangulation of the rest. Every x in the cone, even in one that holds a line, is a positive
/// combination of one such face, and the face's generators are independent, so y ≠ 0 gives x ≠ 0. The search and
/// --no-prune go this way; faces.hpp has the quicker one.
#pragma once

#include <optional>

#include "algebra/linear.hpp"
#include "paretoeig/problem.hpp"
#include "problem/data/support.hpp"

namespace paretoeig {

/// The tensor of G T (Gᵀy)^(m-1).
[[nodiscard]] Tensor in_generators(const Tensor& tensor, const std::vector<Generator>& generators);

/// The triangulation is the lower hull of the generators, each lifted to this height. The heights are uneven enough to
/// put them in general position. If they are not, faces overlap and an eigenvector may be listed twice, but none is
/// lost.
[[nodiscard]] Rational height_of(const Generator& generator, int number);

[[nodiscard]] bool are_independent(std::vector<Generator> generators);

/// Whether no non-negative combination of the generators but the empty one is zero.
[[nodiscard]] bool is_pointed(const std::vector<Generator>& generators);

/// The generators whose negatives lie in the cone too.
[[nodiscard]] Support generators_in_lines(const std::vector<Generator>& generators);

class Triangulation {
 public:
  explicit Triangulation(const std::vector<Generator>& generators);

  /// The generators that are not redundant.
  [[nodiscard]] const Support& kept() const { return kept_; }
  [[nodiscard]] bool is_face(const Support& support) const;
  /// The generators outside a face whose rows need no test: the redundant ones, and those in the face's span.
  [[nodiscard]] Support implied_by(const Support& face) const;

 private:
  [[nodiscard]] bool is_independent(const Support& set) const;

  std::vector<Generator> generators_;
  PolynomialMatrix lifted_;  // each with its height, scaled to integers
  Support kept_;
  bool independent_ = true;
};

}  // namespace paretoeig
