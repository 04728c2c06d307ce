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

OneSignedRows::OneSignedRows(const System& system) : spoilers_(system.size()) {
  for (int i = 0; i < system.size(); ++i) {
    const Row& row = system.rows()[i];
    const auto is_lead = [&](const Term& term) { return term.power == 1 && term.monomial == Monomial().times(i); };
    const auto lead = std::find_if(row.begin(), row.end(), is_lead);
    if (lead == row.end()) {
      spoilers_[i] = {single(i), single(i)};
      continue;
    }
    for (const Term& term : row) {
      const int j = *term.monomial.begin();
      if (j == i && term.power <= 1) continue;
      const bool like_lead = (term.mantissa > 0) == (lead->mantissa > 0);
      if (term.power > 0 || !like_lead) spoilers_[i][0].insert(j);
      if (term.power > 0 || like_lead) spoilers_[i][1].insert(j);
    }
  }
}

int OneSignedRows::sign_on(const Support& support) const {
  const auto is_spoiled = [&](int side) {
    return support.any_of([&](int i) { return meet(spoilers_[i][side], support); });
  };
  return !is_spoiled(1) ? 1 : !is_spoiled(0) ? -1 : 0;
}

}  // namespace paretoeig
