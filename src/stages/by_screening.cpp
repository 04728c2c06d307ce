/// For matrices: screening has left a few real roots, and only those are refined.
#include <cmath>

#include "certify/signs/double_double_signs.hpp"
#include "roots/eigensystems.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

/// The root in the support's own scaling. Nothing unless it is proved to be the one that screening meant.
std::optional<BallRoot> refined(Attempt& attempt, const BallRows& equations, const Screened::Root& root) {
  const MatrixPolynomial& matrix = *attempt.job().matrix;
  const Subproblem& scaled = attempt.scaled();
  const int shift = matrix.lambda_shift - scaled.lambda_shift;
  std::vector<Points::Coordinate> point;
  attempt.face_basis().basis.for_each([&](int index) {
    point.emplace_back(
        std::ldexp(root.x[point.size()], matrix.unknown_shifts[index] - scaled.unknown_shifts[point.size()]));
  });
  point.insert(point.end(), {1, std::ldexp(root.lambda, shift)});
  const Chart chart = normalise(point);
  std::optional<BallRoot> result = refine(equations, ChartPoint::from(point, chart));
  if (!result) return std::nullopt;
  Ball lambda(acb_realref(result->box().z[chart.unknown]));
  if (chart.inverted) arb_inv(lambda, lambda, base_precision);
  arb_mul_2exp_si(lambda, lambda, -shift);
  Ball allowed;
  arb_set_d(allowed, root.lambda);
  mag_set_d_lower(arb_radref(allowed), root.radius);
  return arb_contains(allowed, lambda) != 0 ? result : std::nullopt;
}

/// Adds the root's eigenpairs, unless it is a matter for ball arithmetic.
bool settles_in_double_double(Attempt& attempt, const Screened::Root& root, std::vector<Finding>& findings) {
  thread_local DoubleDoubleRoot quick;
  std::vector<Finding> own;
  if (!quick.prove(*attempt.job().matrix, attempt.face_basis().basis, root.lambda, root.x)) return false;
  const DoubleDouble off = quick.lambda() + DoubleDouble{-root.lambda};
  const bool is_the_one = (std::abs(off.high) + off.radius) * DoubleDouble::margin <= root.radius;
  if (!is_the_one ||
      !add_pencil_findings(attempt.job().reduction, *attempt.job().matrix, attempt.face_basis(), quick, own))
    return false;
  findings.insert(findings.end(), std::move_iterator(own.begin()), std::move_iterator(own.end()));
  return true;
}

Retry take(Attempt& attempt, const std::vector<Screened::Root>& roots) {
  attempt.outcome.roots = static_cast<std::uint64_t>(attempt.size()) * attempt.job().matrix->degree;
  const bool tries_double_double = attempt.job().prune && attempt.goal() == Goal::enclosures;
  std::vector<Finding> quick;
  std::vector<Candidate> candidates;
  std::optional<BallRows> equations;
  for (const Screened::Root& root : roots) {
    if (attempt.goal() == Goal::enclosures && !attempt.job().may_need(root.range(*attempt.job().matrix))) continue;
    if (tries_double_double && settles_in_double_double(attempt, root, quick)) continue;
    if (!equations) equations.emplace(attempt.scaled().equations, base_precision);
    std::optional<BallRoot> candidate = refined(attempt, *equations, root);
    if (!candidate) return Retry::no;
    candidates.push_back({&attempt.scaled(), std::move(*candidate)});
  }
  attempt.take_candidates(std::move(candidates), true, std::move(quick));
  return Retry::no;
}

}  // namespace

Retry by_screened_roots(Attempt& attempt, Effort /*effort*/) { return take(attempt, *attempt.screened_roots); }

Retry by_careful_screening(Attempt& attempt, Effort /*effort*/) {
  const MatrixPolynomial& matrix = *attempt.job().matrix;
  const Support& support = attempt.face_basis().basis;
  const std::vector<Screened> open =
      screen(matrix, std::span(&support, 1), careful_eigensystem(matrix, support), std::span(&attempt.face_basis(), 1));
  if (!open.empty() && !open[0].roots) return Retry::no;
  return take(attempt, open.empty() ? std::vector<Screened::Root>() : *open[0].roots);
}

}  // namespace paretoeig
