/// For matrices that screening in doubles has left open: they are ill-conditioned or sparse, have a singular leading
/// term, or have roots that coincide, or would but for the rounding of the data.
#include "algebra/facets.hpp"
#include "arithmetic/power_sum.hpp"
#include "certify/counting/clusters.hpp"
#include "certify/exact/linear.hpp"
#include "certify/subdivision/bernstein.hpp"
#include "roots/eigensystems.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

constexpr int most_refinements = 3;
/// Double-double arithmetic gets little further.
constexpr double finest_radius = 1e-27;
/// Any number will do that is no root.
constexpr double arbitrary_shift = -0.7734375;

/// Whether a Farkas certificate shows that no x ≥ 0 passes at any λ of the ball.
bool is_infeasible_at(const Attempt& attempt, std::span<const int> indices, const DoubleDouble& lambda) {
  const MatrixPolynomial& matrix = *attempt.job().matrix;
  const FaceBasis& face_basis = attempt.face_basis();
  if (!face_basis.free.empty()) return false;
  std::vector<int> rows(indices.begin(), indices.end());
  (first_indices(matrix.size) - face_basis.basis - face_basis.untested).for_each([&](int i) { rows.push_back(i); });
  Eigen::MatrixXd columns(rows.size(), indices.size());
  double error = DoubleDouble::underflow;
  std::vector<DoubleDouble> row;
  for (Eigen::Index i = 0; i < columns.rows(); ++i) {
    evaluate_row(matrix, rows[i], indices, lambda, row);
    for (Eigen::Index j = 0; j < columns.cols(); ++j) {
      columns(i, j) = row[j].high;
      error = larger_bound(error, 2 * (row[j].radius + std::abs(row[j].low)));
    }
  }
  return has_farkas_certificate(columns, attempt.size(), error);
}

/// The dimension of the kernel of the equations at λ, or without one of their leading term. So many roots lie there.
int nullity(Attempt& attempt, const std::optional<Rational>& lambda) {
  const int k = attempt.size();
  RationalRows rows(k, std::vector<Rational>(k));
  for (int i = 0; i < k; ++i) {
    for (const Term& term : attempt.plain().equations[i]) {
      Rational value = lambda || term.power == attempt.job().matrix->degree ? *term.exact : 0;
      for (int p = 0; lambda && p < term.power; ++p) value *= *lambda;
      rows[i][*term.monomial.begin()] += value;
    }
  }
  return k - static_cast<int>(reduce_rows(rows).size());
}

bool holds(const DoubleDouble& ball, const Rational& value) {
  const Rational offset = value - ball.high - ball.low;
  return offset * offset.sign() <= ball.radius;
}

/// Adds the eigenpairs of a cluster that is one multiple root, at a rational λ or at infinity. False for any other,
/// unless it is proved to have none.
bool settles_cluster(Attempt& attempt, const Linearisation& pencil, const FineDiscs::Cluster& cluster,
                     Solutions& exact) {
  if (pencil.shift && cluster.theta.sign() == 0)
    return holds(cluster.theta, 0) && nullity(attempt, {}) == cluster.roots;
  const DoubleDouble scaled = pencil.lambda_of(cluster.theta);
  if (is_infeasible_at(attempt, pencil.indices, scaled)) return true;
  const Rational unit = power_of_two(attempt.job().matrix->lambda_shift);
  Ball ball = scaled.to_ball();
  arb_mul_2exp_si(ball, ball, attempt.job().matrix->lambda_shift);
  const Rational lambda = simplest_in(ball);
  const bool is_within =
      pencil.shift ? lambda != unit * *pencil.shift && holds(cluster.theta, unit / (unit * *pencil.shift - lambda))
                   : holds(cluster.theta, lambda / unit);
  if (!is_within || nullity(attempt, lambda) != cluster.roots) return false;
  Budget budget(attempt.job().budgets.linear_algebra);
  std::ranges::move(solve_linear_at(attempt.reduced(), RealAlgebraic(lambda), budget).points,
                    std::back_inserter(exact.points));
  return true;
}

/// Refines the basis until the discs are apart, or shrink no further.
std::optional<FineDiscs::Result> screened(const Attempt& attempt, const Linearisation& pencil, Eigenbasis basis) {
  double last = HUGE_VAL;
  for (int refinements = 0;; ++refinements) {
    const FineDiscs discs(pencil, basis);
    if (!(discs.radius() < last)) return std::nullopt;
    FineDiscs::Result result = discs.screen(*attempt.job().matrix, attempt.face_basis());
    const auto is_clear = [&](const Screened::Root& root) { return root.radius > 1e9 * discs.radius(); };
    if ((result.clusters.empty() && std::ranges::all_of(result.roots, is_clear)) || discs.radius() < finest_radius ||
        discs.radius() > 1e-4 * last || refinements == most_refinements)
      return result;
    last = discs.radius();
    refine_eigenbasis(basis, discs.error());
  }
}

}  // namespace

Retry by_fine_screening(Attempt& attempt, Effort /*effort*/) {
  const MatrixPolynomial& matrix = *attempt.job().matrix;
  const Support& support = attempt.face_basis().basis;
  const auto weights =
      mapped(members(support), [&](int i) { return std::ldexp(1.0, matrix.unknown_shifts[i] - matrix.row_shifts[i]); });
  for (const std::optional<double> shift : {std::optional<double>(), std::optional(arbitrary_shift)}) {
    const Linearisation pencil(matrix, support, shift);
    std::optional<Eigenbasis> basis = approximate_eigenbasis(pencil, weights);
    const std::optional<FineDiscs::Result> result = basis ? screened(attempt, pencil, std::move(*basis)) : std::nullopt;
    if (!result) continue;
    Solutions exact;
    const auto settles = [&](const FineDiscs::Cluster& cluster) {
      return settles_cluster(attempt, pencil, cluster, exact);
    };
    if (std::ranges::all_of(result->clusters, settles)) take_screened(attempt, result->roots, std::move(exact));
    break;
  }
  return Retry::no;
}

}  // namespace paretoeig
