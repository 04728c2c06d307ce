#pragma once

#include <vector>

#include "arithmetic/ball.hpp"
#include "problem/layouts/dense_system.hpp"

namespace paretoeig {

/// A point by its k coordinates in a chart: z_j is x_j, except that the place of the fixed x_j holds λ or 1/λ.
struct ChartPoint {
  Chart chart;
  std::vector<ComplexBall> z;

  /// `centre` is normalised for the chart.
  [[nodiscard]] static ChartPoint from(std::span<const Points::Coordinate> centre, Chart chart);
  [[nodiscard]] ChartPoint in_chart(Chart other, slong bits) const;
  /// The reverse of `from`, to the nearest doubles.
  void round_into(std::span<Points::Coordinate> centre) const;
  [[nodiscard]] bool is_real() const {
    return std::ranges::all_of(z, [](const ComplexBall& own) { return acb_is_real(own) != 0; });
  }
  /// From one coordinate, which is left without a radius.
  void subtract(slong j, const acb_struct* change, slong bits) {
    acb_sub(z[j], z[j], change, bits);
    acb_get_mid(z[j], z[j]);
  }
};

/// Rows in ball arithmetic. In an inverted chart each row is divided by λ to the power of its own degree.
class BallRows {
 public:
  BallRows(const std::vector<Row>& rows, slong precision);

  [[nodiscard]] slong size() const { return std::ssize(rows_); }
  [[nodiscard]] slong precision() const { return precision_; }
  [[nodiscard]] int lambda_degree(slong row) const { return rows_[row].lambda_degree; }
  [[nodiscard]] const Magnitude& absolute_sum(slong row) const { return rows_[row].absolute_sum; }
  /// The largest degree in x and λ together.
  [[nodiscard]] int total_degree() const { return total_degree_; }

  /// Fills the column `values` and, unless it is null, `jacobian`.
  void evaluate(const ChartPoint& point, acb_mat_struct* values, acb_mat_struct* jacobian = nullptr) const;

 private:
  /// An unknown of a monomial, and the number of the quotient by it, which is an earlier monomial.
  struct Divisor {
    int unknown;
    int exponent;
    int quotient;
  };
  /// The terms of one monomial.
  struct Group {
    int product = 0;
    std::vector<std::pair<int, Ball>> coefficients;  // by power
  };
  struct PreparedRow {
    std::vector<Group> groups;
    int lambda_degree = 0;
    Magnitude absolute_sum;
  };

  int number_of(const Monomial& monomial, std::map<Monomial, int>& numbers);

  slong precision_;
  int total_degree_ = 1;
  std::vector<std::vector<Divisor>> products_;  // the monomials
  std::vector<PreparedRow> rows_;
};

/// A matrix of complex balls.
class BallMatrix : public Scoped<acb_mat_struct> {
 public:
  BallMatrix(slong rows, slong columns) : Scoped(acb_mat_init, acb_mat_clear, rows, columns) {}
  acb_struct* operator()(slong i, slong j = 0) { return acb_mat_entry(operator->(), i, j); }
};

}  // namespace paretoeig
