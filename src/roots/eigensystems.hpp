#pragma once

#include "arithmetic/random.hpp"
#include "problem/layouts/dense_system.hpp"
#include "problem/layouts/linearisation.hpp"
#include "problem/layouts/matrix_polynomial.hpp"

namespace paretoeig {

/// For supports of one size. Where a leading block is singular, or the matrix is too
/// sparse, that support's numbers are meaningless.
void find_eigensystems(const MatrixPolynomial& matrix, std::span<const Support> supports, Eigensystems& systems);

/// Approximate roots of a system that is linear in x, a matrix polynomial, by Eigen's QR algorithm. There are d·k of
/// them, or none where the algorithm fails; another call tries another shift.
[[nodiscard]] Points matrix_polynomial_roots(const DenseSystem& system, Random& random);

/// What `find_eigensystems` finds, for one support, by Eigen's QR algorithm. It is slower, but right also for large and
/// for sparse matrices.
[[nodiscard]] Eigensystems careful_eigensystem(const MatrixPolynomial& matrix, const Support& support);

/// By the QR algorithm, in doubles. A symmetric pencil whose Q is definite gets the symmetric one. `row_weights` undo
/// the scaling's damage to the symmetry. Nothing if Q seems singular.
[[nodiscard]] std::optional<Eigenbasis> approximate_eigenbasis(const Linearisation& pencil,
                                                               std::span<const double> row_weights);
/// About doubles the digits of a basis in which the pencil is its block-diagonal matrix plus these entries, by columns.
void refine_eigenbasis(Eigenbasis& basis, std::span<const double> entries);

}  // namespace paretoeig
