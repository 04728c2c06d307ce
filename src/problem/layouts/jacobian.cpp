#include "problem/layouts/jacobian.hpp"

#include <cmath>
#include <utility>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

bool is_better_dense(Eigen::Index height, Eigen::Index width, std::size_t entries) {
  return height <= 200 || std::cmp_greater(entries, height * width / 8);
}

}  // namespace

Jacobian::Jacobian(Eigen::Index height, Eigen::Index width,
                   const std::vector<Eigen::Triplet<double, Eigen::Index>>& entries)
    : sparse(height, width) {
  sparse.setFromTriplets(entries.begin(), entries.end());
  if (is_better_dense(height, width, entries.size())) dense = std::exchange(sparse, {});
}

Jacobian::Jacobian(const PlainRows& rows, const Equations& equations, const PlainPoint& point) {
  const auto height = std::ssize(equations.rows);
  const auto width = std::ssize(equations.columns);
  std::vector<int> column_of(point.size(), -1);
  for (int column = 0; column < width; ++column) column_of[equations.columns[column]] = column;
  const auto for_each_entry = [&](auto add) {
    for (int row = 0; row < height; ++row) {
      if (row % 64 == 0) throw_if_stopped();
      rows.for_each_slope(equations.rows[row], point, [&](int place, double value) {
        if (column_of[place] >= 0) add(row, column_of[place], value);
      });
    }
  };
  std::size_t terms = 0;
  for (const int row : equations.rows) terms += rows.terms_in(row);
  if (is_better_dense(height, width, terms)) {
    dense.setZero(height, width);
    for_each_entry([&](int row, int column, double value) { dense(row, column) += value; });
    return;
  }
  std::vector<Eigen::Triplet<double, Eigen::Index>> entries;
  for_each_entry([&](int row, int column, double value) { entries.emplace_back(row, column, value); });
  *this = Jacobian(height, width, entries);
}

Eigen::VectorXd Jacobian::equilibrate(const Eigen::VectorXd& units) {
  const auto for_each_entry = [&](auto visit) {
    for (Eigen::Index column = 0; column < units.size(); ++column) {
      for (Eigen::Index row = 0; row < dense.rows(); ++row) visit(row, column, dense(row, column));
      if (is_dense()) continue;
      for (Eigen::SparseMatrix<double>::InnerIterator entry(sparse, column); entry; ++entry)
        visit(entry.row(), column, entry.valueRef());
    }
  };
  Eigen::VectorXd factors = Eigen::VectorXd::Zero(std::max(dense.rows(), sparse.rows()));
  for_each_entry([&](Eigen::Index row, Eigen::Index column, double& value) {
    factors[row] = std::max(factors[row], std::abs(value *= units[column]));
  });
  for (double& factor : factors) factor = std::isnormal(factor) ? 1 / factor : 1;
  for_each_entry([&](Eigen::Index row, Eigen::Index /*column*/, double& value) { value *= factors[row]; });
  return factors;
}

}  // namespace paretoeig
