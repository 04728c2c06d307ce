/// The sign of a form's least value on the cone where x ≥ 0 but for the free unknowns, in exact arithmetic. These
/// proofs also hold for forms with zeros, which no rounded bound can settle.
#pragma once

#include <functional>
#include <optional>

#include "arithmetic/flint.hpp"
#include "certify/copositivity/witness.hpp"
#include "host/budget.hpp"
#include "problem/data/homogeneous_form.hpp"
#include "problem/data/support.hpp"

namespace paretoeig {

struct LeastSign {
  int sign = 1;
  ExactVector point{};  ///< Unless the sign is 1: a point of the cone but 0, at which the form has that sign.
};

/// By the inequality of the weighted means, as in certify/bounds/squares.hpp: each term that may be negative is charged
/// to the pure powers. If none of those ends in debt, the form is nowhere negative. Equality needs all the |x_i| of
/// each such term to be equal. So it can vanish only if these terms link a set of unknowns whose pure powers are all
/// used up. A zero is then looked for at 1 on that set, and among the `guesses`.
[[nodiscard]] std::optional<LeastSign> sign_by_means(const HomogeneousForm& form, const Support& free,
                                                     std::vector<ExactVector> guesses = {});

/// A simplicial cone, and a positive multiple of the form in the weights t of its vertices.
struct Piece {
  const std::vector<Tensor::Index>& monomials;  ///< All of the degree, in lexicographic order.
  std::vector<Integer> coefficients;
  std::vector<ExactVector> vertices;
  int depth = 0;
  int newest = -1;  ///< The vertex that its parent does not have.
};

/// Gives the weights, whole and not negative, of the point at which a piece is cut. If they are not, the proof is given
/// up. Pieces come depth first.
using ChoosePoint = std::function<ExactVector(const Piece&)>;

/// By subdivision, which is also called successive difference substitution.
///
/// The free unknowns are given each sign, which makes orthants. A piece with no negative coefficient has no negative
/// value, and has a zero only if a pure power is missing: its coefficient is the value at a vertex. Any other is cut at
/// a point p. For each j with p_j > 0, one child has p in place of vertex j. It holds the t at which t_j / p_j is
/// least, so the children cover the piece. Of orthants with the same form one is enough. With `uses_symmetry`, so it is
/// of two children j and k, if p_j = p_k and an exchange of t_j and t_k leaves the form as it is.
[[nodiscard]] std::optional<LeastSign> sign_by_subdivision(const HomogeneousForm& form, const Support& free,
                                                           const ChoosePoint& choose, bool uses_symmetry,
                                                           Budget& budget);

}  // namespace paretoeig
