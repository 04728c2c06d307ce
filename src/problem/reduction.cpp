#include "problem/reduction.hpp"

#include <algorithm>
#include <limits>

namespace paretoeig {
namespace {

RowSum product_of(const RowSum& a, const RowSum& b) {
  RowSum product;
  for (const auto& [first, c] : a) {
    throw_if_stopped();
    for (const auto& [second, d] : b) {
      Monomial monomial = first.first;
      for (const int unknown : second.first) monomial = monomial.times(unknown);
      product[{monomial, first.second + second.second}] += c * d;
    }
  }
  return product;
}

/// Adds ±λ ‖x‖^(m-2) (g_i·x) to row i.
void add_z_term(const Problem& problem, std::vector<RowSum>& rows) {
  const int p = problem.indices();
  Tensor gram = Tensor::identity(2, problem.dimension());
  if (!problem.generators().empty()) gram = in_generators(gram, problem.generators());
  std::vector<RowSum> linear(p);
  RowSum squares;
  for (const auto& [position, value] : gram.nonzeros()) {
    const Tensor::Index index = gram.index_of(position);
    linear[index[0]][{Monomial().times(index[1]), 0}] = value;
    squares[{Monomial().times(index[0]).times(index[1]), 0}] += value;
  }
  const bool odd = problem.order() % 2 == 1;
  RowSum factor{{{odd ? Monomial().times(p) : Monomial(), 1}, problem.z_sign()}};
  for (int degree = 4; degree <= problem.order(); degree += 2) factor = product_of(factor, squares);
  for (int i = 0; i < p; ++i) rows[i].merge(product_of(factor, linear[i]));
  if (!odd) return;
  squares[{Monomial().times(p).times(p), 0}] = -1;
  rows.push_back(std::move(squares));
}

std::vector<RowSum> rows_of(const Problem& problem) {
  std::map<int, Tensor> reduced;
  for (const auto& [power, tensor] : problem.terms()) {
    if (!problem.generators().empty()) reduced.emplace(power, in_generators(tensor, problem.generators()));
  }
  std::vector<RowSum> rows = reduced.empty() ? fold(problem) : fold(Problem::polynomial(std::move(reduced)));
  if (problem.z_sign() != 0) add_z_term(problem, rows);
  return rows;
}

/// A number that is known to be positive stays so when it is rounded.
double positive_double(const Ball& value) {
  return std::max(midpoint(value), std::numeric_limits<double>::denorm_min());
}
double signed_double(const Ball& value) { return arb_contains_zero(value) != 0 ? 0 : midpoint(value); }

/// `unknowns` names the components of x that are not zero.
Ball row_value(const Row& row, const Ball& lambda, const std::vector<Ball>& x, const Support& unknowns, slong bits) {
  Ball sum;
  Ball product;
  for (const Term& term : row) {
    if (!term.monomial.lies_within(unknowns)) continue;
    arb_set_fmpq(product, raw(*term.exact), bits);
    for (int p = 0; p < term.power; ++p) arb_mul(product, product, lambda, bits);
    for (const int unknown : term.monomial) arb_mul(product, product, x[unknown], bits);
    arb_add(sum, sum, product, bits);
  }
  return sum;
}

/// From the user's own tensors.
std::vector<Ball> dual_vector(const Problem& problem, const Ball& lambda, const std::vector<Ball>& x, slong bits) {
  std::vector<Ball> w(x.size());
  Ball factor;
  for (const auto& [power, tensor] : problem.terms()) {
    arb_pow_ui(factor, lambda, power, bits);
    for (const auto& [position, value] : tensor.nonzeros()) {
      const Tensor::Index index = tensor.index_of(position);
      Ball product = to_ball(value, bits);
      for (std::size_t place = 1; place < index.size(); ++place) arb_mul(product, product, x[index[place]], bits);
      arb_addmul(w[index[0]], product, factor, bits);
    }
  }
  arb_zero(factor);
  for (const Ball& component : x) arb_addmul(factor, component, component, bits);
  arb_sqrtpos(factor, factor, bits);
  arb_pow_ui(factor, factor, problem.order() - 2, bits);
  arb_mul(factor, factor, lambda, bits);
  arb_mul_si(factor, factor, problem.z_sign(), bits);
  for (std::size_t i = 0; i < x.size(); ++i) arb_addmul(w[i], factor, x[i], bits);
  return w;
}

}  // namespace

Reduction::Reduction(const Problem& problem)
    : free_(problem.free_variables()), problem_(problem.free_as_cone()), system_(rows_of(problem_)) {}

void Reduction::find_faces() {
  if (!problem_.generators().empty()) cone_.emplace(problem_.generators());
}

Subproblem Reduction::subproblem(const Support& support) const {
  return restrict_to(system_, unknowns(support), cone_ ? cone_->implied_by(support) : Support());
}

Eigenvector Reduction::eigenvector(const Support& support, const Ball& lambda, std::vector<Ball> x,
                                   const Support& strict) const {
  const slong bits = std::max(base_precision, arb_bits(lambda));
  Eigenvector vector;
  vector.support = members(support);
  Ball sum;
  for (std::size_t j = 0; j < vector.support.size(); ++j) arb_add(sum, sum, x[j], bits);
  std::vector<Ball> y(system_.size());
  std::size_t next = 0;
  const Support positive = unknowns(support);
  for (const int i : members(positive)) arb_div(y[i], x[next++], sum, bits);
  std::vector<double>& rounded = cone_ ? vector.weights : vector.x;
  rounded.resize(indices());
  for (const int i : vector.support) rounded[i] = positive_double(y[i]);
  if (!cone_) {
    vector.w.resize(indices());
    for (const int i : members(strict))
      vector.w[i] = positive_double(row_value(system_.rows()[i], lambda, y, positive, bits));
    return vector;
  }
  x.assign(problem_.dimension(), Ball());
  for (const int j : vector.support) {
    for (std::size_t i = 0; i < x.size(); ++i) arb_addmul(x[i], y[j], to_ball(problem_.generators()[j][i], bits), bits);
  }
  for (const Ball& component : x) vector.x.push_back(signed_double(component));
  for (const Ball& component : dual_vector(problem_, lambda, x, bits)) vector.w.push_back(signed_double(component));
  if (free_.empty()) return vector;
  vector.weights.clear();
  for (int& j : vector.support) j = j < problem_.dimension() ? j : free_[j - problem_.dimension()];
  std::sort(vector.support.begin(), vector.support.end());
  return vector;
}

}  // namespace paretoeig
