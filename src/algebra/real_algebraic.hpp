#pragma once

#include <compare>
#include <vector>

#include "arithmetic/ball.hpp"
#include "arithmetic/flint.hpp"

namespace paretoeig {

struct Factor {
  Polynomial polynomial;  ///< Irreducible and primitive, with a positive leading coefficient.
  slong multiplicity = 1;
};

/// The factors of positive degree of a polynomial that is not zero.
[[nodiscard]] std::vector<Factor> factor(const Polynomial& polynomial);

/// A real algebraic number: one of the real roots of its minimal polynomial. Signs and comparisons are exact.
/// It keeps its best enclosure so far, so one object is for one thread.
class RealAlgebraic {
 public:
  explicit RealAlgebraic(const Rational& value);
  /// Ascending.
  [[nodiscard]] static std::vector<RealAlgebraic> roots_of(const Factor& factor);
  /// The distinct real roots of a polynomial that is not zero.
  [[nodiscard]] static std::vector<RealAlgebraic> roots_of(const Polynomial& polynomial);

  [[nodiscard]] const Polynomial& minimal_polynomial() const { return minimal_; }
  /// Its place among the real roots of the minimal polynomial, from the least.
  [[nodiscard]] int rank() const { return rank_; }

  /// With at least this relative accuracy.
  [[nodiscard]] const Ball& enclosure(slong bits) const;
  /// p at this number: exactly zero, or with at least this relative accuracy.
  [[nodiscard]] Ball value_of(const Polynomial& p, slong bits) const;
  [[nodiscard]] int sign_of(const Polynomial& p) const;

  bool operator==(const RealAlgebraic& other) const;
  std::strong_ordering operator<=>(const RealAlgebraic& other) const;

 private:
  RealAlgebraic(Polynomial minimal, int rank, Ball ball);

  Polynomial minimal_;
  int rank_ = 0;
  mutable Ball ball_;  // holds this root and no other
};

/// A short rational above all of `low` and below all of `high`, which must be apart. A null end is unbounded.
[[nodiscard]] Rational rational_between(const Ball* low, const Ball* high);
[[nodiscard]] Rational rational_between(const RealAlgebraic* low, const RealAlgebraic* high);

// Isolation and refinement of the real roots of an irreducible polynomial of degree 2 or more, which has no rational
// root. Arb's own routine finds all complex roots, and takes minutes on a tight cluster that Descartes' rule of signs
// parts in milliseconds.

/// One ball for each real root, which holds no other; ascending.
[[nodiscard]] std::vector<Ball> isolate_real_roots(const Polynomial& p);

/// Shrinks a ball that holds one root, simple and not zero, to at least this relative accuracy. p may be reducible.
void narrow(Ball& ball, const Polynomial& p, slong bits);

/// Whether p has different signs at the ends of a finite ball, and so a root in it.
[[nodiscard]] bool changes_sign(const Polynomial& p, const Ball& ball);

/// The fraction of least denominator in a finite ball.
[[nodiscard]] Rational simplest_in(const Ball& ball);

/// The lower or the upper end of a ball, exactly.
[[nodiscard]] Rational end_of(const Ball& ball, bool upper);

}  // namespace paretoeig
