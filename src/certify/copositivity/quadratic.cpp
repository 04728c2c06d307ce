#include "certify/copositivity/quadratic.hpp"

#include <cmath>

namespace paretoeig {

int pair_sign(const Integer& first, const Integer& between, const Integer& second) {
  Integer determinant;
  fmpz_mul(determinant, first, second);
  fmpz_submul(determinant, between, between);
  return fmpz_sgn(determinant);
}

// FLINT rounds each mantissa to within a unit in its last place, which counts as two roundings.
double cosine_of(const Integer& first, const Integer& between, const Integer& second) {
  std::array<slong, 3> exponents{};
  const double product = fmpz_get_d_2exp(exponents.data(), first) * fmpz_get_d_2exp(&exponents[1], second);
  const double mantissa = fmpz_get_d_2exp(&exponents[2], between);
  const slong sum = exponents[0] + exponents[1];
  return std::ldexp(mantissa / std::sqrt(sum % 2 == 0 ? product : 2 * product),
                    static_cast<int>(exponents[2] - sum / 2));
}

Quadratic::Quadratic(std::vector<int> indices, const std::vector<Rational>& entries, int whole_size, Witness& witness)
    : indices_(std::move(indices)),
      whole_size_(whole_size),
      witness_(witness),
      exact_(size(), entries),
      cosines_(size(), size()) {
  for (int i = 0; i < size(); ++i) {
    throw_if_stopped();
    for (int j = 0; j < i; ++j) cosines_(i, j) = cosines_(j, i) = cosine_of(exact_(i, i), exact_(i, j), exact_(j, j));
    cosines_(i, i) = 1;
  }
}

void Quadratic::offer(const std::vector<std::pair<int, Integer>>& components) {
  Integer divisor;
  for (const auto& [i, value] : components) {
    if (fmpz_sgn(value) < 0) return;
    fmpz_gcd(divisor, divisor, value);
  }
  if (fmpz_is_zero(divisor) != 0) return;
  ExactVector x(whole_size_);
  for (const auto& [i, value] : components) fmpz_divexact(fmpq_numref(raw(x[indices_[i]])), value, divisor);
  witness_.offer(std::move(x));
}

std::vector<double> Quadratic::unscaled(const Eigen::VectorXd& x) const {
  std::vector<double> point(size());
  for (int i = 0; i < size(); ++i) point[i] = x[i] * cosine_of(exact_(0, 0), exact_(0, 0), exact_(i, i));
  return point;
}

void Quadratic::offer_rounded(const Eigen::VectorXd& x) {
  std::vector<double> whole(whole_size_);
  for (int i = 0; const double component : unscaled(x)) whole[indices_[i++]] = component;
  witness_.offer_rounded(whole);
}

void Quadratic::examine(const std::vector<int>& list) {
  const int k = static_cast<int>(list.size());
  IntegerTable table(k, k);
  for (int i = 0; i < k; ++i) {
    for (int j = 0; j < k; ++j) table(i, j) = exact_(list[i], list[j]);
  }
  Integer previous;
  fmpz_one(previous);
  int p = 0;
  for (; p < k && fmpz_sgn(table(p, p)) > 0; previous = table(p, p), ++p) {
    throw_if_stopped();
    for (int i = 0; i < k; ++i) {
      for (int j = p + 1; j < k && i != p; ++j)
        eliminate_entry(table(i, j), table(i, j), table(p, p), table(i, p), table(p, j), previous);
    }
  }
  if (p == k) return;
  has_zero_minor = has_zero_minor || fmpz_is_zero(table(p, p)) != 0;
  std::vector<std::pair<int, Integer>> components{{list[p], previous}};
  for (int i = 0; i < p; ++i) fmpz_neg(components.emplace_back(list[i], Integer()).second, table(i, p));
  offer(components);
}

bool by_pairs(Quadratic& form, Budget& /*budget*/) {
  for (int i = 0; i < form.size() && !form.witness().is_negative(); ++i) {
    throw_if_stopped();
    for (int j = 0; j < i && !form.witness().is_negative(); ++j) {
      if (form.cosines()(i, j) < -0.5 && !form.is_definite_pair(i, j)) form.examine({i, j});
    }
  }
  return form.size() <= 2;
}

}  // namespace paretoeig
