/// Proof that no eigenpair of any nearby data lies within the tolerance of a claim.
///
/// All that could lie there is in one box. A row that is negative throughout empties it, and so does a row of the
/// support that is not zero anywhere. A row that is positive makes its component zero. Newton's map on the rows that
/// must vanish shrinks the box, with the components that may be zero as parameters
/// (certify/existence/krawczyk_large.hpp). Where that is not enough, one of those is taken to be zero, and then to be
/// positive. Each bound on a row is widened by what nearby data could add to it.
#pragma once

#include "proposals/target.hpp"

namespace paretoeig {

/// What one look at each row proves to be wrong, in the user's terms. Empty if nothing.
[[nodiscard]] std::string row_fault(const Target& target);

/// All but the components that such a look shows to be zero.
[[nodiscard]] Tight possible_support(const Target& target);

struct Refutation {
  bool is_proved = false;
  std::vector<Tight> open_supports{};  ///< Otherwise, some on which an eigenpair may lie.
};

[[nodiscard]] Refutation refute(const Target& target);

}  // namespace paretoeig
