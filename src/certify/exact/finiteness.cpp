#include "certify/exact/finiteness.hpp"

#include <algorithm>

#include "algebra/groebner.hpp"
#include "certify/exact/variety.hpp"

namespace paretoeig {
namespace {

/// Whether in each row the terms of the power that `power_of` names are one power of the row's own unknown.
bool is_diagonal(const Subproblem& subproblem, int (*power_of)(const Row&)) {
  for (int i = 0; i < subproblem.size(); ++i) {
    const Row& row = subproblem.equations[i];
    const auto counts = [power = power_of(row)](const Term& term) { return term.power == power; };
    const auto first = std::find_if(row.begin(), row.end(), counts);
    if (std::count_if(row.begin(), row.end(), counts) != 1 || !first->monomial.is_power_of(i)) return false;
  }
  return true;
}

bool has_no_root_at(const Subproblem& subproblem, const Rational& lambda, Budget& budget) {
  const Ring ring(subproblem.size());
  std::vector<MultiPolynomial> equations{MultiPolynomial::variable(ring, ring.size() - 1) -
                                         MultiPolynomial(ring, lambda)};
  for (const Row& row : subproblem.equations) equations.push_back(to_polynomial(row, ring));
  Basis basis = groebner_basis(equations, budget);
  for (int j = 0; j + 1 < ring.size() && !has_no_zero(basis); ++j) {
    basis = saturate(basis, MultiPolynomial::variable(ring, j), budget);
  }
  return has_no_zero(basis);
}

}  // namespace

bool is_gradient_problem(const Problem& problem) {
  return problem.z_sign() != 0 && problem.terms().at(0).is_symmetric();
}

bool has_finitely_many_values(const Subproblem& subproblem, Budget& budget) {
  if (is_diagonal(subproblem, degree_in_lambda) || is_diagonal(subproblem, [](const Row&) { return 0; })) return true;
  return has_no_root_at(subproblem, Rational(7919) / 4877, budget) &&
         has_no_root_at(subproblem, Rational(-2749) / 9343, budget);
}

}  // namespace paretoeig
