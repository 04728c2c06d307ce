/// Isolation and refinement of the real roots of an irreducible polynomial of degree 2 or more, which has no rational
/// root. Arb's own routine finds all complex roots, and takes minutes on a tight cluster that Descartes' rule of signs
/// parts in milliseconds.
#pragma once

#include <vector>

#include "arithmetic/flint.hpp"

namespace paretoeig {

/// One ball for each real root, which holds no other; ascending.
[[nodiscard]] std::vector<Ball> isolate_real_roots(const Polynomial& p);

/// Shrinks a ball that holds one root, simple and not zero, to at least this relative accuracy. p may be reducible.
void narrow(Ball& ball, const Polynomial& p, slong bits);

/// The lower or the upper end of a ball, exactly.
[[nodiscard]] Rational end_of(const Ball& ball, bool upper);

}  // namespace paretoeig
