#include "problem/reduction.hpp"

#include <limits>

namespace paretoeig {
namespace {

/// A number that is known to be positive stays so when it is rounded.
double positive_double(const Ball& value) {
  return std::max(midpoint(value), std::numeric_limits<double>::denorm_min());
}

/// `unknowns` names the components of x that are not zero.
Ball evaluate(const Row& row, const Ball& lambda, const std::vector<Ball>& x, Support unknowns, slong bits) {
  Ball sum;
  Ball product;
  for (const Term& term : row) {
    if (!is_subset(term.unknowns, unknowns)) continue;
    arb_set_fmpq(product, raw(*term.exact), bits);
    for (int p = 0; p < term.power; ++p) arb_mul(product, product, lambda, bits);
    for (const int unknown : term.monomial) arb_mul(product, product, x[unknown], bits);
    arb_add(sum, sum, product, bits);
  }
  return sum;
}

}  // namespace

Reduction::Reduction(const Problem& problem) : order_(problem.order()), system_(fold(problem)) {}

Subproblem Reduction::subproblem(Support support) const { return restrict_to(system_, support); }

Eigenvector Reduction::eigenvector(Support support, const Ball& lambda, std::vector<Ball> x, Support strict) const {
  const slong bits = std::max(base_precision, arb_bits(lambda));
  Eigenvector vector;
  vector.support = members(support);
  vector.x.resize(indices());
  vector.w.resize(indices());
  Ball sum;
  for (const Ball& component : x) arb_add(sum, sum, component, bits);
  std::vector<Ball> full(indices());
  for (std::size_t j = 0; j < x.size(); ++j) {
    arb_div(full[vector.support[j]], x[j], sum, bits);
    vector.x[vector.support[j]] = positive_double(full[vector.support[j]]);
  }
  for (const int i : members(strict))
    vector.w[i] = positive_double(evaluate(system_.rows()[i], lambda, full, support, bits));
  return vector;
}

}  // namespace paretoeig
