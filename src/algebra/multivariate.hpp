/// Polynomials in several variables with rational coefficients: a thin layer over FLINT's fmpq_mpoly.
#pragma once

#include "arithmetic/flint.hpp"

#include <flint/fmpq_mpoly.h>

#include <span>
#include <string>
#include <vector>

#include "host/budget.hpp"

namespace paretoeig {

using Exponents = std::vector<ulong>;

/// Variables 0 to size - 1 in graded reverse lexicographic order, then two more for homogenising and saturating.
class Ring {
 public:
  explicit Ring(int size) : size_(size), context_(fmpq_mpoly_ctx_init, fmpq_mpoly_ctx_clear, size + 2, ORD_DEGREVLEX) {}

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int homogenising() const { return size_; }
  [[nodiscard]] int spare() const { return size_ + 1; }
  [[nodiscard]] Exponents no_exponents() const { return Exponents(size_ + 2); }
  operator const fmpq_mpoly_ctx_struct*() const { return context_; }

 private:
  int size_;
  Scoped<fmpq_mpoly_ctx_struct> context_;
};

class MultiPolynomial {
 public:
  explicit MultiPolynomial(const Ring& ring, const Rational& constant = 0);
  MultiPolynomial(const Ring& ring, const Rational& coefficient, const Exponents& exponents);
  [[nodiscard]] static MultiPolynomial variable(const Ring& ring, int variable);

  MultiPolynomial(const MultiPolynomial& other);
  MultiPolynomial(MultiPolynomial&& other) noexcept;
  MultiPolynomial& operator=(MultiPolynomial other) noexcept;
  ~MultiPolynomial();

  [[nodiscard]] const Ring& ring() const { return *ring_; }
  /// Terms are numbered from the leading one.
  [[nodiscard]] slong length() const { return value_.zpoly->length; }
  [[nodiscard]] Exponents exponents(slong term) const;
  [[nodiscard]] Rational coefficient(slong term) const;
  /// Of the multiple whose coefficients are coprime integers, modulo a prime.
  [[nodiscard]] ulong primitive_coefficient(slong term, ulong prime) const {
    return fmpz_fdiv_ui(value_.zpoly->coeffs + term, prime);
  }
  [[nodiscard]] slong degree() const { return fmpq_mpoly_total_degree_si(&value_, *ring_); }
  [[nodiscard]] bool is_zero() const { return length() == 0; }
  [[nodiscard]] bool is_constant() const { return fmpq_mpoly_is_fmpq(&value_, *ring_) != 0; }
  /// Machine words of the largest coefficient, once all are integers.
  [[nodiscard]] double words() const;
  [[nodiscard]] std::string to_string() const;

  MultiPolynomial operator+(const MultiPolynomial& other) const { return by(fmpq_mpoly_add, &other.value_); }
  MultiPolynomial operator-(const MultiPolynomial& other) const { return by(fmpq_mpoly_sub, &other.value_); }
  MultiPolynomial operator*(const MultiPolynomial& other) const { return by(fmpq_mpoly_mul, &other.value_); }
  bool operator==(const MultiPolynomial& other) const { return fmpq_mpoly_equal(&value_, &other.value_, *ring_) != 0; }

  [[nodiscard]] MultiPolynomial monic() const { return is_zero() ? *this : by(fmpq_mpoly_make_monic); }
  [[nodiscard]] MultiPolynomial derivative(int variable) const { return by(fmpq_mpoly_derivative, variable); }
  [[nodiscard]] MultiPolynomial homogenised() const;
  /// With 1 for the homogenising variable and `spare` for the spare one.
  [[nodiscard]] MultiPolynomial dehomogenised(const MultiPolynomial& spare) const;
  /// Divided by the largest monomial that divides it and holds neither `kept` nor the homogenising variable.
  [[nodiscard]] MultiPolynomial without_monomial_factor(int kept) const;
  /// The distinct irreducible factors, monic. Throws OutOfBudget also if FLINT cannot find them.
  [[nodiscard]] std::vector<MultiPolynomial> factors(Budget& budget) const;
  /// The remainder of division by all the divisors.
  [[nodiscard]] MultiPolynomial reduced(std::span<const MultiPolynomial* const> divisors, Budget& budget) const;
  [[nodiscard]] MultiPolynomial reduced(const std::vector<MultiPolynomial>& divisors, Budget& budget) const;
  /// The coefficients of the polynomial in θ that results from putting values[i](θ) for each variable i.
  [[nodiscard]] std::vector<Rational> composed(std::vector<Polynomial> values) const;

 private:
  struct Division;

  /// What a function of FLINT's makes of this polynomial and the further operands.
  template <class Function, class... Operands>
  [[nodiscard]] MultiPolynomial by(Function function, Operands... operands) const {
    MultiPolynomial result(*ring_);
    function(&result.value_, &value_, operands..., *ring_);
    return result;
  }

  /// A copy in another ring of the same size.
  [[nodiscard]] MultiPolynomial in(const Ring& ring) const;
  [[nodiscard]] Division divided_here(std::span<const MultiPolynomial* const> divisors) const;
  /// The same, but a long division can be abandoned.
  [[nodiscard]] Division divided(std::span<const MultiPolynomial* const> divisors) const;

  const Ring* ring_;
  fmpq_mpoly_struct value_{};
};

}  // namespace paretoeig
