#include "problem/rows/subproblem.hpp"

#include <algorithm>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

void remove_monomial_factor(Row& row) {
  while (!row.empty()) {
    const Monomial& first = row[0].monomial;
    const auto shared = std::find_if(first.begin(), first.end(), [&](int unknown) {
      return std::all_of(row.begin(), row.end(), [&](const Term& term) { return term.monomial.exponent(unknown) > 0; });
    });
    if (shared == first.end()) return;
    const int unknown = *shared;
    for (Term& term : row) term.monomial = term.monomial.over(unknown);
  }
}

}  // namespace

Subproblem restrict_to(const System& system, const Support& support, const Support& ignored) {
  Subproblem subproblem;
  subproblem.unknown_shifts.resize(support.size());
  std::vector<int> numbers(system.size(), -1);
  support.for_each([&, next = 0](int i) mutable { numbers[i] = next++; });
  for (int i = 0; i < system.size(); ++i) {
    if (ignored.contains(i)) continue;
    if (system.size() > 100) throw_if_stopped();
    Row row;
    for (const Term& term : system.rows()[i]) {
      if (std::any_of(term.monomial.begin(), term.monomial.end(), [&](int j) { return numbers[j] < 0; })) continue;
      row.emplace_back(term).monomial = term.monomial.renumbered(numbers);
    }
    if (support.contains(i)) {
      subproblem.equations.push_back(std::move(row));
    } else if (!row.empty()) {
      subproblem.inequalities.push_back(std::move(row));
      subproblem.outside.push_back(i);
    }
  }
  return subproblem;
}

Subproblem restrict_to(const System& system, const FaceBasis& face_basis) {
  Subproblem subproblem = restrict_to(system, face_basis.basis, face_basis.untested);
  face_basis.basis.for_each([&, place = 0](int j) mutable {
    if (face_basis.free.contains(j)) subproblem.free.insert(place);
    ++place;
  });
  if (!face_basis.facet_inequalities) return subproblem;
  subproblem.owned.push_back(face_basis.facet_inequalities);
  subproblem.inequalities.insert(subproblem.inequalities.end(), face_basis.facet_inequalities->rows().begin(),
                                 face_basis.facet_inequalities->rows().end());
  subproblem.outside.resize(subproblem.inequalities.size(), Subproblem::facet);
  return subproblem;
}

Subproblem without_monomial_factors(Subproblem subproblem) {
  const auto is_linear = [](const Row& row) { return degree_in_x(row) <= 1; };
  if (!subproblem.free.empty() || (subproblem.size() > 1 && std::ranges::all_of(subproblem.equations, is_linear)))
    return subproblem;
  for (Row& row : subproblem.equations) remove_monomial_factor(row);
  for (Row& row : subproblem.inequalities) remove_monomial_factor(row);
  return subproblem;
}

}  // namespace paretoeig
