#include "stages/stage.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

#include "certify/signs/sign_test.hpp"

namespace paretoeig {
namespace {

using Point = std::span<Points::Coordinate>;

constexpr slong fine_bits = 1024;
constexpr slong tolerance_bits = 70;
/// At a root of multiplicity p the iteration gains about 1.4/p bits a step.
constexpr int most_fine_steps = 1500;
constexpr int most_coarse_steps = 100;
/// What double precision may leave of a residual, or of a sign, at a singular solution.
constexpr double coarse_residual = 1e-11;
constexpr double coarse_sign = 1e-4;
/// A multiple root is found only to a root of the rounding error, so points this near a singular one stand for it.
constexpr double singular_blur = 3e-3;
constexpr double regular_blur = 1e-7;
constexpr int most_vectors_of_a_continuum = 3;
constexpr int most_singular_values = 24;

/// The value of a row, whose gradient is added to `gradient`. As in BallRows, but in doubles.
double evaluate(const Row& row, Point point, Chart chart, Eigen::Ref<Eigen::VectorXd> gradient) {
  const int d = degree_in_lambda(row);
  const double s = point[point.size() - (chart.inverted ? 2 : 1)].real();
  const auto product = [&](const Monomial& monomial) {
    double value = 1;
    for (const int unknown : monomial) value *= point[unknown].real();
    return value;
  };
  double value = 0;
  for (const Term& term : row) {
    const int p = chart.inverted ? d - term.power : term.power;
    const double lower = term.rounded() * std::pow(s, std::max(p - 1, 0));
    const double factor = p > 0 ? lower * s : lower;
    value += factor * product(term.monomial);
    gradient(chart.unknown) += p * lower * product(term.monomial);
    for (const int unknown : term.monomial) {
      if (unknown != chart.unknown) gradient(unknown) += factor * product(term.monomial.over(unknown));
    }
  }
  return chart.inverted && d % 2 == 1 && s < 0 ? (gradient *= -1, -value) : value;
}

/// Moves a seed to a nearby solution, if there is one that may pass the sign test.
bool move_to_solution(const Subproblem& subproblem, Point point) {
  const int k = subproblem.size();
  Eigen::VectorXd values(k);
  Eigen::MatrixXd gradients(k, k);
  Chart chart;
  for (int step = 0; step < most_coarse_steps; ++step) {
    chart = normalise(point);
    gradients.setZero();
    for (int i = 0; i < k; ++i) values(i) = evaluate(subproblem.equations[i], point, chart, gradients.col(i));
    if (!(values.norm() > 1e-15)) break;
    Eigen::MatrixXd normal = gradients.lazyProduct(gradients.transpose());
    normal.diagonal().array() += values.squaredNorm() + 1e-15 * normal.trace();
    const Eigen::VectorXd change = normal.ldlt().solve(gradients.lazyProduct(values));
    for (int j = 0; j < k; ++j) point[j != chart.unknown ? j : k + (chart.inverted ? 0 : 1)] -= change(j);
  }
  const auto fails = [&](const Row& row) { return evaluate(row, point, chart, gradients.col(0)) < -coarse_sign; };
  return values.norm() < coarse_residual &&
         std::none_of(point.begin(), point.begin() + k, [](auto z) { return z.real() < -coarse_sign; }) &&
         std::none_of(subproblem.inequalities.begin(), subproblem.inequalities.end(), fails);
}

/// The same iteration in high precision. Returns a box of the tolerance's size about the limit, if that is a solution.
std::optional<ChartPoint> converge(const BallRows& equations, ChartPoint point, double step_cost, Budget& budget) {
  const slong k = equations.size();
  BallMatrix values(k, 1);
  BallMatrix jacobian(k, k);
  BallMatrix transposed(k, k);
  BallMatrix normal(k, k);
  BallMatrix right(k, 1);
  BallMatrix change(k, 1);
  Magnitude residual;
  Magnitude length;
  ComplexBall damping;
  for (int step = 0; step < most_fine_steps; ++step) {
    budget.spend(step_cost);
    equations.evaluate(point, values, jacobian);
    acb_mat_bound_inf_norm(residual, values);
    if (mag_cmp_2exp_si(residual, -20) > 0) break;
    acb_mat_transpose(transposed, jacobian);
    acb_mat_approx_mul(normal, transposed, jacobian, fine_bits);
    acb_mat_approx_mul(right, transposed, values, fine_bits);
    arf_set_mag(arb_midref(acb_realref(damping)), residual);
    for (slong j = 0; j < k; ++j) acb_addmul(normal(j, j), damping, damping, fine_bits);
    const bool solved = mag_cmp_2exp_si(residual, -fine_bits * 7 / 16) < 0;
    if (!solved && acb_mat_approx_solve(change, normal, right, fine_bits) == 0) break;
    acb_mat_get_mid(change, change);
    acb_mat_bound_inf_norm(length, change);
    if (solved || mag_cmp_2exp_si(length, -tolerance_bits - 16) < 0) {
      if (mag_cmp_2exp_si(residual, -tolerance_bits - 10) > 0) break;
      // A very flat root is solved before its steps are short, and is then known less well.
      mag_mul_2exp_si(length, length, 6);
      for (ComplexBall& z : point.z) {
        arb_add_error_2exp_si(acb_realref(z), -tolerance_bits);
        if (mag_cmp_2exp_si(length, -fine_bits / 6) > 0 && step > 32) arb_add_error_mag(acb_realref(z), length);
      }
      return point;
    }
    for (slong j = 0; j < k; ++j) point.subtract(j, change(j), fine_bits);
  }
  return std::nullopt;
}

/// Distances in x and in λ that do not depend on the chart.
std::pair<double, double> distances(std::span<const Points::Coordinate> a, std::span<const Points::Coordinate> b) {
  const std::size_t k = a.size() - 2;
  double in_x = 0;
  for (std::size_t j = 0; j < k; ++j) in_x = std::max(in_x, std::abs(a[j] - b[j]));
  return {in_x, std::abs(a[k] * b[k + 1] - a[k + 1] * b[k])};
}

class Polisher {
 public:
  Polisher(const Subproblem& subproblem, Budget& budget)
      : subproblem_(subproblem), equations_(subproblem.equations, fine_bits), budget_(budget) {
    for (const Row& row : subproblem.equations) step_cost_ += 1500.0 * static_cast<double>(row.size());
    step_cost_ += 300 * std::pow(subproblem.size(), 3);
  }

  void polish(Point point) {
    const Chart chart = normalise(point);
    if (is_known(point)) return;
    std::optional<ChartPoint> box = converge(equations_, ChartPoint::from(point, chart), step_cost_, budget_);
    Visit visit{{point.begin(), point.end()}};
    if (box) {
      ChartPoint centre = *box;
      for (ComplexBall& z : centre.z) acb_get_mid(z, z);
      const std::optional<BallRoot> root = refine(equations_, centre);
      Decision decision =
          root ? decide(subproblem_, *root, fine_bits, fine_bits) : decide_on_box(subproblem_, *box, fine_bits);
      centre.round_into(point);
      normalise(point);  // the iteration may have left the chart of the largest coordinates
      visit.regular = root.has_value();
      visit.passes = decision.solution.has_value();
      if (decision.solution && !is_known(point) && !is_listed(*decision.solution)) {
        decision.solution->proved = root && decision.verdict == Verdict::yes;
        decision.solution->isolated = visit.regular;
        found_.points.push_back(std::move(*decision.solution));
      }
      visits_.push_back({{point.begin(), point.end()}, visit.regular, visit.passes});
    }
    if (!visit.regular) visits_.push_back(std::move(visit));
  }

  Solutions finish() {
    int singular_values = 0;
    for (Solution& solution : found_.points) {
      const auto same_value = [&](const Solution& other) { return arb_overlaps(solution.lambda, other.lambda) != 0; };
      if (solution.isolated) continue;
      singular_values += &*std::find_if(found_.points.begin(), found_.points.end(), same_value) == &solution ? 1 : 0;
      solution.isolated = std::count_if(found_.points.begin(), found_.points.end(), same_value) == 1;
    }
    found_.lambda_varies = singular_values > most_singular_values;
    if (found_.lambda_varies) found_.points.clear();
    return std::move(found_);
  }

 private:
  struct Visit {
    std::vector<Points::Coordinate> point;
    bool regular = false;
    bool passes = false;
  };

  /// Whether the boxes meet, whatever their charts were.
  [[nodiscard]] bool is_listed(const Solution& solution) const {
    return std::any_of(found_.points.begin(), found_.points.end(), [&](const Solution& other) {
      bool same = arb_overlaps(solution.lambda, other.lambda) != 0;
      Ball cross;
      for (std::size_t j = 1; same && j < solution.x.size(); ++j) {
        arb_mul(cross, solution.x[j], other.x[0], fine_bits);
        arb_submul(cross, solution.x[0], other.x[j], fine_bits);
        same = arb_contains_zero(cross) != 0;
      }
      return same;
    });
  }

  [[nodiscard]] bool is_known(Point point) const {
    int at_this_value = 0;
    for (const Visit& visit : visits_) {
      const auto [in_x, in_lambda] = distances(visit.point, point);
      if (std::max(in_x, in_lambda) < (visit.regular ? regular_blur : singular_blur)) return true;
      at_this_value += !visit.regular && visit.passes && in_lambda < regular_blur ? 1 : 0;
    }
    return at_this_value >= 2 * most_vectors_of_a_continuum;
  }

  const Subproblem& subproblem_;
  BallRows equations_;
  Budget& budget_;
  double step_cost_ = 0;
  std::vector<Visit> visits_;
  Solutions found_;
};

}  // namespace

Solutions approximate_solutions(const Subproblem& subproblem, Points seeds, Budget& budget) {
  Polisher polisher(subproblem, budget);
  for (std::size_t i = 0; i < seeds.size(); ++i) {
    budget.spend(1e5);
    if (move_to_solution(subproblem, seeds[i])) polisher.polish(seeds[i]);
  }
  return polisher.finish();
}

}  // namespace paretoeig
