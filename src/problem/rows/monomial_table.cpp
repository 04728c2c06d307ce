#include "problem/rows/monomial_table.hpp"

namespace paretoeig {

double count_monomials(int unknowns, int degree) {
  double count = 1;
  for (int i = 1; i <= degree; ++i) count = count * (unknowns - 1 + i) / i;
  return count;
}

MonomialTable::MonomialTable(int unknowns, int degree) : monomials_(1), steps_(1), starts_{0} {
  for (int level = 0; level < degree; ++level) {
    starts_.push_back(size());
    for (int parent = starts_[level]; parent < starts_[level + 1]; ++parent) {
      const int last_factor = steps_[parent].unknown;
      children_.push_back(size() - last_factor);
      for (int unknown = last_factor; unknown < unknowns; ++unknown) {
        monomials_.push_back(monomials_[parent].times(unknown));
        steps_.push_back({parent, unknown});
      }
    }
  }
}

}  // namespace paretoeig
