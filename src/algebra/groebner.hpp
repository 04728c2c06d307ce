/// Gröbner bases over the rationals, by Buchberger's algorithm with the sugar strategy and the criteria of Gebauer and
/// Möller. No modular guess is involved, so a result is a proof.
///
/// Only zeros at which every variable but the ring's last is non-zero matter here. So monomials in those variables are
/// divided out of each new polynomial: the ideal may grow, but keeps all those zeros.
#pragma once

#include <optional>
#include <vector>

#include "algebra/multivariate.hpp"

namespace paretoeig {

using Basis = std::vector<MultiPolynomial>;

/// Reduced, monic and sorted, so equal ideals have equal bases.
[[nodiscard]] Basis groebner_basis(const std::vector<MultiPolynomial>& generators, Budget& budget);

/// The ideal without its components on which `divisor` vanishes.
[[nodiscard]] Basis saturate(const Basis& basis, const MultiPolynomial& divisor, Budget& budget);

[[nodiscard]] inline bool has_no_zero(const Basis& basis) { return !basis.empty() && basis[0].is_constant(); }

/// Whether there are finitely many complex zeros.
[[nodiscard]] bool is_zero_dimensional(const Basis& basis);

/// Gaussian elimination on the Jacobian of a Gröbner basis, modulo the ideal.
///
/// When no pivot is left after r of them, the module of differentials is free of rank n - r wherever no pivot vanishes.
/// In characteristic 0 the zero set is then smooth there, of codimension r, whether or not the ideal is radical.
class TangentSpace {
 public:
  TangentSpace(const Basis& basis, const Ring& ring, Budget& budget);

  /// Eliminates with the simplest entry that is not in the ideal, and returns it.
  std::optional<MultiPolynomial> next_pivot();

  [[nodiscard]] int codimension() const { return static_cast<int>(pivots_.size()); }

  /// After the last pivot: polynomials, none in the ideal, that vanish at a smooth point exactly when a function with
  /// this gradient is critical there.
  [[nodiscard]] std::vector<MultiPolynomial> critical_conditions(std::vector<MultiPolynomial> gradient) const;

 private:
  using Gradient = std::vector<MultiPolynomial>;
  struct Pivot {
    Gradient row;
    std::size_t column;
  };

  void eliminate(Gradient& row, const Pivot& pivot) const;

  const Basis& basis_;
  Budget& budget_;
  std::vector<Gradient> rows_;
  std::vector<Pivot> pivots_;
};

}  // namespace paretoeig
