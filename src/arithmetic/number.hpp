#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "host/mapped.hpp"
#include "paretoeig/rational.hpp"

namespace paretoeig {

/// An exact number as data hold it, for storing and not for arithmetic. A double, an integer, a decimal of up to 28
/// digits and a short fraction take 16 bytes and no allocation, where a Rational would need a gcd and up to two.
class Number {
 public:
  Number() = default;
  explicit Number(const Rational& value);
  /// Throws InputError for NaN and infinity.
  [[nodiscard]] static Number of_double(double value);
  [[nodiscard]] static Number of_integer(std::uint64_t size, bool negative = false);

  /// A decimal or a fraction within the range of doubles. Throws InputError otherwise.
  [[nodiscard]] static Number parse(std::string_view text);
  /// Likewise, but a number without an exponent may have any length and size: it costs no more than its text.
  [[nodiscard]] static Number parse_in_full(std::string_view text);
  /// The common case of `parse`: nothing unless the text is a short decimal.
  [[nodiscard]] static std::optional<Number> parse_short(std::string_view text);

  Number(const Number& other) : fields_(other.fields_) {
    if (fields_.kind == Kind::boxed) fields_.box = new Rational(*other.fields_.box);
  }
  Number(Number&& other) noexcept : fields_(std::exchange(other.fields_, {})) {}
  Number& operator=(Number other) noexcept {
    std::swap(fields_, other.fields_);
    return *this;
  }
  ~Number() {
    if (fields_.kind == Kind::boxed) delete fields_.box;
  }

  [[nodiscard]] int sign() const { return fields_.sign; }
  [[nodiscard]] Rational to_rational() const;
  /// The nearest double. It needs an Environment.
  [[nodiscard]] double to_double() const;
  /// That, and the nearest double to what is left.
  [[nodiscard]] std::pair<double, double> to_pair() const;
  /// Nothing unless it is a whole number from 0 to 2·10^9.
  [[nodiscard]] std::optional<int> to_index() const;

  [[nodiscard]] Number operator-() const;
  [[nodiscard]] Number operator*(const Number& other) const;
  [[nodiscard]] Number operator+(const Number& other) const { return Number(to_rational() + other.to_rational()); }
  bool operator==(const Number& other) const;

 private:
  /// What the size is. Within each of the first two kinds, a value has one spelling.
  enum class Kind : std::uint8_t {
    decimal,  ///< (high·2^64 + low)·10^exponent, with no factor 10 in the first part.
    binary,   ///< low / high·2^exponent, with both odd and coprime.
    boxed,    ///< *box
  };
  struct Fields {
    union {
      std::uint64_t low = 0;
      Rational* box;
    };
    std::uint32_t high = 0;
    std::int16_t exponent = 0;
    Kind kind = Kind::decimal;
    std::int8_t sign = 0;
  };

  Number(Kind kind, std::uint64_t low, std::uint32_t high, int exponent, bool negative);

  Fields fields_;
};

}  // namespace paretoeig
