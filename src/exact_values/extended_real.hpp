/// Real algebraic numbers with the two infinities, and signs of polynomials at them or just beside them.
#pragma once

#include "algebra/linear.hpp"
#include "algebra/real_algebraic.hpp"

namespace paretoeig {

struct ExtendedReal {
  ExtendedReal(RealAlgebraic value) : finite(std::move(value)) {}
  ExtendedReal(const Rational& value) : finite(value) {}
  /// It may be infinite.
  explicit ExtendedReal(double value);

  std::strong_ordering operator<=>(const ExtendedReal& other) const {
    return finite && other.finite ? *finite <=> *other.finite : infinite <=> other.infinite;
  }
  bool operator==(const ExtendedReal& other) const { return infinite == other.infinite && finite == other.finite; }

  /// The signs on a small open interval that starts here, above it for a `side` of 1 and below it for -1. With 0, those
  /// at this number, which is then finite. It refers to this object.
  [[nodiscard]] SignAt signs(int side) const;
  [[nodiscard]] double to_double() const;

  int infinite = 0;  ///< Its sign, if it is.
  std::optional<RealAlgebraic> finite{};
};

/// A closed interval.
struct RealSpan {
  ExtendedReal low;
  ExtendedReal high;

  [[nodiscard]] bool is_point() const { return low == high; }
  [[nodiscard]] bool holds(const ExtendedReal& value) const {
    return std::is_lteq(low <=> value) && std::is_lteq(value <=> high);
  }
};

/// The distinct roots in the span of those polynomials that are not zero, ascending.
[[nodiscard]] std::vector<RealAlgebraic> roots_in(const RealSpan& span, const PolynomialRow& polynomials);

/// The first of those roots on the way from `start` to `limit`, but not at the start; or else the limit.
[[nodiscard]] ExtendedReal next_root(const PolynomialRow& polynomials, const ExtendedReal& start,
                                     const ExtendedReal& limit);

}  // namespace paretoeig
