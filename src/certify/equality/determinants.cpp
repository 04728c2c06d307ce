#include "certify/equality/determinants.hpp"

#include "algebra/real_algebraic.hpp"
#include "certify/exact/linear.hpp"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly_mat.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>

namespace paretoeig {
namespace {

constexpr flint_bitcnt_t entry_bits = 30;

/// Berkowitz's recurrence, highest coefficient first. It never divides, so it is right modulo 2^64 whatever overflows.
std::vector<std::uint64_t> wrapped_characteristic(const std::vector<std::int32_t>& entries, std::size_t k) {
  std::vector<std::uint64_t> numbers(4 * (k + 1));
  std::uint64_t* const coefficients = numbers.data();
  std::uint64_t* const moments = coefficients + k + 1;
  std::uint64_t* column = moments + k + 1;
  std::uint64_t* next = column + k + 1;
  coefficients[0] = 1;
  for (std::size_t r = 0; r < k; ++r) {
    const auto with_column = [&](std::size_t i) {
      std::uint64_t sum = 0;
      for (std::size_t j = 0; j < r; ++j) sum += entries[i * k + j] * column[j];
      return sum;
    };
    for (std::size_t i = 0; i < r; ++i) column[i] = entries[i * k + r];
    moments[0] = entries[r * k + r];
    for (std::size_t power = 1; power <= r; ++power, std::swap(column, next)) {
      moments[power] = with_column(r);
      for (std::size_t i = 0; power < r && i < r; ++i) next[i] = with_column(i);
    }
    for (std::size_t i = r + 1; i > 0; --i) {
      for (std::size_t j = 0; j < i; ++j) coefficients[i] -= moments[i - 1 - j] * coefficients[j];
    }
  }
  numbers.resize(k + 1);
  return numbers;
}

/// By expansion along the last column of each leading block.
Polynomial hessenberg_determinant(const PolynomialMatrix& matrix) {
  PolynomialRow minors(matrix.size() + 1);
  fmpz_poly_one(minors[0]);
  Polynomial term;
  for (std::size_t r = 0; r < matrix.size(); ++r) {
    throw_if_stopped();
    Polynomial& sum = minors[r + 1];
    for (std::size_t i = 0; i <= r; ++i) {
      if (i > 0) fmpz_poly_mul(sum, sum, matrix[i][i - 1]);
      fmpz_poly_mul(term, matrix[i][r], minors[i]);
      fmpz_poly_sub(sum, term, sum);
    }
  }
  return minors.back();
}

/// Whether nothing lies below the first diagonal under the main one, as in a tridiagonal matrix.
bool is_hessenberg(const System& system) {
  for (int i = 0; i < system.size(); ++i) {
    if (!system.rows()[i].empty() && *system.rows()[i][0].monomial.begin() + 1 < i) return false;
  }
  return true;
}

Polynomial determinant_of(const PolynomialMatrix& matrix) {
  const slong k = std::ssize(matrix);
  const auto copy = std::make_shared<Scoped<fmpz_poly_mat_struct>>(fmpz_poly_mat_init, fmpz_poly_mat_clear, k, k);
  for (slong i = 0; i < k; ++i) {
    for (slong j = 0; j < k; ++j) fmpz_poly_set(fmpz_poly_mat_entry(*copy, i, j), matrix[i][j]);
  }
  const auto result = std::make_shared<Polynomial>();
  run_abandonable(std::pow(k, 5), [copy, result] { fmpz_poly_mat_det(*result, *copy); });
  return *result;
}

bool have_equal_entries(const PolynomialMatrix& a, const PolynomialMatrix& b) {
  const auto equal = [](const Polynomial& p, const Polynomial& q) { return fmpz_poly_equal(p, q) != 0; };
  return std::ranges::equal(a, b, [&](const auto& r, const auto& s) { return std::ranges::equal(r, s, equal); });
}

bool is_monotone(const Polynomial& p, const Ball& ball) {
  Polynomial slope;
  Ball value;
  fmpz_poly_derivative(slope, p);
  arb_fmpz_poly_evaluate_arb(value, slope, ball, base_precision);
  if (arb_is_nonzero(value) != 0) return true;
  // At a high degree, Horner's rule blows up the radius. Expanded about the centre, it does not.
  const auto size = static_cast<slong>(std::log2(std::min(1e300, std::abs(midpoint(ball))) + 2)) + 1;
  const slong bits = std::max(base_precision, arb_rel_one_accuracy_bits(ball) + 32) + std::labs(fmpz_poly_max_bits(p)) +
                     size * p->length;  // for the cancellation
  Scoped<arb_poly_struct> expanded(arb_poly_init, arb_poly_clear);
  Ball offset = ball;
  arb_get_mid_arb(value, ball);
  arf_zero(arb_midref(offset));
  arb_poly_set_fmpz_poly(expanded, slope, bits);
  arb_poly_taylor_shift(expanded, expanded, value, bits);
  arb_poly_evaluate(value, expanded, offset, bits);
  return arb_is_nonzero(value) != 0;
}

}  // namespace

Determinants::Determinants(const System& system) : system_(system), hessenberg_(is_hessenberg(system)) {
  if (hessenberg_) return;
  const std::size_t n = system.size();
  std::vector<std::pair<std::size_t, Rational>> entries;
  fmpz_one(denominator_);
  for (std::size_t i = 0; i < n; ++i) {
    throw_if_stopped();
    const Term* lead = diagonal_lead(system.rows()[i], static_cast<int>(i));
    if (lead == nullptr) return;
    for (const Term& term : system.rows()[i]) {
      if (term.power > 0) continue;
      const Rational& entry = entries.emplace_back(i * n + *term.monomial.begin(), -*term.exact / *lead->exact).second;
      fmpz_lcm(denominator_, denominator_, fmpq_denref(raw(entry)));
      if (fmpz_bits(denominator_) > entry_bits) return;
    }
  }
  std::vector<std::int32_t> integers(n * n);
  for (auto& [place, entry] : entries) {
    fmpq_mul_fmpz(raw(entry), raw(entry), denominator_);
    if (fmpz_bits(fmpq_numref(raw(entry))) > entry_bits) return;
    integers[place] = static_cast<std::int32_t>(fmpz_get_si(fmpq_numref(raw(entry))));
  }
  integers_ = std::move(integers);
}

Polynomial Determinants::characteristic(const std::vector<std::int32_t>& entries, int k) const {
  double bound = 1;  // on the coefficients, by Hadamard's inequality for each principal minor
  for (auto row = entries.begin(); row != entries.end(); row += k) {
    double squares = 0;
    std::for_each(row, row + k, [&](double entry) { squares += entry * entry; });
    bound *= 1 + std::sqrt(squares);
  }
  Polynomial result;
  if (bound < 0x1p62) {
    const std::vector<std::uint64_t> coefficients = wrapped_characteristic(entries, k);
    for (int p = k; p >= 0; --p) fmpz_poly_set_coeff_si(result, p, static_cast<slong>(coefficients[k - p]));
  } else {
    const auto matrix = std::make_shared<Scoped<fmpz_mat_struct>>(fmpz_mat_init, fmpz_mat_clear, k, k);
    for (int place = 0; place < k * k; ++place)
      fmpz_set_si(fmpz_mat_entry(*matrix, place / k, place % k), entries[place]);
    const auto found = std::make_shared<Polynomial>();
    run_abandonable(std::pow(k, 4), [matrix, found] { fmpz_mat_charpoly(*found, *matrix); });
    result = *found;
  }
  Integer power = denominator_;
  for (int p = 1; p <= k && fmpz_is_one(denominator_) == 0; ++p) {
    fmpz_mul(result->coeffs + p, result->coeffs + p, power);
    fmpz_mul(power, power, denominator_);
  }
  return result;
}

std::vector<std::size_t> Determinants::add(std::span<const Support> supports,
                                           std::vector<Polynomial>& polynomials) const {
  std::vector<std::size_t> places;
  PolynomialMatrix last_matrix;
  std::vector<std::int32_t> entries;
  std::vector<std::int32_t> last_entries;
  for (const Support& support : supports) {
    throw_if_stopped();
    if (integers_.empty()) {
      PolynomialMatrix matrix = to_matrix(restrict_to(system_, support).equations, support.size());
      if (!have_equal_entries(matrix, last_matrix))
        polynomials.push_back(hessenberg_ ? hessenberg_determinant(matrix) : determinant_of(matrix));
      last_matrix = std::move(matrix);
    } else {
      entries.clear();
      support.for_each([&](std::size_t i) {
        support.for_each([&](int j) { entries.push_back(integers_[i * system_.size() + j]); });
      });
      if (entries != last_entries) polynomials.push_back(characteristic(entries, support.size()));
      entries.swap(last_entries);
    }
    places.push_back(polynomials.size() - 1);
  }
  return places;
}

bool share_their_root(std::vector<const Polynomial*> polynomials, const Ball& ball) {
  if (arb_is_exact(ball) != 0) return true;
  const auto comes_before = [](const Polynomial* p, const Polynomial* q) {
    const auto coefficients = [](const Polynomial& r) { return std::span(r->coeffs, r->length); };
    return p != q &&
           std::ranges::lexicographical_compare(coefficients(*p), coefficients(*q),
                                                [](const fmpz& a, const fmpz& b) { return fmpz_cmp(&a, &b) < 0; });
  };
  std::sort(polynomials.begin(), polynomials.end(), comes_before);
  polynomials.erase(std::unique(polynomials.begin(), polynomials.end(), std::not_fn(comes_before)), polynomials.end());
  Ball wider = ball;  // so that its ends are clear of the root
  mag_mul_2exp_si(arb_radref(wider), arb_radref(wider), 1);
  Polynomial common = *polynomials.at(0);
  for (const Polynomial* p : polynomials) {
    throw_if_stopped();
    if (p != polynomials[0]) fmpz_poly_gcd(common, common, *p);
    if (fmpz_poly_degree(common) < 1 || !is_monotone(*p, wider)) return false;
  }
  return polynomials.size() == 1 || changes_sign(common, wider);
}

void narrow_root(Ball& ball, const Polynomial& p, slong bits) {
  if (is_monotone(p, ball)) narrow(ball, p, bits);
}

}  // namespace paretoeig
