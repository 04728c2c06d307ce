#include "certify/bounds/definite.hpp"

#include <Eigen/Cholesky>

#include "arithmetic/roundoff.hpp"

namespace paretoeig {

// As in certify/exclusion/farkas.cpp, by Demmel's bound. If it runs to its end, no entry was much above 1 in size.
bool is_surely_definite(Eigen::MatrixXd matrix) {
  const auto n = static_cast<double>(matrix.rows());
  if (!(matrix.cwiseAbs().array() <= 1).all()) return false;
  matrix.diagonal().array() -= 4 * n * (n + 20) * unit_roundoff;
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factor(matrix);
  return factor.info() == Eigen::Success && (matrix.diagonal().array() > 0).all();
}

IntegerTable::IntegerTable(int size, const std::vector<Rational>& entries) : IntegerTable(size, size) {
  Integer denominator;
  fmpz_one(denominator);
  for (const Rational& entry : entries) fmpz_lcm(denominator, denominator, fmpq_denref(raw(entry)));
  for (std::size_t place = 0; place < entries.size(); ++place) {
    if (place % size == 0) throw_if_stopped();
    fmpz_divexact(entries_[place], denominator, fmpq_denref(raw(entries[place])));
    fmpz_mul(entries_[place], entries_[place], fmpq_numref(raw(entries[place])));
  }
}

void eliminate_entry(Integer& result, const Integer& entry, const Integer& pivot, const Integer& left,
                     const Integer& right, const Integer& previous) {
  fmpz_mul(result, entry, pivot);
  fmpz_submul(result, left, right);
  fmpz_divexact(result, result, previous);
}

double operation_work(const Integer& typical) {
  const auto words = static_cast<double>(fmpz_bits(typical)) / 64;
  return words < 0.45 ? 25 : 100 + 4 * words * words;
}

std::optional<std::vector<int>> definite_part(IntegerTable table, Budget& budget) {
  const int n = table.columns();
  Integer previous;
  fmpz_one(previous);
  std::vector<int> pivots;
  for (int p = 0; p < n; ++p) {
    const int sign = fmpz_sgn(table(p, p));
    for (int j = p; j < n && sign <= 0; ++j) {
      if (fmpz_is_zero(table(p, j)) == 0) return std::nullopt;
    }
    if (sign == 0) continue;
    for (int i = p + 1; i < n; ++i) {
      budget.spend((n - i) * operation_work(previous));
      for (int j = i; j < n; ++j)
        eliminate_entry(table(i, j), table(i, j), table(p, p), table(p, i), table(p, j), previous);
    }
    previous = table(p, p);
    pivots.push_back(p);
  }
  return pivots;
}

}  // namespace paretoeig
