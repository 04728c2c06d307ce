/// Definiteness of a symmetric matrix: in doubles, and exactly.
#pragma once

#include <Eigen/Core>

#include "arithmetic/flint.hpp"
#include "host/budget.hpp"

namespace paretoeig {

/// True only if every symmetric matrix is positive definite whose entries are within 16 roundings of these. Its
/// diagonal is at most 1.
[[nodiscard]] bool is_surely_definite(Eigen::MatrixXd matrix);

/// Integers by rows.
class IntegerTable {
 public:
  IntegerTable(int rows, int columns) : columns_(columns), entries_(static_cast<std::size_t>(rows) * columns) {}
  /// A positive multiple of a square matrix.
  IntegerTable(int size, const std::vector<Rational>& entries);

  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] Integer& operator()(int i, int j) { return entries_[static_cast<std::size_t>(i) * columns_ + j]; }
  [[nodiscard]] const Integer& operator()(int i, int j) const {
    return entries_[static_cast<std::size_t>(i) * columns_ + j];
  }

 private:
  int columns_;
  std::vector<Integer> entries_;
};

/// (pivot · entry - left · right) / previous pivot, which is whole (Bareiss).
void eliminate_entry(Integer& result, const Integer& entry, const Integer& pivot, const Integer& left,
                     const Integer& right, const Integer& previous);
/// What one operation on integers of this size costs, in the units of Budget.
[[nodiscard]] double operation_work(const Integer& typical);

/// By elimination: the indices of a largest definite part, or nothing if the matrix is not positive semidefinite. A
/// positive pivot leaves that question to its Schur complement, and any other must have a row of zeros.
[[nodiscard]] std::optional<std::vector<int>> definite_part(IntegerTable table, Budget& budget);

}  // namespace paretoeig
