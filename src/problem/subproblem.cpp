#include "problem/subproblem.hpp"

#include <algorithm>

namespace paretoeig {
namespace {

void remove_monomial_factor(Row& row) {
  while (!row.empty()) {
    Support shared = ~Support{0};
    for (const Term& term : row) shared &= term.unknowns;
    if (shared == 0) return;
    for (Term& term : row) {
      term.monomial = term.monomial.over(std::countr_zero(shared));
      term.unknowns = term.monomial.unknowns();
    }
  }
}

}  // namespace

Subproblem restrict_to(const System& system, Support support, Support ignored) {
  Subproblem subproblem;
  subproblem.unknown_shifts.resize(std::popcount(support));
  for (int i = 0; i < system.size(); ++i) {
    if (contains(ignored, i)) continue;
    Row row;
    for (const Term& term : system.rows()[i]) {
      if (!is_subset(term.unknowns, support)) continue;
      Term& local = row.emplace_back(term);
      local.monomial = term.monomial.within(support);
      local.unknowns = local.monomial.unknowns();
    }
    if (contains(support, i)) {
      subproblem.equations.push_back(std::move(row));
    } else if (!row.empty()) {
      subproblem.inequalities.push_back(std::move(row));
      subproblem.outside.push_back(i);
    }
  }
  return subproblem;
}

Subproblem without_monomial_factors(Subproblem subproblem) {
  for (Row& row : subproblem.equations) remove_monomial_factor(row);
  for (Row& row : subproblem.inequalities) remove_monomial_factor(row);
  return subproblem;
}

}  // namespace paretoeig
