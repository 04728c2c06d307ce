/// Exact work on rows that are linear: all of a matrix problem, and those of a tensor problem on one unknown.
#pragma once

#include "certify/equality/determinants.hpp"
#include "exact_values/extended_real.hpp"
#include "exact_values/rows_in_unknowns.hpp"

namespace paretoeig {

/// Vectors have a polynomial in λ for each of the problem's unknowns or rows. It keeps determinants, so one object is
/// for one thread.
class LinearRows {
 public:
  /// They must outlive it.
  explicit LinearRows(const RowsInUnknowns& rows);

  [[nodiscard]] const RowsInUnknowns& rows() const { return rows_; }
  /// Of a branch's unknown: its coefficient in each row, times one positive number for the whole problem.
  [[nodiscard]] PolynomialRow column(const IndexBranch& branch, int j) const;
  /// Of the rows and columns of these unknowns.
  [[nodiscard]] const Polynomial& determinant(const Support& unknowns);
  /// The rows at x.
  [[nodiscard]] PolynomialRow times(const PolynomialRow& x) const;

  /// An x that meets the conditions of the branch, though perhaps not x_i w_i = 0, and has a signed unknown that is not
  /// zero. Or else a Farkas vector.
  [[nodiscard]] Alternative alternative(const IndexBranch& branch, const SignAt& sign) const;
  /// An eigenvector in the branch, by branch and bound.
  [[nodiscard]] std::optional<PolynomialRow> eigenvector(IndexBranch branch, const SignAt& sign) const;
  /// Far quicker, for a branch with no open index and a determinant that is not zero. It may miss one.
  [[nodiscard]] std::optional<PolynomialRow> eigenvector_by_adjugate(const IndexBranch& branch,
                                                                     const SignAt& sign) const;

 private:
  [[nodiscard]] std::optional<PolynomialRow> with_signed_part(const IndexBranch& branch, const SignAt& sign) const;
  [[nodiscard]] bool is_eigenvector(const PolynomialRow& x, const SignAt& sign) const;

  const RowsInUnknowns& rows_;
  std::vector<std::map<int, Polynomial>> columns_;
  std::optional<Determinants> of_matrices_;
  std::map<Support, Polynomial> determinants_;
};

}  // namespace paretoeig
