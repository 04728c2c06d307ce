/// A polynomial with rational coefficients is either zero at an isolated root of such equations, or not very small
/// there. So enough digits prove an exact zero, with no elimination.
///
/// Let H_i be the sum of the moduli of row i's coefficients, made integers. Give each of the k + 1 polynomials the
/// whole product of simplices of its degrees in x and in λ, and not its own Newton polytope, and let N bound the mixed
/// volume of any k of those. The tested polynomial's polytope then holds the origin, which the bound needs: for Hx = 1
/// and y = x^D, the value of y is H^-D, though its own polytope is a point. By the arithmetic Bernstein-Kushnirenko
/// inequality (Martínez and Sombra, Math. Z. 291, 2019), the heights of the vector of that polytope's monomials, 1
/// among them, add up to at most N Σ log H_i over all isolated roots in the torus. The root has at most N conjugates,
/// so Liouville's inequality makes a value that is not zero at least (H_0 H_1 ... H_k)^-N. A coordinate that may be
/// zero is moved by 1, which keeps those polytopes, and multiplies each H by at most 2 to its degree.
#pragma once

#include <span>

#include "certify/existence/krawczyk_balls.hpp"
#include "host/budget.hpp"

namespace paretoeig {

/// In any chart, each coordinate and each `tested` row is either zero at an isolated root of the equations, or larger
/// than 2 to minus this power.
[[nodiscard]] double gap_bits(const std::vector<Row>& equations, std::span<const Row> tested);

/// The same root, with a radius far below that size.
[[nodiscard]] std::optional<BallRoot> refine_past_gap(const std::vector<Row>& equations, BallRoot root, double gap,
                                                      Budget& budget);

/// Enough for evaluating at such a root.
[[nodiscard]] inline slong precision_for_gap(double gap) { return static_cast<slong>(1.7 * gap) + 512; }

[[nodiscard]] bool is_below_gap(const acb_struct* value, double gap);

/// True only if the row is proved to be zero at this root of the equations.
[[nodiscard]] bool vanishes_at(const Row& row, const std::vector<Row>& equations, const BallRoot& root, Budget& budget);

}  // namespace paretoeig
