#include "algebra/real_algebraic.hpp"

#include <flint/fmpz_poly_factor.h>

#include <map>
#include <memory>

#include "host/stop.hpp"

namespace paretoeig {
namespace {

constexpr slong isolation_bits = 64;

/// Structured problems meet the same few polynomials on thousands of supports.
std::vector<Ball> isolate_with_memory(const Polynomial& squarefree) {
  constexpr std::size_t remembered = 1024;
  thread_local std::map<std::string, std::vector<Ball>> memory;
  if (memory.size() > remembered) memory.clear();
  std::string key = take_string(fmpz_poly_get_str(squarefree));
  auto place = memory.find(key);
  if (place == memory.end()) place = memory.emplace(std::move(key), isolate_real_roots(squarefree)).first;
  for (Ball& root : place->second) narrow(root, squarefree, isolation_bits);
  return place->second;
}

Rational only_root(const Polynomial& linear) {
  Rational root;
  fmpq_set_fmpz_frac(raw(root), linear->coeffs, linear->coeffs + 1);
  return -root;
}

}  // namespace

std::vector<Factor> factor(const Polynomial& polynomial) {
  const auto shared = std::make_shared<Scoped<fmpz_poly_factor_struct>>(fmpz_poly_factor_init, fmpz_poly_factor_clear);
  const auto length = static_cast<double>(polynomial->length);
  run_abandonable(length * length * (100 * length + static_cast<double>(std::labs(fmpz_poly_max_bits(polynomial)))),
                  [shared, polynomial] { fmpz_poly_factor(*shared, polynomial); });
  const fmpz_poly_factor_struct* found = *shared;
  std::vector<Factor> factors(found->num);
  for (slong i = 0; i < found->num; ++i) {
    fmpz_poly_primitive_part(factors[i].polynomial, found->p + i);
    factors[i].multiplicity = found->exp[i];
  }
  return factors;
}

RealAlgebraic::RealAlgebraic(Polynomial minimal, int rank, Ball ball)
    : minimal_(std::move(minimal)), rank_(rank), ball_(std::move(ball)) {}

RealAlgebraic::RealAlgebraic(const Rational& value) : ball_(to_ball(value, base_precision)) {
  fmpz_poly_set_coeff_fmpz(minimal_, 0, fmpq_numref(raw(-value)));
  fmpz_poly_set_coeff_fmpz(minimal_, 1, fmpq_denref(raw(value)));
}

std::vector<RealAlgebraic> RealAlgebraic::roots_of(const Factor& factor) {
  if (fmpz_poly_degree(factor.polynomial) == 1) return {RealAlgebraic(only_root(factor.polynomial))};
  std::vector<RealAlgebraic> roots;
  for (Ball& ball : isolate_with_memory(factor.polynomial)) {
    roots.push_back({factor.polynomial, static_cast<int>(roots.size()), std::move(ball)});
  }
  return roots;
}

std::vector<RealAlgebraic> RealAlgebraic::roots_of(const Polynomial& polynomial) {
  std::vector<RealAlgebraic> roots;
  for (const Factor& part : factor(polynomial)) {
    for (RealAlgebraic& root : roots_of(part)) roots.push_back(std::move(root));
  }
  return roots;
}

const Ball& RealAlgebraic::enclosure(slong bits) const {
  if (arb_rel_accuracy_bits(ball_) >= bits) return ball_;
  if (fmpz_poly_degree(minimal_) == 1) {
    ball_ = to_ball(only_root(minimal_), 2 * bits);
  } else {
    narrow(ball_, minimal_, bits);
  }
  return ball_;
}

Ball RealAlgebraic::value_of(const Polynomial& p, slong bits) const {
  Ball value;
  const slong first = std::max(bits + 32, isolation_bits);
  for (slong precision = first;; precision *= 2) {
    if (p->length * precision > 20'000) throw_if_stopped();
    arb_fmpz_poly_evaluate_arb(value, p, enclosure(precision), precision);
    if (arb_rel_accuracy_bits(value) >= bits) return value;
    Polynomial quotient;
    if (precision == first && fmpz_poly_divides(quotient, p, minimal_) != 0) return {};
  }
}

int RealAlgebraic::sign_of(const Polynomial& p) const {
  if (fmpz_poly_degree(p) < 1) return fmpz_poly_is_zero(p) ? 0 : fmpz_sgn(p->coeffs);
  return arf_sgn(arb_midref(value_of(p, 4)));
}

bool RealAlgebraic::operator==(const RealAlgebraic& other) const {
  return rank_ == other.rank_ && fmpz_poly_equal(minimal_, other.minimal_) != 0;
}

std::strong_ordering RealAlgebraic::operator<=>(const RealAlgebraic& other) const {
  if (*this == other) return std::strong_ordering::equal;
  for (slong bits = isolation_bits; arb_overlaps(enclosure(bits), other.enclosure(bits)) != 0;) bits *= 2;
  return arf_cmp(arb_midref(ball_), arb_midref(other.ball_)) <=> 0;
}

Rational rational_between(const Ball* low, const Ball* high) {
  if (low == nullptr && high == nullptr) return 0;
  Rational left = end_of(low != nullptr ? *low : *high, low != nullptr);
  Rational right = end_of(high != nullptr ? *high : *low, high == nullptr);
  const Rational room = left * left + 4;
  if (low == nullptr) left -= room;
  if (high == nullptr) right += room;
  const Rational margin = (right - left) / 8;
  Rational simplest;
  fmpq_simplest_between(raw(simplest), raw(left + margin), raw(right - margin));
  return simplest;
}

Rational rational_between(const RealAlgebraic* low, const RealAlgebraic* high) {
  if (low != nullptr && high != nullptr) static_cast<void>(*low <=> *high);  // comparing parts their enclosures
  return rational_between(low != nullptr ? &low->enclosure(isolation_bits) : nullptr,
                          high != nullptr ? &high->enclosure(isolation_bits) : nullptr);
}

}  // namespace paretoeig
