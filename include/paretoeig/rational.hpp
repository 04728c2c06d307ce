#pragma once

#include <array>
#include <compare>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

namespace paretoeig {

/// An exact rational number of any size.
class Rational {
 public:
  Rational() = default;
  template <std::integral Integer>
  Rational(Integer value) {
    if constexpr (std::signed_integral<Integer>) {
      assign(static_cast<std::int64_t>(value));
    } else {
      assign(static_cast<std::uint64_t>(value));
    }
  }
  /// Exactly this double: Rational(0.1) is not 1/10. Throws InputError for NaN and infinity.
  Rational(double value);
  /// Exactly what is typed: "0.1", "-2.5e-3" or "4/3". Throws InputError otherwise.
  [[nodiscard]] static Rational parse(std::string_view text);

  Rational(const Rational& other);
  Rational(Rational&& other) noexcept { words_.swap(other.words_); }
  Rational& operator=(const Rational& other);
  Rational& operator=(Rational&& other) noexcept {
    words_.swap(other.words_);
    return *this;
  }
  ~Rational();

  [[nodiscard]] int sign() const;
  [[nodiscard]] bool is_zero() const { return words_[0] == 0; }
  [[nodiscard]] bool is_integer() const { return words_[1] == 1; }
  /// The nearest double.
  [[nodiscard]] double to_double() const;
  /// Exact: a decimal where one is finite and short, else a fraction. Within its limits, `parse` reads it back.
  [[nodiscard]] std::string to_string() const;

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  Rational& operator/=(const Rational& other);
  [[nodiscard]] Rational operator-() const;
  friend Rational operator+(Rational a, const Rational& b) { return a += b; }
  friend Rational operator-(Rational a, const Rational& b) { return a -= b; }
  friend Rational operator*(Rational a, const Rational& b) { return a *= b; }
  friend Rational operator/(Rational a, const Rational& b) { return a /= b; }
  bool operator==(const Rational& other) const;
  std::strong_ordering operator<=>(const Rational& other) const;

 private:
  void assign(std::int64_t value);
  void assign(std::uint64_t value);

  std::array<long, 2> words_{0, 1};  // the layout of FLINT's fmpq, kept out of the public headers
};

}  // namespace paretoeig
