#pragma once

#include "problem/rows/system.hpp"

namespace paretoeig {

/// Whether the rows are a pencil whose term in λ has rank one, as in a matrix game, where it is all ones. The
/// determinant of any support then has degree 1 at most. So if one finite root is regular, there is no other.
[[nodiscard]] bool is_rank_one_pencil(const System& system);

}  // namespace paretoeig
