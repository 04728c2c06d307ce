#include "problem/layouts/linearisation.hpp"

namespace paretoeig {
namespace {

DoubleDouble entry_of(const MatrixPolynomial& matrix, int p, int i, int j) {
  const double* entry = matrix.row(p, i) + j;
  return {*entry, matrix.rests[entry - matrix.entries.data()], std::abs(*entry) * DoubleDouble::roundoff};
}

}  // namespace

Linearisation::Linearisation(const MatrixPolynomial& matrix, const Support& support, std::optional<double> own_shift)
    : indices(members(support)),
      size(matrix.degree * support.size()),
      shift(own_shift),
      p(static_cast<std::size_t>(size) * size),
      q(p.size()) {
  const int k = support.size();
  const int last = size - k;
  for (int i = 0; i < last; ++i) p[i * size + i + k] = q[i * size + i] = {1};
  for (int i = 0; i < k; ++i) {
    for (int j = 0; j < size; ++j) p[(last + i) * size + j] = -entry_of(matrix, j / k, indices[i], indices[j % k]);
    for (int j = 0; j < k; ++j)
      q[(last + i) * size + last + j] = entry_of(matrix, matrix.degree, indices[i], indices[j]);
  }
  if (!shift) return;
  for (std::size_t place = 0; place < p.size(); ++place) p[place] = DoubleDouble{*shift} * q[place] + -p[place];
  p.swap(q);
}

DoubleDouble Linearisation::lambda_of(const DoubleDouble& theta) const {
  return shift ? DoubleDouble{*shift} + -theta.reciprocal() : theta;
}

void evaluate_row(const MatrixPolynomial& matrix, int i, std::span<const int> columns, const DoubleDouble& lambda,
                  std::vector<DoubleDouble>& row) {
  row.clear();
  for (const int j : columns) {
    DoubleDouble& value = row.emplace_back(entry_of(matrix, matrix.degree, i, j));
    for (int p = matrix.degree - 1; p >= 0; --p) {
      value = value.is_zero() ? entry_of(matrix, p, i, j) : value * lambda + entry_of(matrix, p, i, j);
    }
  }
}

}  // namespace paretoeig
