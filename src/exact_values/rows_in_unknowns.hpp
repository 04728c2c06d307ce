/// A problem's rows as the checker of certificates makes them; see docs/certificates.md.
#pragma once

#include "problem/data/homogeneous_form.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

/// The unknowns that may be non-zero, and the rows that vanish. All other rows are non-negative.
struct IndexBranch {
  Support signed_ones;
  Support free;
  Support tight;
  Support flipped{};  ///< The signed unknowns that stand for -x_j.

  [[nodiscard]] Support unknowns() const { return signed_ones | free; }
  [[nodiscard]] Support open() const { return signed_ones - tight; }
  [[nodiscard]] IndexBranch with_zeros(const Support& zeros) const {
    return {signed_ones - zeros, free, tight, flipped};
  }
  [[nodiscard]] IndexBranch with_tight(const Support& rows) const { return {signed_ones, free, tight | rows, flipped}; }
  /// With one sign for the first free unknown.
  [[nodiscard]] IndexBranch with_sign(int sign) const {
    const Support first = single(free.least());
    return {signed_ones | first, free - first, tight, sign < 0 ? flipped | first : flipped};
  }
};

/// The unknowns are those of ConeUnknowns. A Z-problem of odd order has its norm as one more.
struct RowsInUnknowns {
  /// Throws InputError if the cone has too many facets.
  [[nodiscard]] static RowsInUnknowns of(const Problem& problem);

  [[nodiscard]] int size() const { return system.size(); }
  /// Where the eigenvectors with this support of the user's are, if its generators are among the unknowns.
  [[nodiscard]] IndexBranch branch_of(const std::vector<int>& support) const;
  /// The coefficient of λ^power in x·w.
  [[nodiscard]] HomogeneousForm form(int power) const;

  System system;
  int order = 2;
  int degree = 1;  ///< In λ.
  IndexBranch whole;
  std::vector<Generator> generators{};  ///< Those of the unknowns; empty if these are the variables.
  std::vector<int> origins{};           ///< The user's number of each unknown but the norm.
};

}  // namespace paretoeig
