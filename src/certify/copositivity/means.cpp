#include <boost/pending/disjoint_sets.hpp>

#include "certify/bounds/squares.hpp"
#include "certify/copositivity/least_sign.hpp"

namespace paretoeig {

std::optional<LeastSign> sign_by_means(const HomogeneousForm& form, const Support& free,
                                       std::vector<ExactVector> guesses) {
  std::vector<Rational> left(form.size);  // of each pure power, times the degree
  boost::disjoint_sets_with_storage<> sets(form.size);
  for (const auto& [monomial, coefficient] : form.coefficients) {
    const bool may_be_negative = coefficient.sign() < 0 || !is_nonnegative_on_cone(monomial, free);
    if (!may_be_negative && monomial.front() != monomial.back()) continue;
    for (const int i : monomial) {
      left[i] += may_be_negative && coefficient.sign() > 0 ? -coefficient : coefficient;
      sets.union_set(i, monomial.front());
    }
  }
  if (std::ranges::min(left).sign() < 0) return std::nullopt;
  std::vector<bool> has_some_left(form.size);
  for (int i = 0; i < form.size; ++i) {
    if (left[i].sign() > 0) has_some_left[sets.find_set(i)] = true;
  }
  const auto is_used_up = [&](int i) { return !has_some_left[sets.find_set(i)]; };
  const std::vector<int> all = members(first_indices(form.size));
  const auto first = std::ranges::find_if(all, is_used_up);
  if (first == all.end()) return LeastSign{1};
  guesses.push_back(mapped(all, [&](int i) { return Rational(sets.find_set(i) == sets.find_set(*first) ? 1 : 0); }));
  for (const ExactVector& x : guesses) {
    const auto is_outside = [&](int i) { return x[i].sign() < 0 && !free.contains(i); };
    if (std::ssize(x) == form.size && std::ranges::none_of(all, is_outside) && x != ExactVector(form.size) &&
        form.at(x).is_zero())
      return LeastSign{0, x};
  }
  return std::nullopt;
}

}  // namespace paretoeig
