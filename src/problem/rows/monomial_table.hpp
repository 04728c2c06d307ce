#pragma once

#include <vector>

#include "problem/rows/monomial.hpp"

namespace paretoeig {

/// The number of monomials of one degree.
[[nodiscard]] double count_monomials(int unknowns, int degree);

/// Every monomial up to a degree, numbered by degree and then lexicographically. Each but the first is an earlier one
/// times an unknown, so one product for each evaluates them all.
class MonomialTable {
 public:
  struct Step {
    int parent = 0;
    int unknown = 0;
  };

  MonomialTable(int unknowns, int degree);

  [[nodiscard]] int size() const { return static_cast<int>(monomials_.size()); }
  [[nodiscard]] const Monomial& operator[](int number) const { return monomials_[number]; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  /// The number of the first monomial of this degree.
  [[nodiscard]] int first_of_degree(int degree) const { return starts_[degree]; }

  [[nodiscard]] int number_of(const Monomial& monomial) const {
    int number = 0;
    for (const int unknown : monomial) number = children_[number] + unknown;
    return number;
  }

 private:
  std::vector<Monomial> monomials_;
  std::vector<Step> steps_;
  std::vector<int> starts_;
  std::vector<int> children_;  // the product with an unknown no smaller than any factor is children_[number] + unknown
};

}  // namespace paretoeig
