#include "exact_values/rows_in_unknowns.hpp"

#include <numeric>

#include "paretoeig/error.hpp"
#include "problem/cone/cone.hpp"
#include "problem/cone/cone_unknowns.hpp"

namespace paretoeig {
namespace {

void add_to_row(RowSum& row, int power, const Coefficients& terms, int sign) {
  for (const auto& [factors, coefficient] : terms) {
    Monomial monomial;
    for (const int i : factors) monomial = monomial.times(i);
    row[{monomial, power}] += coefficient * sign;
  }
}

/// Row j gains λ ‖x‖^(m-2) g_j·x. At an odd order, the norm s has the row s^(m-1) - (x·x)^((m-1)/2).
void add_z_terms(std::vector<RowSum>& rows, const Problem& problem, const std::vector<Generator>& generators) {
  const int size = static_cast<int>(rows.size());
  const int order = problem.order();
  std::vector<Coefficients> products(size);
  Coefficients square;
  for (int j = 0; j < size; ++j) {
    if (generators.empty()) products[j] = {{{j}, 1}};
    for (int k = 0; k < std::ssize(generators); ++k)
      add_term(products[j], {k},
               std::inner_product(generators[j].begin(), generators[j].end(), generators[k].begin(), Rational()));
    for (const auto& [monomial, coefficient] : products[j]) add_term(square, product_of(monomial, {j}), coefficient);
  }
  Coefficients even_power{{{}, 1}};
  for (int times = 0; times < (order - 1) / 2; ++times) even_power = product_of(even_power, square);
  const Coefficients norm = order % 2 == 0 ? even_power : Coefficients{{Tensor::Index(order - 2, size), 1}};
  for (int j = 0; j < size; ++j) add_to_row(rows[j], 1, product_of(norm, products[j]), problem.z_sign());
  if (order % 2 == 0) return;
  add_to_row(rows.emplace_back(), 0, even_power, -1);
  add_to_row(rows.back(), 0, {{Tensor::Index(order - 1, size), 1}}, 1);
}

}  // namespace

RowsInUnknowns RowsInUnknowns::of(const Problem& problem) {
  const std::optional<ConeUnknowns> unknowns = ConeUnknowns::of(problem);
  if (!unknowns) throw InputError("the cone has too many facets for exact values or a certificate");
  const std::vector<Generator>& generators = unknowns->generators;
  std::map<int, Tensor> terms = problem.terms();
  for (auto& [power, tensor] : terms) tensor = generators.empty() ? tensor : in_generators(tensor, generators);
  std::vector<RowSum> rows = fold(Problem::polynomial(terms));
  const Support given = first_indices(static_cast<int>(rows.size()));
  std::vector<int> origins = unknowns->faces ? unknowns->faces->origins() : members(given);
  origins.resize(rows.size());
  if (problem.z_sign() != 0) add_z_terms(rows, problem, generators);
  const Support all = first_indices(static_cast<int>(rows.size()));
  return {System(rows),     problem.order(),
          problem.degree(), {all - unknowns->free, unknowns->free, unknowns->free | (all - given)},
          generators,       std::move(origins)};
}

IndexBranch RowsInUnknowns::branch_of(const std::vector<int>& support) const {
  const Support named = set_of(support);
  Support inside = whole.tight;
  for (int j = 0; j < std::ssize(origins); ++j) {
    if (named.contains(origins[j])) inside.insert(j);
  }
  return {inside - whole.free, whole.free, inside};
}

HomogeneousForm RowsInUnknowns::form(int power) const {
  HomogeneousForm sum{order, size()};
  for (int i = 0; i < size(); ++i) {
    for (const Term& term : system.rows()[i]) {
      if (term.power == power)
        add_term(sum.coefficients, product_of(Tensor::Index(term.monomial.begin(), term.monomial.end()), {i}),
                 *term.exact);
    }
  }
  return sum;
}

}  // namespace paretoeig
