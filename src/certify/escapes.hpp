/// Proof that some roots of a generic system with the same terms leave the torus as that system tends to ours.
///
/// For a direction w, put q·t^w for the coordinates and divide each row by its lowest power of t. At t = 0 that leaves
/// each row's *initial* terms: k equations in k - 1 unknowns, since one coordinate with w = ±1 can be kept at 1. Leave
/// out c of them, pin c - 1 more coordinates, and prove a root q as any other. Each row that is left out must vanish
/// there exactly (root_gap.hpp), and belong to a set of rows whose initial terms leave no freedom in the monomials on
/// which they depend.
///
/// Let the next terms of each such set have the order t^μ. Where the other rows vanish, the c rows are then t^μ ρ(q)
/// and terms of higher order, and q has c - 1 degrees of freedom. If (t, q) ↦ t^μ ρ(q) has full rank, a generic small
/// change of the coefficients is balanced by μ values of t. So μ roots escape that way.
///
/// For c = 1 that is an isolated zero on the toric variety, which draws μ roots from any nearby system. For c > 1 it
/// also holds for changes that keep one given root with λ ≠ 0, as they are free in the initial terms of each row that
/// has others.
#pragma once

#include <map>

#include "algebra/budget.hpp"
#include "certify/ball_root.hpp"
#include "problem/toric.hpp"

namespace paretoeig {

class Escapes {
 public:
  /// They must outlive it.
  explicit Escapes(const std::vector<Row>& equations) : equations_(equations) {}

  /// Counts the escapes at the end of this path, if they are proved and new. Nothing is assumed of the end.
  void offer(const ToricEnd& end, Budget& budget);
  /// A lower bound.
  [[nodiscard]] std::uint64_t count() const { return count_; }
  /// Whether each that was counted has c = 1.
  [[nodiscard]] bool are_isolated() const { return isolated_; }

 private:
  struct Zero {
    ChartPoint box;
    Support rigid;  // if q has freedom: the rows whose initial terms keep their ratios
  };

  const std::vector<Row>& equations_;
  std::map<LatticePoint, std::vector<Zero>> zeros_;  // by direction
  std::uint64_t count_ = 0;
  bool isolated_ = true;
};

}  // namespace paretoeig
