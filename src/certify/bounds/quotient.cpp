#include "certify/bounds/quotient.hpp"

#include "arithmetic/roundoff.hpp"
#include "certify/bounds/definite.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// Of entries, bounds and components, so that nothing overflows and underflow stays below the second.
constexpr double largest_factor = 1e70;
constexpr double underflow_error = 1e-150;
/// Past this size, exact elimination on doubles takes more than seconds.
constexpr int largest_exact_test = 150;

/// True only if each symmetric matrix is positive definite that is within `errors` of this one.
bool is_definite_within(Eigen::MatrixXd matrix, const Eigen::MatrixXd& errors) {
  if (!(matrix.diagonal().array() > underflow_error).all()) return false;
  const Eigen::VectorXd scales = matrix.diagonal().unaryExpr(
      [](double entry) { return std::ldexp(1.0, -static_cast<int>(std::ceil((std::ilogb(entry) + 1) / 2.0))); });
  matrix = scales.asDiagonal() * matrix * scales.asDiagonal();
  matrix.diagonal() -= 1.01 * scales.cwiseProduct(errors.lazyProduct(scales));
  return is_surely_definite(std::move(matrix));
}

/// zᵀMz, and a bound on its error. It covers the rounding of the entries, and a few further operations.
std::pair<double, double> form_value(const Eigen::MatrixXd& matrix, const std::vector<int>& indices,
                                     const Eigen::VectorXd& z) {
  double value = 0;
  double size = 0;
  for (Eigen::Index j = 0; j < z.size(); ++j) {
    double column = 0;
    double column_size = 0;
    for (Eigen::Index i = 0; i < z.size(); ++i) {
      const double term = matrix(indices[i], indices[j]) * z[i];
      column += term;
      column_size += std::abs(term);
    }
    value += column * z[j];
    size += column_size * std::abs(z[j]);
  }
  return {value, 2.02 * static_cast<double>(z.size() + 8) * unit_roundoff * size + underflow_error};
}

}  // namespace

std::optional<Quotient> Quotient::of(const System& system, int size, const Support& free, int sign) {
  const std::size_t n = size;
  std::array exact{std::vector<Rational>(n * n), std::vector<Rational>(n * n)};  // by the power of λ
  for (int i = 0; i < size; ++i) {
    throw_if_stopped();
    for (const Term& term : system.rows()[i]) {
      if (term.power > 1 || term.monomial.degree() != 1) return std::nullopt;
      if (const std::size_t j = *term.monomial.begin(); j < n) exact.at(term.power)[i * n + j] = *term.exact;
    }
  }
  Quotient quotient;
  quotient.free_ = free;
  for (const int power : {0, 1}) {
    std::vector<Rational>& entries = exact.at(power);
    Eigen::MatrixXd& rounded = (power == 0 ? quotient.a_ : quotient.b_) = Eigen::MatrixXd(size, size);
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j <= i; ++j) {
        Rational& entry = entries[i * n + j];
        if (Rational& mirror = entries[j * n + i]; entry != mirror) {
          mirror = entry = (entry + mirror) / 2;
          quotient.is_stationary_ = false;
        }
        const double value = rounded(i, j) = rounded(j, i) = entry.to_double();
        if (!entry.is_zero() && !(std::isnormal(value) && std::abs(value) < largest_factor)) return std::nullopt;
      }
    }
  }
  // With T_1 = s B, xᵀ(T_0 + λ T_1)x = 0 says xᵀ(-s T_0 - λB)x = 0.
  const double s = (quotient.b_.trace() != 0 ? quotient.b_.trace() : quotient.b_.sum()) > 0 ? 1 : -1;
  quotient.b_ *= s;
  quotient.a_ *= -s * sign;
  quotient.is_stationary_ = quotient.is_stationary_ && -s * sign > 0;
  for (Rational& entry : exact[1]) entry = s > 0 ? entry : -entry;
  return !quotient.b_.isZero(0) && quotient.has_copositive_b(exact[1]) ? std::optional(std::move(quotient))
                                                                       : std::nullopt;
}

bool Quotient::has_copositive_b(const std::vector<Rational>& exact) const {
  // What is left without the positive entries between signed unknowns, on the rows that still matter.
  Eigen::MatrixXd rest = b_;
  const std::vector<int> signed_ones = members(first_indices(size()) - free_);
  rest(signed_ones, signed_ones) = b_(signed_ones, signed_ones).cwiseMin(0);
  rest.diagonal() = b_.diagonal();
  const auto passes = [&](const Eigen::MatrixXd& matrix) {
    std::vector<int> rows;
    for (int i = 0; i < size(); ++i) {
      if (!matrix.col(i).isZero(0)) rows.push_back(i);
    }
    const Eigen::MatrixXd part = matrix(rows, rows);
    return rows.empty() || is_definite_within(part, 2 * unit_roundoff * part.cwiseAbs());
  };
  if (passes(rest) || passes(b_)) return true;
  const Eigen::MatrixXd raised = b_ + 1e-9 * b_.cwiseAbs().maxCoeff() * Eigen::MatrixXd::Identity(size(), size());
  Budget unlimited(HUGE_VAL);
  return size() <= largest_exact_test && passes(raised) && definite_part({size(), exact}, unlimited).has_value();
}

bool Quotient::is_above(double bound, const std::vector<int>& indices, const Eigen::MatrixXd& n) const {
  if (!(std::abs(bound) < largest_factor) || n.rows() != size() || n.cols() != size()) return false;
  const auto k = std::ssize(indices);
  Eigen::MatrixXd matrix(k, k);
  Eigen::MatrixXd errors(k, k);
  for (Eigen::Index column = 0; column < k; ++column) {
    const int j = indices[column];
    for (Eigen::Index row = column; row < k; ++row) {
      const int i = indices[row];
      const double entry = n(std::max(i, j), std::min(i, j));
      if (entry != 0 && (!(entry > 0 && entry < largest_factor) || free_.contains(i) || free_.contains(j)))
        return false;
      const double shift = bound * b_(i, j);
      matrix(row, column) = matrix(column, row) = a_(i, j) - shift - entry;
      errors(row, column) = errors(column, row) =
          5 * unit_roundoff * (std::abs(a_(i, j)) + std::abs(shift) + entry) + 1e-300;
    }
  }
  return is_definite_within(std::move(matrix), errors);
}

double Quotient::upper_value(const Eigen::VectorXd& x) const {
  const Support all = first_indices(size());
  if (x.size() != size() || !(x.array().abs() < largest_factor).all() ||
      (all - free_).any_of([&](int i) { return x[i] < 0; }))
    return HUGE_VAL;
  const auto [above, above_error] = form_value(a_, members(all), x);
  const auto [below, below_error] = form_value(b_, members(all), x);
  if (!(below > 2 * below_error)) return HUGE_VAL;
  return std::max((above + above_error) / (below - below_error), (above + above_error) / (below + below_error));
}

bool Quotient::is_negative_at(const std::vector<int>& indices, const Eigen::VectorXd& z, double low,
                              double high) const {
  if (z.size() != std::ssize(indices) || !(z.array().abs() < largest_factor).all()) return false;
  const auto first = form_value(a_, indices, z);
  const auto second = form_value(b_, indices, z);
  return std::ranges::all_of(std::array{low, high}, [&](double mu) {
    return std::abs(mu) < largest_factor &&
           first.first - mu * second.first + first.second + std::abs(mu) * second.second < 0;
  });
}

}  // namespace paretoeig
