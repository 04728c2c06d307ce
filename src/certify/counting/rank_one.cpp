#include "certify/counting/rank_one.hpp"

namespace paretoeig {

bool is_rank_one_pencil(const System& system) {
  Row first;
  for (const Row& row : system.rows()) {
    if (degree_in_x(row) > 1 || degree_in_lambda(row) > 1) return false;
    Row own;
    std::ranges::copy_if(row, std::back_inserter(own), [](const Term& term) { return term.power == 1; });
    if (first.empty()) first = own;
    const auto is_alike = [&](const Term& a, const Term& b) {
      return a.monomial == b.monomial && *a.exact * *own[0].exact == *b.exact * *first[0].exact;
    };
    if (!own.empty() && !std::ranges::equal(first, own, is_alike)) return false;
  }
  return !first.empty();
}

}  // namespace paretoeig
