#include "certify/exclusion.hpp"

#include <algorithm>

namespace paretoeig {

void SignArgument::Terms::add(Support unknowns) {
  if (std::has_single_bit(unknowns)) {
    singles |= unknowns;
  } else if (!any_within(unknowns)) {
    others.push_back(unknowns);
  }
}

bool SignArgument::Terms::any_within(Support set) const {
  return (singles & set) != 0 ||
         std::any_of(others.begin(), others.end(), [&](Support s) { return is_subset(s, set); });
}

SignArgument::SignArgument(const System& system) {
  for (int lambda_sign = -1; lambda_sign <= 1; ++lambda_sign) {
    for (const Row& row : system.rows()) {
      RowSigns& signs = rows_by_range_[lambda_sign + 1].emplace_back();
      for (const Term& term : row) {
        if (lambda_sign == 0 && term.power > 0) continue;
        const bool flipped = lambda_sign < 0 && term.power % 2 == 1;
        ((term.mantissa > 0) != flipped ? signs.positive : signs.negative).add(term.unknowns);
      }
    }
  }
}

bool SignArgument::excludes(Support inside, Support outside) const {
  return std::all_of(rows_by_range_.begin(), rows_by_range_.end(), [&](const std::vector<RowSigns>& rows) {
    for (int i = 0; i < std::ssize(rows); ++i) {
      const auto& [positive, negative] = rows[i];
      if (!positive.any_within(~outside) && negative.any_within(inside)) return true;
      if (contains(inside, i) && !negative.any_within(~outside) && positive.any_within(inside)) return true;
    }
    return false;
  });
}

}  // namespace paretoeig
