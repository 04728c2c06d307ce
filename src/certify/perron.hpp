#pragma once

#include "problem/subproblem.hpp"

namespace paretoeig {

/// Whether the equations have exactly one root with x > 0, by the Perron-Frobenius theorem for tensors.
///
/// That holds if row i is a multiple of λ x_i^e - a_i(x), the off-diagonal coefficients of all the a_i have one sign,
/// and the graph with an arc from i to j where x_j occurs in a_i is strongly connected. For two positive roots (λ, x)
/// and (μ, y), the rows where x_i / y_i is least and greatest give λ = μ, and then the arcs spread the least ratio to
/// every index, so x and y are parallel.
[[nodiscard]] bool has_one_positive_root(const Subproblem& subproblem);

}  // namespace paretoeig
