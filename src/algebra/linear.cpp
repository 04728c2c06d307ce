#include "algebra/linear.hpp"

#include <algorithm>

namespace paretoeig {
namespace {

/// a·d - b·c
Polynomial cross(const Polynomial& a, const Polynomial& d, const Polynomial& b, const Polynomial& c) {
  Polynomial left;
  Polynomial right;
  fmpz_poly_mul(left, a, d);
  fmpz_poly_mul(right, b, c);
  fmpz_poly_sub(left, left, right);
  return left;
}

/// Clears a column but for one row. The matrix stands for itself over `denominator`, the previous pivot.
void pivot(PolynomialMatrix& matrix, std::size_t row, std::size_t column, Polynomial& denominator) {
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    if (i == row) continue;
    if (i % 8 == 1 || denominator->length > 8) throw_if_stopped();
    const Polynomial factor = matrix[i][column];
    for (std::size_t j = 0; j < matrix[i].size(); ++j) {
      fmpz_poly_div(matrix[i][j], cross(matrix[row][column], matrix[i][j], factor, matrix[row][j]), denominator);
    }
  }
  denominator = matrix[row][column];
}

/// With x = 1 + y and a slack for each inequality, the conditions are A y = b, y ≥ 0. The rows are (A, b) with b ≥ 0,
/// and then their sum, which is the infeasibility to be driven to zero.
PolynomialMatrix first_tableau(const LinearConditions& conditions, int unknowns, const SignAt& sign) {
  const std::size_t width = unknowns + conditions.nonnegative.size() + conditions.positive.size() + 1;
  PolynomialMatrix tableau;
  PolynomialRow sum(width);
  std::size_t slack = unknowns;
  for (const PolynomialMatrix* part : {&conditions.zero, &conditions.nonnegative, &conditions.positive}) {
    for (PolynomialRow row : *part) {
      row.resize(width);
      if (part == &conditions.positive) fmpz_poly_one(row.back());
      if (part != &conditions.zero) fmpz_poly_set_si(row[slack++], -1);
      for (int j = 0; j < unknowns; ++j) fmpz_poly_sub(row.back(), row.back(), row[j]);
      const bool negate = sign(row.back()) < 0;
      for (std::size_t j = 0; j < width; ++j) {
        if (negate) fmpz_poly_neg(row[j], row[j]);
        fmpz_poly_add(sum[j], sum[j], row[j]);
      }
      tableau.push_back(std::move(row));
    }
  }
  tableau.push_back(std::move(sum));
  return tableau;
}

/// The ratio test. Ties go to the least basic variable.
std::size_t leaving_row(const PolynomialMatrix& tableau, const std::vector<int>& basis, std::size_t column,
                        const SignAt& sign) {
  std::size_t best = basis.size();
  for (std::size_t i = 0; i < basis.size(); ++i) {
    if (sign(tableau[i][column]) <= 0) continue;
    const int order =
        best == basis.size()
            ? -1
            : sign(cross(tableau[i].back(), tableau[best][column], tableau[best].back(), tableau[i][column]));
    if (order < 0 || (order == 0 && basis[i] < basis[best])) best = i;
  }
  return best;
}

/// The first phase of the simplex method, with Bland's rule. The last row of the tableau is the infeasibility, and only
/// the first `variables` columns may enter. Returns the values of those, times `denominator`, if they are feasible.
std::optional<PolynomialRow> feasible_point(PolynomialMatrix& tableau, std::size_t variables, Polynomial& denominator,
                                            const SignAt& sign, Budget& budget) {
  const PolynomialRow& infeasibility = tableau.back();
  std::vector<int> basis(tableau.size() - 1);  // artificial variables have negative numbers
  for (std::size_t i = 0; i < basis.size(); ++i) basis[i] = -1 - static_cast<int>(i);
  fmpz_poly_one(denominator);  // it stays positive at θ, as every pivot is
  while (sign(infeasibility.back()) > 0) {
    const auto last = infeasibility.begin() + static_cast<std::ptrdiff_t>(variables);
    const auto entering = std::find_if(infeasibility.begin(), last, [&](const Polynomial& p) { return sign(p) > 0; });
    const auto bits = static_cast<double>(denominator->length * (64 + std::labs(fmpz_poly_max_bits(denominator))));
    const auto entries = static_cast<double>(tableau.size() * infeasibility.size());
    if (entering == last) return std::nullopt;
    budget.spend(entries * (300 + 5 * bits));
    const std::size_t column = entering - infeasibility.begin();
    const std::size_t row = leaving_row(tableau, basis, column, sign);
    pivot(tableau, row, column, denominator);
    basis[row] = static_cast<int>(column);
  }
  PolynomialRow values(variables);
  for (std::size_t i = 0; i < basis.size(); ++i) {
    if (basis[i] >= 0) values[basis[i]] = tableau[i].back();
  }
  return values;
}

}  // namespace

PolynomialRow clear_denominators(const std::vector<std::vector<Rational>>& coefficients) {
  Rational common = 1;
  for (const auto& entry : coefficients) {
    for (const Rational& c : entry) fmpz_lcm(fmpq_numref(raw(common)), fmpq_numref(raw(common)), fmpq_denref(raw(c)));
  }
  PolynomialRow row(coefficients.size());
  for (std::size_t j = 0; j < row.size(); ++j) {
    for (slong p = 0; p < std::ssize(coefficients[j]); ++p) {
      fmpz_poly_set_coeff_fmpz(row[j], p, fmpq_numref(raw(coefficients[j][p] * common)));
    }
  }
  return row;
}

Polynomial dot(const PolynomialRow& a, const PolynomialRow& b) {
  Polynomial sum;
  Polynomial product;
  for (std::size_t j = 0; j < a.size(); ++j) {
    fmpz_poly_mul(product, a[j], b[j]);
    fmpz_poly_add(sum, sum, product);
  }
  return sum;
}

PolynomialRow negated(PolynomialRow row) {
  for (Polynomial& entry : row) fmpz_poly_neg(entry, entry);
  return row;
}

int rank(PolynomialMatrix matrix, const SignAt& sign) {
  Polynomial denominator;
  fmpz_poly_one(denominator);
  int found = 0;
  while (!matrix.empty()) {
    const PolynomialRow& row = matrix.back();
    const auto entry = std::find_if(row.begin(), row.end(), [&](const Polynomial& p) { return sign(p) != 0; });
    if (entry != row.end()) {
      pivot(matrix, matrix.size() - 1, entry - row.begin(), denominator);
      ++found;
    }
    matrix.pop_back();
  }
  return found;
}

std::optional<PolynomialRow> positive_solution(const LinearConditions& conditions, int unknowns, const SignAt& sign,
                                               Budget& budget) {
  PolynomialMatrix tableau = first_tableau(conditions, unknowns, sign);
  Polynomial denominator;
  std::optional<PolynomialRow> x = feasible_point(tableau, tableau[0].size() - 1, denominator, sign, budget);
  if (!x) return x;
  x->resize(unknowns);
  for (Polynomial& component : *x) fmpz_poly_add(component, component, denominator);
  return x;
}

// The columns are x, the negatives of its free components, a slack for each inequality, a unit matrix and the right
// side. One more row makes the signed components add up to 1. The infeasibility is always a combination of the rows,
// whose factors stand under the unit matrix.
Alternative solution_or_refutation(const PolynomialMatrix& zero, const PolynomialMatrix& nonnegative,
                                   const std::vector<bool>& is_free, const SignAt& sign, Budget& budget) {
  const std::size_t k = is_free.size();
  const std::size_t rows = zero.size() + nonnegative.size();
  const std::size_t variables = k + std::ranges::count(is_free, true) + nonnegative.size();
  PolynomialMatrix tableau = zero;
  tableau.insert(tableau.end(), nonnegative.begin(), nonnegative.end());
  PolynomialRow normalisation(variables + rows + 1);
  fmpz_poly_one(normalisation.back());
  for (std::size_t j = 0; j < k; ++j) fmpz_poly_set_si(normalisation[j], is_free[j] ? 0 : 1);
  PolynomialRow sum = normalisation;
  for (std::size_t i = 0; i < rows; ++i) {
    PolynomialRow& row = tableau[i];
    row.resize(sum.size());
    for (std::size_t j = 0, place = k; j < k; ++j) {
      if (is_free[j]) fmpz_poly_neg(row[place++], row[j]);
    }
    if (i >= zero.size()) fmpz_poly_set_si(row[variables - rows + i], -1);
    fmpz_poly_one(row[variables + i]);
    for (std::size_t j = 0; j < sum.size(); ++j) fmpz_poly_add(sum[j], sum[j], row[j]);
  }
  tableau.push_back(std::move(normalisation));
  tableau.push_back(std::move(sum));
  Polynomial denominator;
  std::optional<PolynomialRow> x = feasible_point(tableau, variables, denominator, sign, budget);
  if (!x) return {false, {tableau.back().begin() + static_cast<std::ptrdiff_t>(variables), tableau.back().end() - 1}};
  for (std::size_t j = 0, place = k; j < k; ++j) {
    if (is_free[j]) fmpz_poly_sub((*x)[j], (*x)[j], (*x)[place++]);
  }
  x->resize(k);
  return {true, std::move(*x)};
}

// A free unknown is the difference of two positive ones. Where nothing must be positive, each direction is tried.
std::optional<PolynomialRow> nonzero_solution(LinearConditions conditions, const std::vector<bool>& is_free,
                                              const SignAt& sign, Budget& budget) {
  const std::size_t k = is_free.size();
  const auto free = static_cast<std::size_t>(std::count(is_free.begin(), is_free.end(), true));
  if (free == k && conditions.positive.empty()) {
    for (std::size_t attempt = 0; attempt < 2 * k; ++attempt) {
      conditions.positive = {PolynomialRow(k)};
      fmpz_poly_set_si(conditions.positive[0][attempt / 2], attempt % 2 == 0 ? 1 : -1);
      if (std::optional<PolynomialRow> x = nonzero_solution(conditions, is_free, sign, budget)) return x;
    }
    return std::nullopt;
  }
  for (PolynomialMatrix* part : {&conditions.zero, &conditions.nonnegative, &conditions.positive}) {
    for (PolynomialRow& row : *part) {
      for (std::size_t j = 0; j < k; ++j) {
        if (is_free[j]) row.push_back(negated({row[j]})[0]);
      }
    }
  }
  std::optional<PolynomialRow> x = positive_solution(conditions, static_cast<int>(k + free), sign, budget);
  for (std::size_t j = 0, place = k; x && j < k; ++j) {
    if (is_free[j]) fmpz_poly_sub((*x)[j], (*x)[j], (*x)[place++]);
  }
  if (x) x->resize(k);
  return x;
}

}  // namespace paretoeig
