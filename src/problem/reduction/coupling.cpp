#include "problem/reduction/coupling.hpp"

#include <algorithm>

#include "problem/data/diagonal_blocks.hpp"

namespace paretoeig {

Coupling::Coupling(const Reduction& reduction)
    : fine_(reduction.order() == 2 && reduction.is_simplicial()), neighbourhoods_(reduction.indices()) {
  const int n = reduction.indices();
  if (fine_) {
    for (int i = 0; i < n; ++i) {
      neighbourhoods_[i].insert(i);
      for (const Term& term : reduction.system().rows()[i]) {
        neighbourhoods_[i].insert(*term.monomial.begin());
        neighbourhoods_[*term.monomial.begin()].insert(i);
      }
    }
  } else {
    const std::vector<int> numbers = block_numbers(reduction.problem());
    std::map<int, Support> diagonal_blocks;
    for (int i = 0; i < n; ++i) diagonal_blocks[numbers[i]].insert(i);
    for (int i = 0; i < n; ++i) neighbourhoods_[i] = diagonal_blocks[numbers[i]];
  }
  for (const Support& neighbourhood : neighbourhoods_) complete_ = complete_ && neighbourhood.size() == n;
  if (fine_ || !reduction.is_simplicial() || !reduction.lines().empty() || reduction.normalisation()) return;
  const auto holds_all = [&](const Row& row) {
    Support held;
    for (const Term& term : row) {
      if (term.monomial.is_power_of(*term.monomial.begin())) held.insert(*term.monomial.begin());
    }
    return held.size() == n;
  };
  if (!std::ranges::all_of(reduction.system().rows(), holds_all)) system_ = &reduction.system();
}

std::vector<Support> Coupling::linked_components(const Support& set, bool by_all_rows) const {
  if (system_ == nullptr) return {set};
  std::vector<Support> found;
  for (int i = 0; i < system_->size(); ++i) {
    if (!by_all_rows && !set.contains(i)) continue;
    Support linked = set & single(i);
    bool counts = set.contains(i);
    for (const Term& term : system_->rows()[i]) {
      if (!term.monomial.lies_within(set)) continue;
      for (const int j : term.monomial) linked.insert(j);
      counts = counts || term.mantissa < 0 || term.power % 2 == 1;
    }
    if (!counts) continue;
    for (const Support& component : found) linked |= meet(component, linked) ? component : Support();
    std::erase_if(found, [&](const Support& component) { return meet(component, linked); });
    found.push_back(std::move(linked));
  }
  return found;
}

bool Coupling::are_apart(const Support& a, const Support& b) const {
  if (system_ == nullptr || meet(a, b)) return !a.any_of([&](int index) { return meet(neighbourhoods_[index], b); });
  return std::ranges::none_of(linked_components(a | b, true),
                              [&](const Support& component) { return meet(component, a) && meet(component, b); });
}

Support Coupling::neighbourhood(const Support& set) const {
  Support reached;
  set.for_each([&](int index) { reached |= neighbourhoods_[index]; });
  return reached;
}

std::vector<Support> Coupling::components(Support set) const {
  if (system_ != nullptr) return linked_components(set, true);
  std::vector<Support> found;
  while (!set.empty()) {
    Support& component = found.emplace_back();
    for (Support added = single(set.least()); !added.empty(); added = neighbourhood(added) & set) {
      component |= added;
      set -= added;
    }
  }
  return found;
}

}  // namespace paretoeig
