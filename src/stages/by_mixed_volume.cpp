/// Sparse rows have fewer roots than the dense bound, and their mixed volume counts them.
///
/// Take any root p without a zero coordinate, isolated or not, and change the coefficients by ε times those of a
/// generic system with the same terms that vanishes at p. If the mixed volume is positive, p is then a regular root,
/// and by Bernstein's theorem there are at most that many isolated ones. Each proved root of ours keeps one, and so
/// does each root at toric infinity (toric_infinity.hpp). If those add up to the mixed volume, p is a proved root.
///
/// No row is a multiple of λ, so a root with λ = 0 lies on the toric variety, and is a limit of roots of generic
/// systems. Isolated zeros draw theirs from any such system, so the same holds for it. If a zero at toric infinity is
/// not isolated, λ = 0 is left to algebra.
#include <algorithm>

#include "certify/exact/variety.hpp"
#include "certify/infinity/toric_infinity.hpp"
#include "problem/reduction/low_rank.hpp"
#include "roots/polyhedral.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

constexpr int polyhedral_rounds = 3;

bool is_in_torus(std::span<const Points::Coordinate> centre, const Disc& disc) {
  return std::ranges::all_of(centre.first(centre.size() - 1),
                             [&](Points::Coordinate z) { return is_nonzero(z, disc); });
}

/// Offers those of the points that are proved to be roots in the torus.
void prove_in_torus(const Subproblem& subproblem, const BallRows& rows, Points points, RootSet& roots) {
  const std::optional<DenseSystem> dense = make_dense(subproblem);
  Points polished = points;
  const std::vector<Disc> discs = dense ? enclose(*dense, polished) : std::vector<Disc>(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    Disc disc = discs[i];
    if (!disc.proved() || !is_in_torus(polished[i], disc)) disc = enclose_in_balls(rows, points[i], polished[i]);
    if (disc.proved() && is_in_torus(polished[i], disc)) roots.offer(polished[i], disc, 0);
  }
  roots.settle();
}

bool has_eigenpair_at_zero(Attempt& attempt) {
  Budget budget(attempt.job().budgets.algebra);
  const Subproblem constant = without_monomial_factors(at_zero(attempt.plain(), attempt.size()));
  return !solve_variety(constant, budget, Rational(0)).points.empty();
}

}  // namespace

Retry by_mixed_volume(Attempt& attempt, Effort effort) {
  const Subproblem& sparse = attempt.scaled_reduced();
  const auto has_term_without_lambda = [](const Row& row) { return std::ranges::count(row, 0, &Term::power) > 0; };
  if (!std::ranges::all_of(sparse.equations, has_term_without_lambda)) return Retry::no;
  Budget budget(attempt.job().budgets.mixed_cells / (effort == Effort::full ? 1 : 10));
  const std::optional<MixedCells> cells = mixed_cells(exponents_of(sparse.equations), budget);
  if (!cells || cells->volume == 0) return Retry::no;
  if (const RootRounds* dense = attempt.count()) {
    std::uint64_t count = 0;
    for (std::size_t i = 0; i < dense->roots().size(); ++i)
      count += is_in_torus(dense->roots().centre(i), dense->roots().disc(i)) ? 1 : 0;
    if (fills_bound(count, cells->volume)) return take_counted_roots(attempt, true), Retry::no;
  }
  const BallRows rows(sparse.equations, base_precision);
  RootSet roots(sparse.size(), cells->volume, true);
  Random random(attempt.job().seed, hash_of(attempt.outcome.support));
  RootsAtInfinity at_infinity(sparse.equations);
  Budget for_zeros(attempt.job().budgets.root_gap);
  const auto is_complete = [&] { return fills_bound(roots.size() + at_infinity.count(), cells->volume); };
  for (int round = 0; round < polyhedral_rounds && !is_complete(); ++round) {
    Points points(sparse.size());
    std::uint64_t leaving = 0;
    for (const ToricEnd& end : polyhedral_ends(sparse.equations, *cells, random, round)) {
      leaving += end.is_finite() ? 0 : 1;
      end.is_finite() ? points.push_back(end.point()) : at_infinity.offer(end, for_zeros);
    }
    prove_in_torus(sparse, rows, std::move(points), roots);
    if (roots.size() + leaving >= cells->volume) break;  // another round would find nothing new
  }
  if (!is_complete() || (!at_infinity.are_isolated() && has_eigenpair_at_zero(attempt))) return Retry::no;
  take_roots(attempt, sparse, roots, true,
             [&](std::size_t i) { return refine_within(rows, roots.centre(i), roots.disc(i)); });
  return Retry::no;
}

}  // namespace paretoeig
