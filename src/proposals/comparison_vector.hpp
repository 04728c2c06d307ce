/// Vectors for the comparison of certify/exclusion/dominance.hpp, which has the terms.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "problem/rows/monomial.hpp"

namespace paretoeig {

struct RatioTerm {
  const Monomial* monomial;
  double ratio;  ///< It may be off by a few roundings.
  int first;     ///< The monomial's first unknown.
};

struct RatioRow {
  int index = 0;
  int degree = 1;
  std::vector<RatioTerm> terms{};
};

/// Whose R_i is the larger.
enum class Dominant { diagonal_term, other_terms };

inline double value_at(const RatioRow& row, std::span<const double> v) {
  double sum = 0;
  for (const auto& [monomial, ratio, first] : row.terms) {
    if (v[first] == 0) continue;
    double product = ratio * v[first];
    for (int place = 1; place < row.degree; ++place) product *= v[monomial->begin()[place]];
    sum += product;
  }
  return sum;
}

inline double diagonal_term(const RatioRow& row, std::span<const double> v) {
  double product = 1;
  for (int place = 0; place < row.degree; ++place) product *= v[row.index];
  return product;
}

/// Offers vectors v to the checker until it takes one, and returns whether it did. The system has `size` unknowns.
[[nodiscard]] bool propose_comparisons(std::span<const RatioRow* const> rows, int size, Dominant dominant,
                                       const std::function<bool(std::span<const double>)>& checker);

}  // namespace paretoeig
