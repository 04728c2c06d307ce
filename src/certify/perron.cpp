#include "certify/perron.hpp"

#include <algorithm>

namespace paretoeig {

bool has_one_positive_root(const Subproblem& subproblem) {
  const int k = subproblem.size();
  std::vector<Support> reached(k);
  int shared_sign = 0;
  for (int i = 0; i < k; ++i) {
    const Row& row = subproblem.equations[i];
    const auto has_lambda = [](const Term& term) { return term.power > 0; };
    const auto lead = std::find_if(row.begin(), row.end(), has_lambda);
    if (std::count_if(row.begin(), row.end(), has_lambda) != 1 || lead->power != 1 || !lead->monomial.is_power_of(i) ||
        degree_in_x(row) != degree_in_x(subproblem.equations[0])) {
      return false;
    }
    for (const Term& term : row) {
      for (const int j : term.monomial) reached[i].insert(j);
      if (term.monomial.is_power_of(i)) continue;
      const int sign = (term.mantissa > 0) == (lead->mantissa > 0) ? 1 : -1;
      if (sign == -shared_sign) return false;
      shared_sign = sign;
    }
  }
  for (int via = 0; via < k; ++via) {
    for (Support& set : reached) {
      if (set.contains(via)) set |= reached[via];
    }
  }
  return std::all_of(reached.begin(), reached.end(), [&](const Support& set) { return set.size() == k; });
}

}  // namespace paretoeig
