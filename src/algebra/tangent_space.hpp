#pragma once

#include <optional>
#include <vector>

#include "algebra/groebner.hpp"

namespace paretoeig {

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
