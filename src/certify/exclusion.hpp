#pragma once

#include <array>
#include <vector>

#include "problem/system.hpp"

namespace paretoeig {

/// Rules out supports, and whole families of them, by the signs of the coefficients alone.
///
/// For λ < 0, λ = 0 and λ > 0 in turn, each term has a known sign wherever its unknowns are positive. A row whose
/// terms are all negative rules that range out, and so does a row of the support whose terms are all positive.
class SignArgument {
 public:
  explicit SignArgument(const System& system);

  /// True only if no support that holds all of `inside` and none of `outside` has an eigenvector.
  [[nodiscard]] bool excludes(Support inside, Support outside) const;

 private:
  /// The sets of unknowns of the terms of one sign.
  struct Terms {
    Support singles = 0;  // the sets of one element, together
    std::vector<Support> others;

    void add(Support unknowns);
    [[nodiscard]] bool any_within(Support set) const;
  };
  struct RowSigns {
    Terms positive;
    Terms negative;
  };

  std::array<std::vector<RowSigns>, 3> rows_by_range_;
};

}  // namespace paretoeig
