#include "certify/exclusion/sign_conditions.hpp"

#include <algorithm>

#include "host/stop.hpp"

namespace paretoeig {

void TermSet::add(const Monomial& monomial, bool in_long_row) {
  if (monomial.is_power_of(*monomial.begin()) && in_long_row) {
    singles.insert(*monomial.begin());
  } else if (!any_within(set_of({monomial.begin(), monomial.end()}))) {
    others.push_back(monomial);
  }
}

bool TermSet::any_within(const Support& set) const {
  return meet(singles, set) ||
         std::any_of(others.begin(), others.end(), [&](const Monomial& monomial) { return monomial.lies_within(set); });
}

SignArgument::SignArgument(const System& system, const Support& free) : all_(first_indices(system.size())) {
  for (int lambda_sign = -1; lambda_sign <= 1; ++lambda_sign) {
    for (const Row& row : system.rows()) {
      throw_if_stopped();
      RowSigns& signs = rows_by_range_[lambda_sign + 1].emplace_back();
      for (const Term& term : row) {
        if (lambda_sign == 0 && term.power > 0) continue;
        const auto add_to = [&](TermSet& terms) { terms.add(term.monomial, TermSet::is_long(row, system.size())); };
        const bool is_positive = term.sign_for(lambda_sign) > 0;
        add_to(is_positive ? signs.positive : signs.negative);
        if (!free.empty() && term.monomial.meets(free)) add_to(is_positive ? signs.negative : signs.positive);
      }
    }
  }
}

bool SignArgument::has_thin_rows() const {
  const auto is_thin = [n = std::ssize(rows_by_range_[0])](const RowSigns& row) {
    const auto count = [](const TermSet& terms) { return terms.singles.size() + std::ssize(terms.others); };
    return std::min(count(row.positive), count(row.negative)) <= 2 + n / 8;
  };
  return std::any_of(rows_by_range_[0].begin(), rows_by_range_[0].end(), is_thin) ||
         std::any_of(rows_by_range_[2].begin(), rows_by_range_[2].end(), is_thin);
}

bool SignArgument::excludes(const Support& inside, const Support& possible, const Support& rows) const {
  return std::all_of(rows_by_range_.begin(), rows_by_range_.end(), [&](const std::vector<RowSigns>& signs) {
    return rows.any_of([&](int i) { return signs[i].exclude(i, inside, possible); });
  });
}

}  // namespace paretoeig
