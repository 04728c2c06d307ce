#include "problem/data/homogeneous_form.hpp"

#include <algorithm>

#include "problem/data/entries.hpp"

namespace paretoeig {
namespace {

/// Horner's rule, on terms whose first `shared` factors agree and are left out. `linear` has the form that stands for
/// each variable.
Coefficients substituted(Coefficients::const_iterator first, Coefficients::const_iterator last, std::size_t shared,
                         const std::vector<Coefficients>& linear) {
  if (first != last && shared == first->first.size()) return {{{}, first->second}};
  Coefficients sum;
  while (first != last) {
    const int variable = first->first[shared];
    const auto next = std::find_if(first, last, [&](const auto& term) { return term.first[shared] != variable; });
    for (const auto& [monomial, coefficient] :
         product_of(linear[variable], substituted(first, next, shared + 1, linear)))
      add_term(sum, monomial, coefficient);
    first = next;
  }
  return sum;
}

}  // namespace

Tensor::Index product_of(const Tensor::Index& a, const Tensor::Index& b) {
  Tensor::Index product(a.size() + b.size());
  std::ranges::merge(a, b, product.begin());
  return product;
}

Coefficients product_of(const Coefficients& a, const Coefficients& b) {
  Coefficients product;
  for (const auto& [left, first] : a) {
    if (b.size() > 16) throw_if_stopped();
    for (const auto& [right, second] : b) add_term(product, product_of(left, right), first * second);
  }
  return product;
}

void add_term(Coefficients& sum, const Tensor::Index& monomial, const Rational& coefficient) {
  const auto term = sum.try_emplace(monomial).first;
  if ((term->second += coefficient).is_zero()) sum.erase(term);
}

std::vector<Tensor::Index> monomials_of_degree(int size, int degree) {
  std::vector<Tensor::Index> monomials;
  for (Tensor::Index monomial(degree);;) {
    monomials.push_back(monomial);
    const auto highest = std::ranges::find(monomial, size - 1);
    if (highest == monomial.begin()) return monomials;
    std::fill(highest - 1, monomial.end(), highest[-1] + 1);
  }
}

HomogeneousForm HomogeneousForm::of(const Tensor& tensor) {
  HomogeneousForm form{tensor.order(), tensor.dimension()};
  folded(tensor).for_each_nonzero([&](std::uint64_t position, const Rational& value) {
    Tensor::Index index = tensor.index_of(position);
    std::ranges::sort(index);
    add_term(form.coefficients, index, value);
  });
  return form;
}

HomogeneousForm HomogeneousForm::sum_of_powers(int degree, int size) {
  HomogeneousForm form{degree, size};
  for (int i = 0; i < size; ++i) form.coefficients.emplace(Tensor::Index(degree, i), 1);
  return form;
}

Tensor HomogeneousForm::tensor() const {
  const auto entry = [](const auto& term) {
    return Tensor::Entry{term.first, term.second / count_permutations(term.first)};
  };
  return Tensor::sparse(degree, size, mapped(coefficients, entry), true);
}

Rational HomogeneousForm::diagonal(int i) const {
  const auto term = coefficients.find(Tensor::Index(degree, i));
  return term != coefficients.end() ? term->second : 0;
}

Rational HomogeneousForm::at(const std::vector<Rational>& x) const {
  Rational sum;
  for (const auto& [monomial, coefficient] : coefficients) {
    Rational product = 1;
    for (const int i : monomial) product *= x[i];
    sum += product * coefficient;
  }
  return sum;
}

HomogeneousForm HomogeneousForm::scaled(const std::vector<Rational>& factors) const {
  HomogeneousForm form = *this;
  for (auto& [monomial, coefficient] : form.coefficients) {
    for (const int i : monomial) coefficient *= factors[i];
  }
  return form;
}

HomogeneousForm HomogeneousForm::in_generators(const std::vector<Generator>& generators) const {
  std::vector<Coefficients> linear(size);
  for (int j = 0; j < std::ssize(generators); ++j) {
    for (int i = 0; i < size; ++i) add_term(linear[i], {j}, generators[j][i]);
  }
  return {degree, static_cast<int>(generators.size()),
          substituted(coefficients.begin(), coefficients.end(), 0, linear)};
}

HomogeneousForm HomogeneousForm::operator*(const Rational& factor) const {
  HomogeneousForm form = *this;
  for (auto& [monomial, coefficient] : form.coefficients) coefficient *= factor;
  return form;
}

}  // namespace paretoeig
