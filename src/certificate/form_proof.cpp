#include "certificate/form_proof.hpp"

#include "bounds/bound_tree.hpp"
#include "certificate/proof_lines.hpp"
#include "copositive/cutting_points.hpp"
#include "exact_values/rows_in_unknowns.hpp"

namespace paretoeig {
namespace {

constexpr int low_point_starts = 40;
/// Exact elimination on more unknowns takes the checker too long.
constexpr int most_eliminated = 150;

/// The form's pure powers, with its largest coefficient for those that it lacks.
HomogeneousForm pure_powers_of(const HomogeneousForm& form) {
  Rational largest = form.coefficients.empty() ? 1 : 0;
  for (const auto& [monomial, coefficient] : form.coefficients)
    largest = std::max({largest, coefficient, -coefficient});
  HomogeneousForm powers = HomogeneousForm::sum_of_powers(form.degree, form.size);
  for (auto& [monomial, coefficient] : powers.coefficients)
    coefficient = form.diagonal(monomial[0]).sign() > 0 ? form.diagonal(monomial[0]) : largest;
  return powers;
}

/// Of A - level·B - N, where N is from the first node of the tree of bounds.
std::optional<Squares> squares_of_matrix(const HomogeneousForm& f, const HomogeneousForm& g, const Support& free,
                                         double level) {
  const RowsInUnknowns rows = RowsInUnknowns::of(Problem::pencil(Form::a_minus_lambda_b, f.tensor(), g.tensor()));
  const std::optional<Quotient> quotient = Quotient::of(rows.system, f.size, free, 1);
  if (!quotient) return std::nullopt;
  Eigen::MatrixXd matrix = quotient->a() - level * quotient->b();
  if (std::optional<Squares> squares = squares_within(matrix)) return squares;
  const BoundTree::Guide guide{[&] { return level; }, [](const Eigen::VectorXd& /*x*/, double /*value*/) {}};
  const std::shared_ptr<const Relaxed> relaxed =
      BoundTree{*quotient}.expand({{}, first_indices(f.size)}, guide, 0).first;
  for (int i = 0; i < f.size && relaxed; ++i) {
    for (int j = 0; j <= i; ++j) {
      if (!free.contains(i) && !free.contains(j) && j < i)
        matrix(j, i) = matrix(i, j) -= std::max(relaxed->n(i, j), 0.0);
    }
  }
  return squares_within(matrix);
}

std::optional<Squares> squares_of_tensor(const HomogeneousForm& f, const HomogeneousForm& g, const Support& free,
                                         double level, double work) {
  const std::unique_ptr<FormBracket> bracket = FormBracket::of(f, g, free);
  if (!bracket) return std::nullopt;
  bracket->tighten(
      [&] {
        const double room = bracket->value() - level;
        return bracket->low() > level || !(room > bracket->noise()) ? -HUGE_VAL : level + room / 1024;
      },
      work);
  return bracket->low() > level ? std::optional(bracket->squares()) : std::nullopt;
}

std::optional<std::string> lines_by_squares(const SignGoal& goal, const HomogeneousForm& f, const HomogeneousForm& g,
                                            double level, double work) {
  const std::optional<Squares> squares =
      f.degree == 2 ? squares_of_matrix(f, g, goal.free, level) : squares_of_tensor(f, g, goal.free, level, work);
  return squares ? lines_of_squares(goal, *squares) : std::nullopt;
}

/// Orthant by orthant. The solver's own subdivision is followed, and the points at which it cuts are noted.
class CutRecorder {
 public:
  explicit CutRecorder(double work) : work_(work), budget_(10 * work) {}

  /// Throws OutOfBudget.
  std::optional<std::string> lines_of(const SignGoal& goal, std::vector<ExactVector> zeros) {
    if (goal.is_plain()) return "";
    budget_.spend(1000 * static_cast<double>(goal.form.coefficients.size()));
    if (goal.free.empty()) return on_orthant(goal, zeros);
    const int j = goal.free.least();
    SignGoal side{goal.form, goal.free - single(j), goal.is_strict};
    const std::optional<std::string> positive = lines_of(side, zeros);
    ExactVector signs(goal.form.size, 1);
    signs[j] = -1;
    side.form = goal.form.scaled(signs);
    for (ExactVector& zero : zeros) zero[j] = -zero[j];
    const std::optional<std::string> negative =
        !positive || side.form.coefficients == goal.form.coefficients ? "" : lines_of(side, zeros);
    return positive && negative ? std::optional(rule_line("sign", {std::to_string(j + 1)}) + *positive + *negative)
                                : std::nullopt;
  }

 private:
  std::optional<std::string> on_orthant(const SignGoal& goal, const std::vector<ExactVector>& zeros) {
    if (const auto known = known_.find(goal.form.coefficients); known != known_.end()) return known->second;
    const std::array rules{std::pair(at_barycentres(), true), std::pair(at_sums_of_pairs(), true),
                           std::pair(at_rational_zeros(zeros), false)};
    for (const std::pair<ChoosePoint, bool>& rule : rules) {
      std::string lines;
      const ChoosePoint noting = [&](const Piece& piece) {
        ExactVector point = rule.first(piece);
        lines += rule_line("cut", {spelled(point), rule.second ? "true" : "false"});
        return point;
      };
      const auto least = within_budget(
          work_, [&](Budget& own) { return sign_by_subdivision(goal.form, {}, noting, rule.second, own); });
      if (least && *least && (*least)->sign >= (goal.is_strict ? 1 : 0)) return known_[goal.form.coefficients] = lines;
      budget_.spend(work_ / 10);
    }
    return std::nullopt;
  }

  double work_;
  Budget budget_;
  std::map<Coefficients, std::string> known_;
};

}  // namespace

std::vector<ExactVector> low_points_of(const HomogeneousForm& form, const Support& free) {
  std::vector<ExactVector> points;
  const std::unique_ptr<FormBracket> bracket = FormBracket::of(form, pure_powers_of(form), free);
  if (!bracket) return points;
  bracket->descend(low_point_starts, [&](const Eigen::VectorXd& x, double value) {
    if (value > bracket->noise()) return;
    const std::vector<ExactVector> near = roundings_of(std::span(x.data(), x.size()));
    const int wanted = value < -bracket->noise() ? -1 : 0;
    const auto found =
        std::ranges::find_if(near, [&](const ExactVector& point) { return form.at(point).sign() <= wanted; });
    if (found != near.end() && std::ranges::count(points, *found) == 0) points.push_back(*found);
  });
  return points;
}

std::optional<std::string> lines_of_sign(const SignGoal& goal, double work) {
  const HomogeneousForm& form = goal.form;
  std::optional<std::string> lines = lines_of_squares(goal, {Eigen::VectorXd::Ones(form.size)});
  const HomogeneousForm powers = pure_powers_of(form);
  if (!lines && form.degree == 2) lines = lines_by_squares(goal, form, powers, 0, work);
  if (!lines && form.degree == 2 && !goal.is_strict && form.size <= most_eliminated) lines = lines_of_elimination(goal);
  if (lines || form.degree == 2) return lines;
  const std::vector<ExactVector> zeros = goal.is_strict ? std::vector<ExactVector>() : low_points_of(form, goal.free);
  for (const double share : {1e-3, 0.03, 1.0}) {
    if (!lines && zeros.empty()) lines = lines_by_squares(goal, form, powers, 0, share * work);
    try {
      if (!lines) lines = CutRecorder(share * work).lines_of(goal, zeros);
    } catch (const OutOfBudget&) {
      lines.reset();
    }
  }
  return lines;
}

std::optional<std::string> lines_of_bound(const HomogeneousForm& f, const HomogeneousForm& g, const Support& free,
                                          const Rational& level, double work) {
  SignGoal goal{f, free};
  for (const auto& [monomial, coefficient] : g.coefficients)
    add_term(goal.form.coefficients, monomial, -level * coefficient);
  std::optional<std::string> lines = lines_of_squares(goal, {Eigen::VectorXd::Ones(f.size)});
  if (!lines) lines = lines_by_squares(goal, f, g, level.to_double(), work);
  // If g is positive only by squares of its own, those of the relaxation are not enough.
  if (!lines && f.degree > 2 && !SignGoal{g, free}.is_plain())
    lines = lines_by_squares(goal, goal.form, pure_powers_of(goal.form), 0, work);
  return lines;
}

}  // namespace paretoeig
