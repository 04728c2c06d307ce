#pragma once

#include <array>
#include <vector>

#include "problem/rows/system.hpp"

namespace paretoeig {

/// The monomials of some terms of a row.
struct TermSet {
  Support singles;  // the powers of one unknown, together
  std::vector<Monomial> others;

  /// In a short row of a large system, a list is quicker than `singles`.
  [[nodiscard]] static bool is_long(const Row& row, int size) { return 64 * std::ssize(row) >= size; }
  void add(const Monomial& monomial, bool in_long_row);
  [[nodiscard]] bool any_within(const Support& set) const;
};

/// The terms that may have each sign. One that is in a single set does have that sign.
struct RowSigns {
  TermSet positive;
  TermSet negative;

  [[nodiscard]] bool exclude(int row, const Support& inside, const Support& possible) const {
    return (!positive.any_within(possible) && negative.any_within(inside)) ||
           (inside.contains(row) && !negative.any_within(possible) && positive.any_within(inside));
  }
};

/// Rules out supports, and whole families of them, by the signs of the coefficients alone.
///
/// For λ < 0, λ = 0 and λ > 0 in turn, each term has a known sign wherever its unknowns are positive. A row whose
/// terms are all negative rules that range out, and so does a row of the support whose terms are all positive.
class SignArgument {
 public:
  /// A term with a `free` unknown counts for both signs. No set called `inside` may hold such an unknown.
  explicit SignArgument(const System& system, const Support& free = {});

  /// True only if no support that holds all of `inside`, and nothing but `possible`, has an eigenvector.
  [[nodiscard]] bool excludes(const Support& inside, const Support& possible) const {
    return excludes(inside, possible, all_);
  }
  /// The same, judged by these rows alone.
  [[nodiscard]] bool excludes(const Support& inside, const Support& possible, const Support& rows) const;

  /// Whether the row has a term within the set that has this sign where λ has that one.
  [[nodiscard]] bool has_term(int row, const Support& set, int sign, int lambda_sign) const {
    const RowSigns& signs = rows_by_range_.at(lambda_sign + 1)[row];
    return (sign > 0 ? signs.positive : signs.negative).any_within(set);
  }

  /// Whether some row has so few terms of one sign that `excludes` has a fair chance on large supports.
  [[nodiscard]] bool has_thin_rows() const;

 private:
  Support all_;
  std::array<std::vector<RowSigns>, 3> rows_by_range_;
};

}  // namespace paretoeig
