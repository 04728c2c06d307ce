/// A homogeneous polynomial by its monomials: the form T x^m of a tensor, which its symmetric part determines.
#pragma once

#include <map>

#include "paretoeig/problem.hpp"

namespace paretoeig {

/// The coefficients of a polynomial, none of them zero. A monomial is the ascending list of its factors: x_0² x_3 is
/// (0, 0, 3).
using Coefficients = std::map<Tensor::Index, Rational>;

[[nodiscard]] Tensor::Index product_of(const Tensor::Index& a, const Tensor::Index& b);
[[nodiscard]] Coefficients product_of(const Coefficients& a, const Coefficients& b);
void add_term(Coefficients& sum, const Tensor::Index& monomial, const Rational& coefficient);
/// All of them, in lexicographic order.
[[nodiscard]] std::vector<Tensor::Index> monomials_of_degree(int size, int degree);

struct HomogeneousForm {
  int degree = 0;
  int size = 0;  ///< The number of variables.
  Coefficients coefficients{};

  [[nodiscard]] static HomogeneousForm of(const Tensor& tensor);
  /// Σ x_i^degree.
  [[nodiscard]] static HomogeneousForm sum_of_powers(int degree, int size);

  /// The symmetric tensor that has this form.
  [[nodiscard]] Tensor tensor() const;
  /// The coefficient of x_i^degree.
  [[nodiscard]] Rational diagonal(int i) const;
  [[nodiscard]] Rational at(const std::vector<Rational>& x) const;
  /// With factors[i] · x_i for each x_i. No factor is zero.
  [[nodiscard]] HomogeneousForm scaled(const std::vector<Rational>& factors) const;
  /// As a form in the weights y of x = Σ y_j g_j.
  [[nodiscard]] HomogeneousForm in_generators(const std::vector<Generator>& generators) const;

  [[nodiscard]] HomogeneousForm operator*(const HomogeneousForm& other) const {
    return {degree + other.degree, size, product_of(coefficients, other.coefficients)};
  }
  /// Times a number that is not zero.
  [[nodiscard]] HomogeneousForm operator*(const Rational& factor) const;
};

}  // namespace paretoeig
