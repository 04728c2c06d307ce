#include "problem/coupling.hpp"

#include "problem/pieces.hpp"

namespace paretoeig {

Coupling::Coupling(const Reduction& reduction)
    : fine_(reduction.order() == 2 && reduction.is_simplicial()), reaches_(reduction.indices()) {
  const int n = reduction.indices();
  if (fine_) {
    for (int i = 0; i < n; ++i) {
      reaches_[i].insert(i);
      for (const Term& term : reduction.system().rows()[i]) {
        reaches_[i].insert(*term.monomial.begin());
        reaches_[*term.monomial.begin()].insert(i);
      }
    }
  } else {
    const std::vector<int> numbers = piece_numbers(reduction.problem());
    std::map<int, Support> pieces;
    for (int i = 0; i < n; ++i) pieces[numbers[i]].insert(i);
    for (int i = 0; i < n; ++i) reaches_[i] = pieces[numbers[i]];
  }
  for (const Support& reach : reaches_) complete_ = complete_ && reach.size() == n;
}

Support Coupling::reach(const Support& set) const {
  Support reached;
  set.for_each([&](int index) { reached |= reaches_[index]; });
  return reached;
}

std::vector<Support> Coupling::parts(Support set) const {
  std::vector<Support> found;
  while (!set.empty()) {
    Support& part = found.emplace_back();
    for (Support added = single(set.least()); !added.empty(); added = reach(added) & set) {
      part |= added;
      set -= added;
    }
  }
  return found;
}

}  // namespace paretoeig
