/// Sparse rows have fewer roots than the dense bound, and their mixed volume counts them.
///
/// Take any root p without a zero coordinate, isolated or not, and change the coefficients by ε times those of a
/// generic system with the same terms that vanishes at p. If the mixed volume is positive, p is then a regular root,
/// and by Bernstein's theorem there are at most that many isolated ones. Each proved root of ours keeps one, and each
/// escape (escapes.hpp) takes one. So if those add up to the mixed volume, p is among the proved roots.
///
/// No row is a multiple of λ, so a root with λ = 0 lies on the toric variety, and is a limit of roots of generic
/// systems. Isolated zeros draw theirs from any such system, so the same holds for it. With an escape that is not
/// isolated, λ = 0 is left to algebra.
#include <algorithm>

#include "certify/escapes.hpp"
#include "certify/exact_variety.hpp"
#include "certify/low_rank.hpp"
#include "certify/sign_test.hpp"
#include "roots/polyhedral.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

constexpr int polyhedral_rounds = 3;

bool is_in_torus(std::span<const Points::Coordinate> centre, const Disc& disc) {
  return std::ranges::all_of(centre.first(centre.size() - 1),
                             [&](Points::Coordinate z) { return is_nonzero(z, disc); });
}

std::uint64_t count_in_torus(const RootSet& roots) {
  std::uint64_t count = 0;
  for (std::size_t i = 0; i < roots.size(); ++i) count += is_in_torus(roots.centre(i), roots.disc(i)) ? 1 : 0;
  return count;
}

/// Follows just as many paths as the mixed volume, and proves their ends.
class ToricCount {
 public:
  ToricCount(const Subproblem& subproblem, const MixedCells& cells)
      : subproblem_(subproblem),
        cells_(cells),
        rows_(subproblem.equations, base_precision),
        dense_(make_dense(subproblem)),
        roots_(subproblem.size(), cells.volume, true),
        escapes_(subproblem.equations) {}

  [[nodiscard]] std::uint64_t count() const { return roots_.size() + escapes_.count(); }
  [[nodiscard]] bool covers_zero() const { return escapes_.are_isolated(); }

  /// Returns whether each path came to an end of its own, so that another round would find nothing new.
  bool track(Random& random, int care, Budget& budget) {
    const int k = subproblem_.size();
    Points points(k);
    std::uint64_t escaping = 0;
    for (const ToricEnd& end : polyhedral_ends(subproblem_.equations, cells_, random, care)) {
      const bool only_lambda_vanishes =
          !end.direction.empty() && end.direction.back() == 1 && std::ranges::count(end.direction, 0) == k - 1;
      if (!end.direction.empty() && !only_lambda_vanishes) {
        escapes_.offer(end, budget);
        ++escaping;
        continue;
      }
      std::vector<Points::Coordinate> point(k + 2, 1);
      for (int j = 0; j < k; ++j) point[j + 1 < k ? j : k + 1] = std::exp(end.logs[j]);
      points.push_back(point);
    }
    prove(points);
    return roots_.size() + escaping >= cells_.volume;
  }

  /// Nothing if a real root cannot be proved again in ball arithmetic.
  [[nodiscard]] std::optional<std::vector<Candidate>> candidates() const {
    std::vector<Candidate> found;
    for (std::size_t i = 0; i < roots_.size(); ++i) {
      if (!roots_.disc(i).real || fails_sign_test(subproblem_, roots_.centre(i), roots_.disc(i))) continue;
      std::optional<BallRoot> root = refine_within(rows_, roots_.centre(i), roots_.disc(i));
      if (!root) return std::nullopt;
      found.push_back({&subproblem_, std::move(*root)});
    }
    return found;
  }

 private:
  void prove(Points& points) {
    Points polished = points;
    const std::vector<Disc> discs = dense_ ? enclose(*dense_, polished) : std::vector<Disc>(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      Disc disc = discs[i];
      if (!disc.proved() || !is_in_torus(polished[i], disc)) {
        const Chart chart = normalise(points[i]);
        const std::optional<BallRoot> root = refine_and_snap(rows_, ChartPoint::from(points[i], chart));
        disc = root ? to_disc(*root, polished[i], rows_.total_degree()) : Disc();
      }
      if (disc.proved() && is_in_torus(polished[i], disc)) roots_.offer(polished[i], disc, 0);
    }
    roots_.settle();
  }

  const Subproblem& subproblem_;
  const MixedCells& cells_;
  BallRows rows_;
  std::optional<DenseSystem> dense_;
  RootSet roots_;
  Escapes escapes_;
};

}  // namespace

Retry by_mixed_volume(Attempt& attempt, Effort effort) {
  const Subproblem& sparse = attempt.scaled_reduced();
  const auto has_term_without_lambda = [](const Row& row) { return std::ranges::count(row, 0, &Term::power) > 0; };
  if (!std::ranges::all_of(sparse.equations, has_term_without_lambda)) return Retry::no;
  const Budgets& budgets = attempt.job().budgets;
  Budget budget(budgets.mixed_cells / (effort == Effort::full ? 1 : 10));
  const std::optional<MixedCells> cells = mixed_cells(exponents_of(sparse.equations), budget);
  if (!cells || cells->volume == 0) return Retry::no;
  if (const RootCount* dense = attempt.count(); dense != nullptr && count_in_torus(dense->roots()) == cells->volume) {
    take_counted_roots(attempt, true);
    return Retry::no;
  }
  ToricCount toric(sparse, *cells);
  Random random(attempt.job().seed, hash_of(attempt.outcome.support));
  Budget for_gaps(budgets.root_gap);
  for (int round = 0; round < polyhedral_rounds && toric.count() < cells->volume; ++round) {
    if (toric.track(random, round, for_gaps)) break;
  }
  std::optional<std::vector<Candidate>> candidates = toric.count() == cells->volume ? toric.candidates() : std::nullopt;
  if (!candidates) return Retry::no;
  if (!toric.covers_zero()) {
    Budget for_zero(budgets.algebra);
    const Solutions zero =
        solve_variety(without_monomial_factors(at_zero(attempt.plain(), attempt.size())), for_zero, Rational(0));
    if (!zero.points.empty()) return Retry::no;
  }
  attempt.outcome.roots = cells->volume;
  attempt.take_candidates(std::move(*candidates), true);
  return Retry::no;
}

}  // namespace paretoeig
