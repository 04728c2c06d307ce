/// For matrices: screening has left a few real roots, and only those are refined.
#include <cmath>

#include "certify/signs/double_double_signs.hpp"
#include "roots/eigensystems.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

/// In the problem's units. With a share below 1, it holds no root but this one: the rest of the radius is far more than
/// the rounding of the centre.
Ball ball_about(const Screened::Root& root, double share, const MatrixPolynomial& matrix) {
  Ball ball = DoubleDouble{root.lambda, root.lambda_rest}.to_ball();
  mag_set_d_lower(arb_radref(ball), share * root.radius);
  arb_mul_2exp_si(ball, ball, matrix.lambda_shift);
  return ball;
}

/// An eigenpair of a smaller support is a root of this one too, if the added rows vanish on it. So it is in every
/// support between, and its zero components would have to be proved zero each time. True only if the root is such a
/// one.
bool is_inherited(const Attempt& attempt, const Screened::Root& root) {
  const Job& job = attempt.job();
  const FaceBasis& own = attempt.face_basis();
  const double largest = std::ranges::max(mapped(root.x, [](double component) { return std::abs(component); }));
  Support vanishing;
  own.basis.for_each([&, component = root.x.begin()](int j) mutable {
    if (std::abs(*component++) < 1e-11 * largest && !own.free.contains(j)) vanishing.insert(j);
  });
  if (vanishing.empty() || !job.reduction.is_simplicial()) return false;
  const Support smaller = attempt.outcome.support - vanishing;
  const FaceBasis face_basis = job.reduction.face_basis(smaller);
  if (face_basis.basis != own.basis - vanishing || meet(face_basis.untested, vanishing)) return false;
  std::optional<std::vector<KnownPairs::Pair>> pairs = job.known_pairs.on(smaller);
  if (!pairs) {
    pairs.emplace();
    for (Finding& finding : solve_support(job, smaller).findings) {
      if (finding.proved) pairs->push_back({std::move(finding.lambda), std::move(finding.strict)});
    }
    job.known_pairs.add(smaller, *pairs);
  }
  return std::ranges::any_of(*pairs, [ball = ball_about(root, 0.99, *job.matrix), &vanishing](const auto& pair) {
    return !meet(pair.strict, vanishing) && arb_contains(ball, pair.lambda) != 0;
  });
}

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
  const Ball allowed = ball_about(root, 0.99, matrix);
  ChartPoint start = ChartPoint::from(point, chart);
  if (!root.x_rests.empty()) {
    const std::vector<int> indices = members(attempt.face_basis().basis);
    for (int j = 0; j < attempt.size(); ++j) {
      arb_mul_2exp_si(acb_realref(start.z[j]), DoubleDouble{root.x[j], root.x_rests[j]}.to_ball(),
                      matrix.unknown_shifts[indices[j]] - scaled.unknown_shifts[j]);
    }
    const ComplexBall largest = start.z[chart.unknown];
    for (ComplexBall& z : start.z) acb_div(z, z, largest, base_precision);
    arb_mul_2exp_si(acb_realref(start.z[chart.unknown]), allowed, -scaled.lambda_shift);
    acb_get_mid(start.z[chart.unknown], start.z[chart.unknown]);
    if (chart.inverted) acb_inv(start.z[chart.unknown], start.z[chart.unknown], base_precision);
    for (ComplexBall& z : start.z) acb_get_mid(z, z);
  }
  std::optional<BallRoot> result = refine(equations, start);
  if (!result && !root.x_rests.empty()) result = refine(BallRows(scaled.equations, 3 * base_precision), start);
  if (!result) return std::nullopt;

  Ball lambda(acb_realref(result->box().z[chart.unknown]));
  if (chart.inverted) arb_inv(lambda, lambda, 2 * base_precision);
  arb_mul_2exp_si(lambda, lambda, scaled.lambda_shift);
  return arb_contains(allowed, lambda) != 0 ? result : std::nullopt;
}

/// Adds the root's eigenpairs, unless it is a matter for ball arithmetic.
bool settles_in_double_double(Attempt& attempt, const Screened::Root& root, std::vector<Finding>& findings) {
  thread_local DoubleDoubleRoot quick;
  std::vector<Finding> own;
  if (!quick.prove(*attempt.job().matrix, attempt.face_basis().basis, root.lambda, root.x)) return false;
  const DoubleDouble off = quick.lambda() + DoubleDouble{-root.lambda, -root.lambda_rest};
  const bool is_the_one = (std::abs(off.high) + off.radius) * DoubleDouble::margin <= root.radius;
  if (!is_the_one ||
      !add_pencil_findings(attempt.job().reduction, *attempt.job().matrix, attempt.face_basis(), quick, own))
    return false;
  findings.insert(findings.end(), std::move_iterator(own.begin()), std::move_iterator(own.end()));
  return true;
}

}  // namespace

void take_screened(Attempt& attempt, const std::vector<Screened::Root>& roots, Solutions exact) {
  attempt.outcome.roots = static_cast<std::uint64_t>(attempt.size()) * attempt.job().matrix->degree;
  const bool tries_double_double = attempt.job().prune && attempt.goal() == Goal::enclosures;
  std::vector<Finding> quick;
  std::vector<Candidate> candidates;
  std::optional<BallRows> equations;
  for (const Screened::Root& root : roots) {
    if (attempt.goal() == Goal::enclosures && !attempt.job().may_need(root.range(*attempt.job().matrix))) continue;
    if (tries_double_double && settles_in_double_double(attempt, root, quick)) continue;
    if (attempt.job().prune && is_inherited(attempt, root)) continue;
    if (!equations) equations.emplace(attempt.scaled().equations, base_precision);
    std::optional<BallRoot> candidate = refined(attempt, *equations, root);
    if (!candidate) return;
    candidates.push_back({&attempt.scaled(), std::move(*candidate)});
  }
  attempt.take_candidates(std::move(candidates), true, std::move(quick), std::move(exact));
  if (attempt.outcome.findings.empty()) return;
  for (const Screened::Root& root : roots) {
    const Ball inner = ball_about(root, 0.49, *attempt.job().matrix);
    for (Finding& finding : attempt.outcome.findings) {
      if (arb_contains(inner, finding.lambda) != 0)
        finding.apart = std::ldexp(root.radius / 4, attempt.job().matrix->lambda_shift);
    }
  }
}

std::vector<Finding> proved_near(const Job& job, const Support& support, double lambda, std::vector<double> x,
                                 bool thorough) {
  const MatrixPolynomial& matrix = *job.matrix;
  Attempt attempt(job, support, Goal::enclosures);
  attempt.face_basis().basis.for_each([&, component = x.begin()](int j) mutable {
    *component = std::ldexp(*component, -matrix.unknown_shifts[j]);
    ++component;
  });
  const Screened::Root root{std::ldexp(lambda, -matrix.lambda_shift), 1e100, std::move(x)};
  if (std::vector<Finding> quick; settles_in_double_double(attempt, root, quick) || !thorough) return quick;
  std::optional<BallRoot> precise = refined(attempt, BallRows(attempt.scaled().equations, base_precision), root);
  if (!precise) return {};
  attempt.take_candidates({{&attempt.scaled(), std::move(*precise)}}, false);
  attempt.decide_candidates(base_precision);
  std::erase_if(attempt.outcome.findings, [](const Finding& finding) { return !finding.proved; });
  return std::move(attempt.outcome.findings);
}

Retry by_screened_roots(Attempt& attempt, Effort /*effort*/) {
  take_screened(attempt, *attempt.screened_roots);
  return Retry::no;
}

Retry by_careful_screening(Attempt& attempt, Effort /*effort*/) {
  const MatrixPolynomial& matrix = *attempt.job().matrix;
  const Support& support = attempt.face_basis().basis;
  const std::vector<Screened> open =
      screen(matrix, std::span(&support, 1), careful_eigensystem(matrix, support), std::span(&attempt.face_basis(), 1));
  if (open.empty() || open[0].roots)
    take_screened(attempt, open.empty() ? std::vector<Screened::Root>() : *open[0].roots);
  return Retry::no;
}

}  // namespace paretoeig
