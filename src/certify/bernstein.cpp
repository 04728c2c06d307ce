#include "certify/bernstein.hpp"

#include <boost/math/special_functions/binomial.hpp>

#include "certify/enclosure.hpp"

namespace paretoeig {
namespace {

int highest(const Subproblem& subproblem, int (*degree)(const Row&)) {
  int most = 1;
  for (const Row& row : subproblem.equations) most = std::max(most, degree(row));
  for (const Row& row : subproblem.inequalities) most = std::max(most, degree(row));
  return most;
}

double binomial(int n, int k) { return boost::math::binomial_coefficient<double>(n, k); }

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

BernsteinBasis::BernsteinBasis(const Subproblem& subproblem)
    : subproblem_(subproblem),
      x_degree_(highest(subproblem, degree_in_x)),
      lambda_degree_(highest(subproblem, degree_in_lambda)),
      monomials_(subproblem.size(), x_degree_) {}

double BernsteinBasis::cell_size(const Subproblem& subproblem) {
  return count_monomials(subproblem.size(), highest(subproblem, degree_in_x)) *
         (highest(subproblem, degree_in_lambda) + 1) *
         static_cast<double>(subproblem.equations.size() + subproblem.inequalities.size());
}

int BernsteinBasis::column(const Monomial& monomial, int power) const {
  return (monomials_.number_of(monomial) - monomials_.first_of_degree(x_degree_)) * (lambda_degree_ + 1) + power;
}

Eigen::RowVectorXd BernsteinBasis::coefficients_of(const Row& row, int sign) const {
  const int first = monomials_.first_of_degree(x_degree_);
  const int raise = lambda_degree_ - degree_in_lambda(row);
  Eigen::MatrixXd by_monomial = Eigen::MatrixXd::Zero(lambda_degree_ + 1, monomials_.size());
  for (const Term& term : row) {
    const double c = term.power % 2 == 1 ? sign * term.rounded() : term.rounded();
    for (int p = 0; p <= raise; ++p) {
      by_monomial(term.power + p, monomials_.number_of(term.monomial)) +=
          c * binomial(raise, p) / binomial(lambda_degree_, term.power + p);
    }
  }
  for (int number = monomials_.first_of_degree(degree_in_x(row)); number < first; ++number) {
    for (int j = 0; j < subproblem_.size(); ++j) {
      by_monomial.col(monomials_.number_of(monomials_[number].times(j))) += by_monomial.col(number);
    }
  }
  for (int number = first; number < monomials_.size(); ++number)
    by_monomial.col(number) /= monomials_[number].orderings();
  return by_monomial.rightCols(monomials_.size() - first).reshaped().transpose();
}

Cell BernsteinBasis::whole(int sign) const {
  const int k = subproblem_.size();
  Cell cell{.vertices = Eigen::MatrixXd::Identity(k, k), .sign = sign, .coefficients = {}};
  const int columns = (monomials_.size() - monomials_.first_of_degree(x_degree_)) * (lambda_degree_ + 1);
  cell.coefficients.resize(k + std::ssize(subproblem_.inequalities), columns);
  for (int i = 0; i < cell.coefficients.rows(); ++i) {
    cell.coefficients.row(i) =
        coefficients_of(i < k ? subproblem_.equations[i] : subproblem_.inequalities[i - k], sign);
  }
  // Each is a sum whose terms' moduli add up to at most 1. The count is of roundings, the binomials' among them.
  cell.error = 2 * ((k + 2) * x_degree_ + lambda_degree_ + 16) * unit_roundoff;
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
