#include "certify/subdivision/bernstein.hpp"

#include "arithmetic/roundoff.hpp"
#include "problem/layouts/control_net.hpp"

namespace paretoeig {
namespace {

int highest(const Subproblem& subproblem, int (*degree)(const Row&)) {
  int most = 1;
  for (const Row& row : subproblem.equations) most = std::max(most, degree(row));
  for (const Row& row : subproblem.inequalities) most = std::max(most, degree(row));
  return most;
}

}  // namespace

Cell::Edge Cell::longest_edge() const {
  Edge longest{t[1] - t[0], -1, -1};
  for (int from = 0; from < vertices.cols(); ++from) {
    for (int to = from + 1; to < vertices.cols(); ++to) {
      const double length = (vertices.col(from) - vertices.col(to)).norm();
      if (length > longest.length) longest = {length, from, to};
    }
  }
  return longest;
}

BernsteinBasis::BernsteinBasis(int unknowns, int x_degree, int lambda_degree)
    : unknowns_(unknowns), x_degree_(x_degree), lambda_degree_(lambda_degree), monomials_(unknowns, x_degree) {}

BernsteinBasis::BernsteinBasis(const Subproblem& subproblem)
    : BernsteinBasis(subproblem.size(), highest(subproblem, degree_in_x), highest(subproblem, degree_in_lambda)) {}

double BernsteinBasis::cell_size(const Subproblem& subproblem) {
  return count_monomials(subproblem.size(), highest(subproblem, degree_in_x)) *
         (highest(subproblem, degree_in_lambda) + 1) *
         static_cast<double>(subproblem.equations.size() + subproblem.inequalities.size());
}

int BernsteinBasis::column(const Monomial& monomial, int power) const {
  return (monomials_.number_of(monomial) - monomials_.first_of_degree(x_degree_)) * (lambda_degree_ + 1) + power;
}

std::vector<int> BernsteinBasis::columns_on(const Support& face) const {
  std::vector<int> columns;
  for (int number = monomials_.first_of_degree(x_degree_); number < monomials_.size(); ++number) {
    for (int q = 0; q <= lambda_degree_ && monomials_[number].lies_within(face); ++q)
      columns.push_back(column(monomials_[number], q));
  }
  return columns;
}

// The count is of roundings, the binomials' among them.
double BernsteinBasis::rounding() const {
  return 2 * ((unknowns_ + 2) * x_degree_ + lambda_degree_ + 16) * unit_roundoff;
}

Eigen::RowVectorXd BernsteinBasis::coefficients_of(const Row& row,
                                                   const std::function<double(const Term&, int)>& share) const {
  const int first = monomials_.first_of_degree(x_degree_);
  Eigen::MatrixXd by_monomial = Eigen::MatrixXd::Zero(lambda_degree_ + 1, monomials_.size());
  for (const Term& term : row) {
    for (int q = 0; q <= lambda_degree_; ++q) by_monomial(q, monomials_.number_of(term.monomial)) += share(term, q);
  }
  for (int number = monomials_.first_of_degree(degree_in_x(row)); number < first; ++number) {
    for (int j = 0; j < unknowns_; ++j) {
      by_monomial.col(monomials_.number_of(monomials_[number].times(j))) += by_monomial.col(number);
    }
  }
  for (int number = first; number < monomials_.size(); ++number)
    by_monomial.col(number) /= monomials_[number].orderings();
  return by_monomial.rightCols(monomials_.size() - first).reshaped().transpose();
}

Cell BernsteinBasis::whole(const Subproblem& subproblem, int sign) const {
  const int k = unknowns_;
  Cell cell{.vertices = Eigen::MatrixXd::Identity(k, k), .sign = sign, .coefficients = {}};
  const int columns = (monomials_.size() - monomials_.first_of_degree(x_degree_)) * (lambda_degree_ + 1);
  cell.coefficients.resize(k + std::ssize(subproblem.inequalities), columns);
  for (int i = 0; i < cell.coefficients.rows(); ++i) {
    const Row& row = i < k ? subproblem.equations[i] : subproblem.inequalities[i - k];
    cell.coefficients.row(i) = coefficients_of(row, [&, degree = degree_in_lambda(row)](const Term& term, int q) {
      return (term.power % 2 == 1 ? sign : 1) * term.rounded() * raised_weight(term.power, degree, lambda_degree_, q);
    });
  }
  cell.error = rounding();  // each is a sum whose terms' moduli add up to at most 1
  return cell;
}

const BernsteinBasis::Lines& BernsteinBasis::lines_along(const Cell::Edge& edge) {
  Lines& lines = lines_[{edge.from, edge.to}];
  if (!lines.empty()) return lines;
  for (int number = monomials_.first_of_degree(x_degree_); number < monomials_.size(); ++number) {
    if (edge.from < 0) lines.emplace_back();
    for (int power = 0; power <= lambda_degree_; ++power) {
      Monomial monomial = monomials_[number];
      if (edge.from < 0) {
        lines.back().push_back(column(monomial, power));
      } else if (monomial.exponent(edge.to) == 0 && monomial.exponent(edge.from) > 0) {
        std::vector<int>& line = lines.emplace_back(1, column(monomial, power));
        while (monomial.exponent(edge.from) > 0) {
          monomial = monomial.over(edge.from).times(edge.to);
          line.push_back(column(monomial, power));
        }
      }
    }
  }
  return lines;
}

Cell BernsteinBasis::split(Cell& cell, const Cell::Edge& edge) {
  const int averagings = edge.from < 0 ? lambda_degree_ : x_degree_;
  cell.error += 1.01 * averagings * unit_roundoff * (cell.coefficients.cwiseAbs().maxCoeff() + cell.error);
  ++cell.halvings;
  Cell near = cell;  // keeps the end `from`
  for (const std::vector<int>& line : lines_along(edge)) {
    for (std::size_t level = 1; level < line.size(); ++level) {
      for (std::size_t i = 0; i + level < line.size(); ++i) {
        cell.coefficients.col(line[i]) = (cell.coefficients.col(line[i]) + cell.coefficients.col(line[i + 1])) / 2;
      }
      near.coefficients.col(line[level]) = cell.coefficients.col(line[0]);
    }
  }
  if (edge.from < 0) {
    cell.t[0] = near.t[1] = (cell.t[0] + cell.t[1]) / 2;
  } else {
    cell.vertices.col(edge.from) = (cell.vertices.col(edge.from) + cell.vertices.col(edge.to)) / 2;
    near.vertices.col(edge.to) = cell.vertices.col(edge.from);
  }
  return near;
}

}  // namespace paretoeig
