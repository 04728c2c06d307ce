#include "problem/reduction/z_normalisation.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/random.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// Uneven, so that ℓ vanishes at no eigenvector that simple data have.
std::vector<double> uneven_form(int size) {
  Random random(0);
  std::vector<double> form(size);
  for (double& coefficient : form) coefficient = random.integer(1 << 11, 1 << 12) * 0x1p-12;
  return form;
}

std::vector<RowSum> normalised(std::vector<RowSum> rows, const std::vector<double>& form, const Tensor& gram, int order,
                               int z_sign) {
  RowSum linear;
  for (int j = 0; j < std::ssize(form); ++j) linear[{Monomial().times(j), 0}] = form[j];
  RowSum factor{{{Monomial(), 1}, z_sign}};
  for (int degree = 2; degree < order; ++degree) factor = product_of(factor, linear);
  add_gram_term(rows, factor, gram);
  return rows;
}

}  // namespace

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

void add_gram_term(std::vector<RowSum>& rows, const RowSum& factor, const Tensor& gram) {
  std::vector<RowSum> linear(gram.dimension());
  for (const auto& [position, value] : gram.nonzeros()) {
    const Tensor::Index index = gram.index_of(position);
    linear[index[0]][{Monomial().times(index[1]), 0}] = value;
  }
  for (int i = 0; i < gram.dimension(); ++i) rows[i].merge(product_of(factor, linear[i]));
}

ZNormalisation::ZNormalisation(std::vector<RowSum> rows, const Tensor& gram, int order, int z_sign)
    : gram_(gram),
      order_(order),
      form_(uneven_form(gram.dimension())),
      system_(normalised(std::move(rows), form_, gram, order, z_sign)) {}

std::vector<double> ZNormalisation::unit_form(const Support& basis, const std::vector<int>& shifts) const {
  const std::vector<int> indices = members(basis);
  const int largest = *std::max_element(shifts.begin(), shifts.end());
  std::vector<double> form;
  double squares = 0;
  for (std::size_t j = 0; j < shifts.size(); ++j)
    squares += std::pow(form.emplace_back(std::ldexp(form_[indices[j]], shifts[j] - largest)), 2);
  for (double& coefficient : form) coefficient /= std::sqrt(squares);
  return form;
}

void ZNormalisation::restore(const Support& basis, Ball& lambda, std::vector<Ball>& x) const {
  const slong bits = std::max(base_precision, arb_bits(lambda)) + 32;
  const std::vector<int> indices = members(basis);
  Ball ratio;
  Ball norm;
  Ball product;
  for (std::size_t i = 0; i < x.size(); ++i) {
    arb_addmul(ratio, x[i], to_ball(form_[indices[i]], bits), bits);
    for (std::size_t j = 0; j < x.size(); ++j) {
      arb_mul(product, x[i], x[j], bits);
      arb_addmul(norm, product, to_ball(gram_.at({indices[i], indices[j]}), bits), bits);
    }
  }
  arb_sqrt(norm, norm, bits);
  arb_div(ratio, ratio, norm, bits);
  arb_pow_ui(ratio, ratio, order_ - 2, bits);
  arb_mul(lambda, lambda, ratio, bits);
  if (order_ % 2 == 1) x.push_back(std::move(norm));
}

}  // namespace paretoeig
