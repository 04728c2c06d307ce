/// Owning handles for the FLINT and Arb types in use. A handle converts to the pointer that the C functions take.
#pragma once

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/ulong_extras.h>
#if __FLINT_VERSION >= 3  // Arb is part of FLINT from version 3 on
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_poly.h>
#else
#include <acb.h>
#include <acb_mat.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_poly.h>
#endif

#include <string>
#include <utility>

#include "host/environment.hpp"
#include "host/mapped.hpp"
#include "paretoeig/rational.hpp"

namespace paretoeig {

namespace lifetime {
inline void init(fmpz* a) { fmpz_init(a); }
inline void init(fmpz_poly_struct* a) { fmpz_poly_init(a); }
inline void init(fmpq_poly_struct* a) { fmpq_poly_init(a); }
inline void init(mag_struct* a) { mag_init(a); }
inline void init(arb_struct* a) { arb_init(a); }
inline void init(acb_struct* a) { acb_init(a); }
inline void copy(fmpz* a, const fmpz* b) { fmpz_set(a, b); }
inline void copy(fmpz_poly_struct* a, const fmpz_poly_struct* b) { fmpz_poly_set(a, b); }
inline void copy(fmpq_poly_struct* a, const fmpq_poly_struct* b) { fmpq_poly_set(a, b); }
inline void copy(mag_struct* a, const mag_struct* b) { mag_set(a, b); }
inline void copy(arb_struct* a, const arb_struct* b) { arb_set(a, b); }
inline void copy(acb_struct* a, const acb_struct* b) { acb_set(a, b); }
inline void clear(fmpz* a) { fmpz_clear(a); }
inline void clear(fmpz_poly_struct* a) { fmpz_poly_clear(a); }
inline void clear(fmpq_poly_struct* a) { fmpq_poly_clear(a); }
inline void clear(mag_struct* a) { mag_clear(a); }
inline void clear(arb_struct* a) { arb_clear(a); }
inline void clear(acb_struct* a) { acb_clear(a); }
}  // namespace lifetime

/// A value that starts as zero.
template <class T>
class Owned {
 public:
  Owned() { lifetime::init(&value_); }
  explicit Owned(const T* value) : Owned() { lifetime::copy(&value_, value); }
  Owned(const Owned& other) : Owned(&other.value_) {}
  Owned(Owned&& other) noexcept : Owned() { std::swap(value_, other.value_); }
  Owned& operator=(Owned other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Owned() {
    clear_or_leak([&] { lifetime::clear(&value_); });
  }

  operator T*() { return &value_; }
  operator const T*() const { return &value_; }
  T* operator->() { return &value_; }
  const T* operator->() const { return &value_; }

 private:
  T value_;
};

using Integer = Owned<fmpz>;
using Polynomial = Owned<fmpz_poly_struct>;  ///< In one variable, with integer coefficients.
using Magnitude = Owned<mag_struct>;         ///< An upper bound.
using Ball = Owned<arb_struct>;
using ComplexBall = Owned<acb_struct>;

/// A local of a type whose set-up takes arguments, such as a matrix: Scoped<acb_mat_struct> a(init, clear, 3, 3).
template <class T>
class Scoped {
 public:
  template <class Init, class... Arguments>
  Scoped(Init init, void (*clear)(T*), Arguments... arguments) : clear_(clear) {
    init(&value_, arguments...);
  }
  Scoped(Scoped&&) = delete;
  ~Scoped() {
    clear_or_leak([&] { clear_(&value_); });
  }

  operator T*() { return &value_; }
  operator const T*() const { return &value_; }
  T* operator->() { return &value_; }
  const T* operator->() const { return &value_; }

 private:
  T value_{};
  void (*clear_)(T*);
};

static_assert(sizeof(Rational) == sizeof(fmpq));
static_assert(alignof(Rational) == alignof(fmpq));
inline fmpq* raw(Rational& a) { return reinterpret_cast<fmpq*>(&a); }
inline const fmpq* raw(const Rational& a) { return reinterpret_cast<const fmpq*>(&a); }

/// Takes over a string that FLINT allocated.
inline std::string take_string(char* text) {
  std::string result(text);
  flint_free(text);
  return result;
}

}  // namespace paretoeig
