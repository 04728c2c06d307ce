/// The facets of a finitely generated cone, exactly, by the double description method.
#pragma once

#include <vector>

#include "host/budget.hpp"
#include "paretoeig/rational.hpp"

namespace paretoeig {

using RationalRows = std::vector<std::vector<Rational>>;

[[nodiscard]] Rational dot(const std::vector<Rational>& a, const std::vector<Rational>& b);
[[nodiscard]] RationalRows transposed(const RationalRows& rows);

/// Brings the rows to reduced echelon form, drops those that vanish, and returns the pivot columns: the earliest that
/// are independent. For long entries, `work` says how long that may take.
std::vector<int> reduce_rows(RationalRows& rows, double work = 0);

/// For generators that span their space: one inner normal of each facet. None if the cone is the whole space.
[[nodiscard]] RationalRows facet_normals(const RationalRows& generators, Budget& budget);

}  // namespace paretoeig
