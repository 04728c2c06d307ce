#pragma once

#include <Eigen/Core>
#include <array>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "problem/rows/monomial_table.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

/// A simplex of x times a range of λ = sign·t/(1 - t), with the Bernstein coefficients of all rows on it. At each
/// point of the cell the vector of the rows' values, each times a positive factor, is a convex combination of them.
struct Cell {
  Eigen::MatrixXd vertices;  ///< One a column. Each halving may round their coordinates once.
  std::array<double, 2> t{0, 1};
  int sign = 1;
  int halvings = 0;
  Eigen::MatrixXd coefficients;  ///< Equations, then inequalities, in rows.
  double error = 0;              ///< Bounds the error of each coefficient.

  struct Edge {
    double length;
    int from;  ///< Negative for the range of λ.
    int to;
  };
  /// Of the simplex, unless the range of t is longer. Vertices that are not finite are passed over.
  [[nodiscard]] Edge longest_edge() const;
};

/// Rows of lower degree than the basis are raised by factors Σx and 1 + |λ|.
class BernsteinBasis {
 public:
  BernsteinBasis(int unknowns, int x_degree, int lambda_degree);
  explicit BernsteinBasis(const Subproblem& subproblem);
  /// The coefficients that one cell would hold.
  [[nodiscard]] static double cell_size(const Subproblem& subproblem);

  /// The whole simplex, and all λ of one sign with 0 and infinity. The subproblem has unit rows.
  [[nodiscard]] Cell whole(const Subproblem& subproblem, int sign) const;
  /// On the whole simplex. `share(term, q)` is the term's q-th Bernstein coefficient in λ.
  [[nodiscard]] Eigen::RowVectorXd coefficients_of(const Row& row,
                                                   const std::function<double(const Term&, int)>& share) const;
  /// Bounds the relative error of those, against the sum of the moduli of what makes up each.
  [[nodiscard]] double rounding() const;
  /// The columns of coefficients on the face of the simplex that has these vertices.
  [[nodiscard]] std::vector<int> columns_on(const Support& face) const;
  /// Halves an edge by de Casteljau's algorithm. `cell` becomes one half, and the other is returned.
  [[nodiscard]] Cell split(Cell& cell, const Cell::Edge& edge);

 private:
  /// Columns of coefficients that differ only in how their exponents are shared between the two ends of an edge.
  using Lines = std::vector<std::vector<int>>;

  [[nodiscard]] int column(const Monomial& monomial, int power) const;
  const Lines& lines_along(const Cell::Edge& edge);

  int unknowns_;
  int x_degree_;
  int lambda_degree_;
  MonomialTable monomials_;
  std::map<std::pair<int, int>, Lines> lines_;
};

/// True only if no convex combination of the columns has its first `equations` entries zero and the others
/// non-negative, even when each entry is off by `error`. The proof is a y, with no positive weight on an inequality,
/// whose product with every column is positive.
[[nodiscard]] bool has_farkas_certificate(const Eigen::MatrixXd& columns, int equations, double error);

}  // namespace paretoeig
