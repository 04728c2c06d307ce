#include "problem/reduction/low_rank.hpp"

#include "algebra/facets.hpp"
#include "arithmetic/flint.hpp"
#include "host/stop.hpp"
#include "problem/rows/monomial_table.hpp"

#include <flint/nmod_mat.h>

#include <algorithm>
#include <cmath>

namespace paretoeig {
namespace {

Subproblem with_own_rows(Subproblem subproblem, const std::vector<RowSum>& rows, std::span<const int> places) {
  subproblem.owned.push_back(std::make_shared<const System>(rows));
  for (std::size_t i = 0; i < rows.size(); ++i) subproblem.equations[places[i]] = subproblem.owned.back()->rows()[i];
  return subproblem;
}

/// A basis of the linear forms on which rows without λ depend, in reduced echelon form. They span the derivatives
/// of the highest order but one, whose coefficients are those of the rows times their multinomial factors.
RationalRows essential_forms(const std::vector<const Row*>& rows, int unknowns) {
  RationalRows forms;
  for (const Row* row : rows) {
    std::map<Monomial, std::vector<Rational>> derivatives;
    for (const Term& term : *row) {
      term.monomial.for_each_unknown([&](int j) {
        derivatives.try_emplace(term.monomial.over(j), unknowns).first->second[j] =
            *term.exact * term.monomial.exponent(j);
      });
    }
    for (auto& [monomial, form] : derivatives) forms.push_back(std::move(form));
    reduce_rows(forms);
    if (std::ssize(forms) == unknowns) break;
  }
  return forms;
}

/// Whether the equations' terms in these unknowns alone have no common complex zero but 0. By Macaulay, their
/// multiples then span all forms of degree r (e - 1) + 1. A rank modulo a prime is no larger than the true one.
bool vanish_only_at_zero(std::span<const Row> equations, const std::vector<int>& chosen, int unknowns,
                         double most_work) {
  const int r = static_cast<int>(chosen.size());
  const int e = degree_in_x(*std::ranges::max_element(equations, {}, degree_in_x));
  const int degree = r * (e - 1) + 1;
  const double height = count_monomials(r, degree - e) * static_cast<double>(equations.size());
  if (e == 0 || degree >= limits::order || height * std::pow(count_monomials(r, degree), 2) > most_work) return false;
  std::vector<int> numbers(unknowns);
  for (int place = 0; place < r; ++place) numbers[chosen[place]] = place;
  const Support within = set_of(chosen);
  const MonomialTable table(r, degree);
  const int first = table.first_of_degree(degree);
  constexpr ulong prime = 2147483647;
  const auto matrix = std::make_shared<Scoped<nmod_mat_struct>>(nmod_mat_init, nmod_mat_clear, std::lround(height),
                                                                table.size() - first, prime);
  slong next = 0;
  for (const Row& row : equations) {
    for (int number = table.first_of_degree(degree - e); number < table.first_of_degree(degree - e + 1);
         ++number, ++next) {
      for (const Term& term : row) {
        if (!term.monomial.lies_within(within)) continue;
        Monomial product = table[number];
        for (const int j : term.monomial) product = product.times(numbers[j]);
        const ulong denominator = fmpz_fdiv_ui(fmpq_denref(raw(*term.exact)), prime);
        if (denominator == 0) return false;
        nmod_mat_set_entry(*matrix, next, table.number_of(product) - first,
                           fmpz_fdiv_ui(fmpq_numref(raw(*term.exact)), prime) * n_invmod(denominator, prime) % prime);
      }
    }
  }
  const auto found = std::make_shared<slong>();
  run_abandonable(height * std::pow(table.size() - first, 2), [matrix, found] { *found = nmod_mat_rank(*matrix); });
  return *found == table.size() - first;
}

}  // namespace

std::optional<Subproblem> away_from_zero(const Subproblem& subproblem) {
  const int k = subproblem.size();
  std::map<Monomial, std::vector<Rational>> coefficients;
  for (int i = 0; i < k; ++i) {
    for (const Term& term : subproblem.equations[i]) {
      if (term.power == 0) coefficients.try_emplace(term.monomial, k).first->second[i] = *term.exact;
    }
  }
  RationalRows relations;
  for (auto& [monomial, column] : coefficients) relations.push_back(std::move(column));
  const std::vector<int> independent = reduce_rows(relations);
  const std::vector<int> dependent = members(first_indices(k) - set_of(independent));
  if (dependent.empty()) return std::nullopt;
  std::vector<RowSum> rows;
  for (const int i : dependent) {
    RowSum& sum = rows.emplace_back();
    const auto add = [&](const Row& row, const Rational& factor) {
      for (const Term& term : row) {
        if (term.power > 0 && !factor.is_zero()) sum[{term.monomial, term.power - 1}] += factor * *term.exact;
      }
    };
    add(subproblem.equations[i], 1);
    for (std::size_t b = 0; b < independent.size(); ++b) add(subproblem.equations[independent[b]], -relations[b][i]);
  }
  return with_own_rows(subproblem, rows, dependent);
}

Subproblem at_zero(Subproblem subproblem, int unknowns) {
  subproblem.equations.resize(unknowns);
  subproblem.unknown_shifts.resize(unknowns);
  for (std::vector<Row>* rows : {&subproblem.equations, &subproblem.inequalities}) {
    for (Row& row : *rows) std::erase_if(row, [](const Term& term) { return term.power > 0; });
  }
  return subproblem;
}

// In reduced echelon form each form has an unknown of its own. With the others at zero, those unknowns are the forms'
// values.
std::optional<Subproblem> as_linear(const Subproblem& subproblem, double most_work) {
  if (!subproblem.free.empty()) return std::nullopt;  // facet inequalities are no functions of the forms
  const int unknowns = subproblem.size();
  const std::vector<Row>& equations = subproblem.equations;
  std::vector<const Row*> rows = mapped(equations, [](const Row& row) { return &row; });
  for (const Row& row : subproblem.inequalities) rows.push_back(&row);
  RationalRows forms = essential_forms(rows, unknowns);
  const std::vector<int> pivots = reduce_rows(forms);
  if (!pivots.empty() && !vanish_only_at_zero(equations, pivots, unknowns, most_work)) return std::nullopt;
  std::vector<RowSum> linear(forms.size());
  for (std::size_t i = 0; i < forms.size(); ++i) {
    for (int j = 0; j < unknowns; ++j) linear[i][{Monomial().times(j), 0}] = forms[i][j];
  }
  Subproblem result;
  result.equations.resize(unknowns);
  result.unknown_shifts.resize(unknowns);
  return with_own_rows(std::move(result), linear, pivots);
}

}  // namespace paretoeig
