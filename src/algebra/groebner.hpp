/// Gröbner bases over the rationals, by Buchberger's algorithm with the sugar strategy and the criteria of Gebauer and
/// Möller. No modular guess is involved, so a result is a proof.
///
/// Only zeros at which every variable but the ring's last is non-zero matter here. So monomials in those variables are
/// divided out of each new polynomial: the ideal may grow, but keeps all those zeros.
#pragma once

#include <vector>

#include "algebra/multivariate.hpp"

namespace paretoeig {

using Basis = std::vector<MultiPolynomial>;

/// Reduced, monic and sorted, so equal ideals have equal bases.
[[nodiscard]] Basis groebner_basis(const std::vector<MultiPolynomial>& generators, Budget& budget);

/// The ideal without its components on which `divisor` vanishes.
[[nodiscard]] Basis saturate(const Basis& basis, const MultiPolynomial& divisor, Budget& budget);

[[nodiscard]] inline bool has_no_zero(const Basis& basis) { return !basis.empty() && basis[0].is_constant(); }

/// Whether there are finitely many complex zeros.
[[nodiscard]] bool is_zero_dimensional(const Basis& basis);

}  // namespace paretoeig
