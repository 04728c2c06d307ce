/// Roots at toric infinity: so many roots of f + εg leave the torus as ε → 0, where f is our system, and g is a generic
/// one with the same terms that vanishes at a given point p of the torus.
///
/// **What is checked.** For a direction w, put q·t^w for the coordinates, and divide each row by its lowest power of t.
/// At t = 0 that leaves the *initial* rows: k equations in k - 1 unknowns. Leave out c of them, hold c - 1 more
/// coordinates u, and prove a regular root q. Each row that is left out must vanish there exactly, and lie in a *rigid*
/// set: with rows that were kept, and with fewer independent ratios of monomials than rows. The kept rows then fix
/// those ratios, so the initial rows vanish on a whole variety W through q, with the coordinates u. The next terms of
/// each rigid set must have the order t^μ.
///
/// **Why μ roots leave.** Solve the kept rows of f + εg by the implicit function theorem. To lowest order, the c others
/// are then t^μ ρ(u) + εγ. Here ρ and γ are the same linear combinations, of the next terms of f and of the initial
/// terms of g, and γ does not depend on u. The map (t, u) ↦ t^μ ρ(u) is checked to have full rank. So for an open set
/// of γ there are μ isolated roots that leave along w towards W, one for each μ-th root of ε.
///
/// **Why p is no obstacle.** A row of g that has more than initial terms can vanish at p with any initial terms. The
/// other rows add nothing to ρ, and ρ has full rank, so the former alone give γ any value.
///
/// **Why one g serves all.** The roots are algebraic in g, so what holds for an open set of those g holds for almost
/// all, and almost all meet finitely many such conditions. Roots in different directions differ. So do those towards
/// different W: the ratios that are constant on one are checked to have other values at a point of the other.
///
/// For c = 1, q is an isolated zero of multiplicity μ on the toric variety. It draws μ roots from *any* nearby system.
#pragma once

#include <map>

#include "host/budget.hpp"
#include "problem/layouts/toric.hpp"

namespace paretoeig {

class RootsAtInfinity {
 public:
  /// The equations must outlive it.
  explicit RootsAtInfinity(const std::vector<Row>& equations) : equations_(equations) {}

  /// Counts the roots at the end of this path, if they are proved and new. Nothing is assumed of the end.
  void offer(const ToricEnd& end, Budget& budget);
  /// At least so many leave the torus.
  [[nodiscard]] std::uint64_t count() const { return count_; }
  /// Whether each that was counted has c = 1.
  [[nodiscard]] bool are_isolated() const { return isolated_; }

 private:
  struct Zero {
    ChartPoint box;
    Support rigid;  // for c > 1, the rows of its rigid sets
  };

  const std::vector<Row>& equations_;
  std::map<LatticePoint, std::vector<Zero>> zeros_;  // by direction
  std::uint64_t count_ = 0;
  bool isolated_ = true;
};

}  // namespace paretoeig
