#include "algebra/multivariate.hpp"

#include <flint/fmpq_mpoly_factor.h>

#include <cmath>
#include <memory>
#include <numeric>
#include <optional>

namespace paretoeig {
namespace {

/// The cost of one multiply-add of coefficients in a heap-based loop.
double product_cost(double words, double other_words) { return 40 + 2 * words * other_words; }
double gcd_cost(double words) { return words * (400 + 4 * words); }

}  // namespace

struct MultiPolynomial::Division {
  std::vector<MultiPolynomial> quotients;
  MultiPolynomial remainder;
};

MultiPolynomial::MultiPolynomial(const Ring& ring, const Rational& constant) : ring_(&ring) {
  fmpq_mpoly_init(&value_, ring);
  fmpq_mpoly_set_fmpq(&value_, raw(constant), ring);
}

MultiPolynomial::MultiPolynomial(const Ring& ring, const Rational& coefficient, const Exponents& exponents)
    : MultiPolynomial(ring) {
  fmpq_mpoly_set_coeff_fmpq_ui(&value_, raw(coefficient), exponents.data(), ring);
}

MultiPolynomial MultiPolynomial::variable(const Ring& ring, int variable) {
  MultiPolynomial result(ring);
  fmpq_mpoly_gen(&result.value_, variable, ring);
  return result;
}

MultiPolynomial::MultiPolynomial(const MultiPolynomial& other) : MultiPolynomial(*other.ring_) {
  fmpq_mpoly_set(&value_, &other.value_, *ring_);
}

MultiPolynomial::MultiPolynomial(MultiPolynomial&& other) noexcept : ring_(other.ring_), value_(other.value_) {
  fmpq_mpoly_init(&other.value_, *ring_);
}

MultiPolynomial& MultiPolynomial::operator=(MultiPolynomial other) noexcept {
  std::swap(ring_, other.ring_);
  std::swap(value_, other.value_);
  return *this;
}

MultiPolynomial::~MultiPolynomial() {
  clear_or_leak([&] { fmpq_mpoly_clear(&value_, *ring_); });
}

Exponents MultiPolynomial::exponents(slong term) const {
  Exponents result = ring_->no_exponents();
  fmpq_mpoly_get_term_exp_ui(result.data(), &value_, term, *ring_);
  return result;
}

Rational MultiPolynomial::coefficient(slong term) const {
  Rational result;
  fmpq_mpoly_get_term_coeff_fmpq(raw(result), &value_, term, *ring_);
  return result;
}

double MultiPolynomial::words() const {
  return 1 + std::abs(static_cast<double>(fmpz_mpoly_max_bits(value_.zpoly))) / 64;
}

std::string MultiPolynomial::to_string() const {
  return take_string(fmpq_mpoly_get_str_pretty(&value_, nullptr, *ring_));
}

MultiPolynomial MultiPolynomial::homogenised() const {
  MultiPolynomial result(*ring_);
  const slong total = degree();
  for (slong term = 0; term < length(); ++term) {
    Exponents powers = exponents(term);
    powers[ring_->homogenising()] += total - std::accumulate(powers.begin(), powers.end(), ulong{0});
    fmpq_mpoly_push_term_fmpq_ui(&result.value_, raw(coefficient(term)), powers.data(), *ring_);
  }
  fmpq_mpoly_sort_terms(&result.value_, *ring_);
  fmpq_mpoly_combine_like_terms(&result.value_, *ring_);
  return result;
}

MultiPolynomial MultiPolynomial::dehomogenised(const MultiPolynomial& spare) const {
  std::vector<MultiPolynomial> values;
  for (int i = 0; i <= ring_->size(); ++i)
    values.push_back(i < ring_->size() ? variable(*ring_, i) : MultiPolynomial(*ring_, 1));
  values.push_back(spare);
  std::vector<fmpq_mpoly_struct*> pointers = mapped(values, [](MultiPolynomial& value) { return &value.value_; });
  return by(fmpq_mpoly_compose_fmpq_mpoly, pointers.data(), static_cast<const fmpq_mpoly_ctx_struct*>(*ring_));
}

MultiPolynomial MultiPolynomial::without_monomial_factor(int kept) const {
  if (is_zero()) return *this;
  Exponents shared = by(fmpq_mpoly_term_content).exponents(0);
  shared[kept] = shared[ring_->homogenising()] = 0;
  if (shared == ring_->no_exponents()) return *this;
  const MultiPolynomial divisor(*ring_, 1, shared);
  return by(fmpq_mpoly_divides, &divisor.value_);
}

std::vector<MultiPolynomial> MultiPolynomial::factors(Budget& budget) const {
  if (is_constant()) return {};
  const auto terms = static_cast<double>(length());
  if (degree() == 1) return {monic()};
  budget.spend(5e4 + 2e3 * terms * (words() + std::sqrt(terms)));
  fmpq_mpoly_factor_t found;
  fmpq_mpoly_factor_init(found, *ring_);
  bool is_factored = false;
  try {
    is_factored = fmpq_mpoly_factor(found, &value_, *ring_) != 0;
  } catch (const LibraryFailure&) {  // before FLINT 3.2, on rare polynomials (its issue 1998)
    throw OutOfBudget();
  }
  std::vector<MultiPolynomial> result;
  for (slong i = 0; is_factored && i < found->num; ++i)
    fmpq_mpoly_make_monic(&result.emplace_back(*ring_).value_, found->poly + i, *ring_);
  fmpq_mpoly_factor_clear(found, *ring_);
  if (!is_factored) throw OutOfBudget();
  return result;
}

MultiPolynomial MultiPolynomial::in(const Ring& ring) const {
  MultiPolynomial copy(ring);
  fmpq_mpoly_set(&copy.value_, &value_, ring);
  return copy;
}

MultiPolynomial::Division MultiPolynomial::divided_here(std::span<const MultiPolynomial* const> divisors) const {
  std::vector<MultiPolynomial> quotients(divisors.size(), MultiPolynomial(*ring_));
  std::vector<fmpq_mpoly_struct*> quotient_pointers;
  std::vector<fmpq_mpoly_struct*> divisor_pointers;
  for (std::size_t i = 0; i < divisors.size(); ++i) {
    quotient_pointers.push_back(&quotients[i].value_);
    divisor_pointers.push_back(const_cast<fmpq_mpoly_struct*>(&divisors[i]->value_));  // FLINT only reads them
  }
  MultiPolynomial remainder(*ring_);
  fmpq_mpoly_divrem_ideal(quotient_pointers.data(), &remainder.value_, &value_, divisor_pointers.data(),
                          std::ssize(divisors), *ring_);
  return {std::move(quotients), std::move(remainder)};
}

MultiPolynomial::Division MultiPolynomial::divided(std::span<const MultiPolynomial* const> divisors) const {
  double divisor_words = 0;
  for (const MultiPolynomial* divisor : divisors) {
    divisor_words = std::max(divisor_words, divisor->words() * static_cast<double>(divisor->length()));
  }
  const double work = words() * static_cast<double>(length()) * divisor_words * 10;
  if (!is_worth_a_thread(work)) return divided_here(divisors);
  struct Copies {
    explicit Copies(int size) : ring(size) {}
    Ring ring;
    std::vector<MultiPolynomial> operands;
    std::optional<Division> result;
  };
  const auto copies = std::make_shared<Copies>(ring_->size());
  for (const MultiPolynomial* divisor : divisors) copies->operands.push_back(divisor->in(copies->ring));
  copies->operands.push_back(in(copies->ring));
  run_abandonable(work, [copies] {
    std::vector<const MultiPolynomial*> pointers;
    for (std::size_t i = 0; i + 1 < copies->operands.size(); ++i) pointers.push_back(&copies->operands[i]);
    copies->result = copies->operands.back().divided_here(pointers);
  });
  const auto back = [&](const MultiPolynomial& p) { return p.in(*ring_); };
  return {mapped(copies->result->quotients, back), back(copies->result->remainder)};
}

MultiPolynomial MultiPolynomial::reduced(std::span<const MultiPolynomial* const> divisors, Budget& budget) const {
  if (divisors.empty() || is_zero()) return *this;
  const auto [quotients, remainder] = divided(divisors);
  double work = 2e3 + 4 * gcd_cost(remainder.words()) + 300 * static_cast<double>(divisors.size() + length());
  for (std::size_t i = 0; i < divisors.size(); ++i) {
    if (quotients[i].is_zero()) continue;
    const double scale_words = 1 + static_cast<double>(fmpq_height_bits(quotients[i].value_.content)) / 64;
    const double words = quotients[i].words() + scale_words;
    work += static_cast<double>(quotients[i].length()) *
            (gcd_cost(words) + static_cast<double>(divisors[i]->length()) * product_cost(words, divisors[i]->words()));
  }
  budget.spend(work);
  return remainder;
}

MultiPolynomial MultiPolynomial::reduced(const std::vector<MultiPolynomial>& divisors, Budget& budget) const {
  return reduced(mapped(divisors, [](const MultiPolynomial& divisor) { return &divisor; }), budget);
}

std::vector<Rational> MultiPolynomial::composed(std::vector<Polynomial> values) const {
  values.resize(ring_->size() + 2);
  std::vector<fmpz_poly_struct*> pointers(values.begin(), values.end());
  const fmpq_mpoly_ctx_struct* context = *ring_;
  Polynomial result;
  fmpz_mpoly_compose_fmpz_poly(result, value_.zpoly, pointers.data(), context->zctx);
  std::vector<Rational> coefficients(result->length);
  for (slong p = 0; p < result->length; ++p) fmpq_mul_fmpz(raw(coefficients[p]), value_.content, result->coeffs + p);
  return coefficients;
}

}  // namespace paretoeig
