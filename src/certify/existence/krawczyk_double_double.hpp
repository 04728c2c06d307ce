/// One simple real root of a support, refined and proved in double-double arithmetic.
///
/// One component of x is fixed, and λ takes its place among the unknowns z of the equations F. With Y near the inverse
/// of the Jacobian J at the start, the map z - Y F(z) is iterated; only F needs twice the precision. If |I - Y J| ≤ 1/4
/// on the box of radius r = 2 |Y F| about the last point, the map contracts that box into itself. So the box holds
/// exactly one root, and J is regular there.
///
/// Let K bound both the norm of J and its Lipschitz constant, let the computed J and its product with Y err by γ K and
/// |Y| γ K, and let the box lie within δ of the start. On it, |I - Y J| is then at most its computed value at the start
/// plus |Y| K (γ + δ).
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "arithmetic/double_double.hpp"
#include "arithmetic/roundoff.hpp"
#include "certify/existence/small_inverse.hpp"
#include "problem/layouts/matrix_polynomial.hpp"
#include "problem/rows/system.hpp"

namespace paretoeig {

struct DoubleDoubleNewton {
  struct Bounds {
    double reach;      ///< The others hold this near to the start.
    double largest;    ///< Of an unknown there.
    double growth;     ///< K
    double roundings;  ///< γ
  };

  /// The radius r, if it is proved. `inverse` holds J. `evaluate(values)` encloses F at the present point, and
  /// `move(j, change)` adds to an unknown in double-double arithmetic, and drops the radius.
  template <class Evaluate, class Move>
  std::optional<double> prove(int k, const Bounds& bounds, Evaluate evaluate, Move move) {
    constexpr int most_steps = 6;
    constexpr double narrow_enough = 0x1p-78;  // it leaves few roundings in doubt
    const double inverse_norm = inverse.invert();
    values.resize(k);
    centres.resize(k);
    double moved = 0;
    double radius = HUGE_VAL;
    for (int steps = 1;; ++steps) {
      evaluate(values);
      double error = 0;  // of F in doubles, and of its product with Y
      for (int i = 0; i < k; ++i) {
        centres[i] = values[i].high;
        error = larger_bound(error, values[i].radius + (k + 2) * unit_roundoff * std::abs(centres[i]));
      }
      const double last =
          std::exchange(radius, 2 * (inverse.apply(centres, step) + inverse_norm * error + DoubleDouble::underflow));
      if (radius <= narrow_enough || !(radius < std::min(last, 1.0) / 4) || steps == most_steps) break;
      moved += radius + DoubleDouble::roundoff * bounds.largest;
      for (int j = 0; j < k; ++j) move(j, -step[j]);
    }
    const double distance = moved + radius;
    const bool contracts = distance < bounds.reach &&
                           inverse.defect() + inverse_norm * bounds.growth * (bounds.roundings + distance) <= 0.24;
    return contracts ? std::optional(radius) : std::nullopt;
  }

  SmallInverse inverse;
  std::vector<DoubleDouble> values;
  std::vector<double> centres;
  std::vector<double> step;
};

/// For a matrix problem, in the matrix's scaling. The largest component of x is fixed. It keeps its memory from one
/// root to the next, so one is for one thread.
class DoubleDoubleRoot {
 public:
  /// Whether a root near this one is proved, for the exact data. Nothing is assumed of λ and x. If x is
  /// `graded`, each component is measured against its own size, which suits one that is right in all of them.
  [[nodiscard]] bool prove(const MatrixPolynomial& matrix, const Support& support, double lambda,
                           std::span<const double> x, bool graded = false);

  /// Takes a root that was remembered for the very same entries, also of another matrix, if it is still at hand.
  [[nodiscard]] bool recall(const MatrixPolynomial& matrix, const Support& support);

  // The rest is for a root that is proved.
  /// After `recall` has failed on the same support.
  void remember();
  [[nodiscard]] const std::vector<int>& indices() const { return indices_; }
  [[nodiscard]] const DoubleDouble& lambda() const { return lambda_; }
  /// Its largest component is about 1, and that is positive.
  [[nodiscard]] std::span<const DoubleDouble> x() const { return std::span(powers_).first(indices_.size()); }
  /// Row i of M(λ) x; nothing if it has no entry on the support.
  [[nodiscard]] std::optional<DoubleDouble> row(int i) const;

 private:
  struct Memory {
    int size = 0;
    std::vector<double> entries;  // each that is not zero: its place, itself and its rest
    DoubleDouble lambda;
    std::vector<DoubleDouble> powers;
  };

  void bind(const MatrixPolynomial& matrix, const Support& support);
  void form_jacobian();
  void form_powers();

  const MatrixPolynomial* matrix_ = nullptr;
  std::vector<int> indices_;
  int k_ = 0;
  int fixed_ = 0;
  DoubleDouble lambda_;
  std::vector<DoubleDouble> powers_;  // x, λx, ..., λ^d x
  // Powers of two by which the unknowns are divided, and the equations multiplied, wherever a norm is taken.
  std::vector<double> units_;
  std::vector<double> weights_;
  DoubleDoubleNewton newton_;
  std::vector<double> entries_;  // as in a Memory, of the support at hand
  std::ptrdiff_t used_ = 0;
  std::size_t slot_ = 0;  // of the support at hand
  std::vector<Memory> memories_;
};

// For equations of any degree. A point has λ in the place of x_0, which is 1.

/// The enclosure of a regular root near the start, if one is proved. The rows are scaled as by `with_unit_rows`.
[[nodiscard]] std::optional<std::vector<DoubleDouble>> double_double_point(const std::vector<Row>& equations,
                                                                           std::span<const double> start);

/// Of a row that is scaled likewise, at a point with no coordinate much above 1.
[[nodiscard]] DoubleDouble double_double_value(const Row& row, std::span<const DoubleDouble> point);

}  // namespace paretoeig
