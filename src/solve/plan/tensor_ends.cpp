#include "solve/plan/tensor_ends.hpp"

#include "bounds/form_bracket.hpp"
#include "certify/signs/sign_test.hpp"
#include "problem/cone/cone_unknowns.hpp"
#include "problem/data/terms.hpp"
#include "problem/reduction/reduction.hpp"
#include "problem/rows/monomial_table.hpp"

namespace paretoeig {
namespace {

/// Past this many, no relaxation would fit into memory.
constexpr double most_bounded_monomials = 1e6;

/// The form of the term in λ. A Z-problem has one only at an even order.
HomogeneousForm form_in_lambda(const Problem& problem) {
  if (problem.z_sign() == 0) return HomogeneousForm::of(term_of(problem, 1));
  const HomogeneousForm squares = HomogeneousForm::sum_of_powers(2, problem.dimension());
  HomogeneousForm form = squares * problem.z_sign();
  while (form.degree < problem.order()) form = form * squares;
  return form;
}

class EndFinder {
 public:
  EndFinder(const Problem& problem, const Question& question) : problem_(problem), question_(question) {
    if (problem.degree() != 1 || (problem.z_sign() != 0 && problem.order() % 2 == 1) ||
        count_monomials(std::max(problem.indices(), problem.dimension()), problem.order()) > most_bounded_monomials)
      return;
    if (unknowns_ = ConeUnknowns::of(problem); !unknowns_) return;
    // With T_1 = s B, xᵀ(T_0 + λ T_1)x^(m-1) = 0 says that λ is the quotient of the forms of -s T_0 and B.
    const HomogeneousForm lead = unknowns_->in_unknowns(form_in_lambda(problem));
    const int s = lead.diagonal(0).sign() > 0 ? 1 : -1;
    const int sign = question.smallest ? -s : s;
    forms_ = FormBracket::of(unknowns_->in_unknowns(HomogeneousForm::of(term_of(problem, 0))) * sign, lead * s,
                             unknowns_->free);
    const auto is_symmetric = [](const auto& term) { return term.second.is_symmetric(); };
    const auto [low, high] = question.between.value_or(Window());
    wants_minimisers_ =
        sign > 0 && !(question.smallest ? low : high) && std::ranges::all_of(problem.terms(), is_symmetric);
  }

  void tighten(double work, Monitor& monitor) {
    const auto wanted = [&] {
      const Interval own = turned(bracket(), question_);
      if (std::isfinite(own.high - own.low)) monitor.set_bracket(own.low, own.high);
      // An eigenpair's value may lie a little past that of the point.
      const double high = forms_->high();
      const double gap = std::max(question_.abs_gap.value_or(0), question_.gap.value_or(0) * std::abs(high));
      return std::min(high - gap * (wants_minimisers_ ? 0.99 : 0.5),
                      std::nextafter(asked_values(question_, true).high, HUGE_VAL));
    };
    if (forms_) forms_->tighten(wanted, work);
  }

  /// Without an eigenpair.
  [[nodiscard]] Interval bracket() const {
    if (!forms_) return {-HUGE_VAL, HUGE_VAL};
    const bool is_asked = wants_minimisers_ && forms_->high() <= asked_values(question_, false).high;
    return {std::max(forms_->low(), asked_values(question_, true).low), is_asked ? forms_->high() : HUGE_VAL};
  }

  [[nodiscard]] TensorEnds ends() const {
    TensorEnds ends{bracket()};
    if (!forms_ || std::isinf(forms_->high())) return ends;
    Reduction reduction(problem_.with_free({}), unknowns_->faces);
    reduction.prepare_cone();
    const Eigen::VectorXd x = forms_->point();
    Support support = unknowns_->free | reduction.lines();
    for (int i = 0; i < x.size(); ++i) {
      if (x[i] != 0) support.insert(i);
    }
    if (std::optional<Finding> pair = proved_near(reduction, support, x)) {
      const Interval value = turned(enclosure_of(pair->lambda), question_);
      const Interval asked = asked_values(question_, false);
      if (value.low <= ends.bracket.high && value.low >= asked.low && value.high <= asked.high)
        return {{std::min(ends.bracket.low, value.low), value.high}, std::move(pair)};
    }
    if (std::isinf(ends.bracket.high)) return ends;
    const double value = std::clamp(forms_->value(), ends.bracket.low, ends.bracket.high);
    const Ball lambda = to_ball(turned({value, value}, question_).low, base_precision);
    const Support basis = support & first_indices(static_cast<int>(x.size()));
    const auto components = mapped(members(basis), [&](int j) { return to_ball(x[j], base_precision); });
    const Eigenvector vector =
        reduction.eigenvector(support, basis, lambda, components, forms_->rising(), base_precision).vector;
    ends.pair = {.lambda = lambda, .vector = SparseEigenvector::of(vector), .proved = false};
    return ends;
  }

 private:
  /// The eigenpair at a regular root near the point, if its signs are clear.
  [[nodiscard]] std::optional<Finding> proved_near(const Reduction& reduction, const Support& support,
                                                   const Eigen::VectorXd& x) const {
    const FaceBasis face_basis = unknowns_->faces ? reduction.face_basis(unknowns_->faces->closure(support))
                                                  : FaceBasis{support, unknowns_->free};
    if (face_basis.facet_inequalities || !is_subset(face_basis.basis, support)) return std::nullopt;
    const Eigen::VectorXd own = x(members(face_basis.basis));
    const double lambda = turned({forms_->value(), forms_->value()}, question_).low;
    std::vector<int> shifts(own.size() + 1);
    shifts.back() = std::abs(lambda) > 1 ? std::ilogb(lambda) : 0;
    const Subproblem subproblem = rescaled(restrict_to(reduction.system(), face_basis), shifts);
    ChartPoint start{{}, std::vector<ComplexBall>(own.size())};
    own.cwiseAbs().maxCoeff(&start.chart.unknown);
    for (int j = 0; j < own.size(); ++j)
      acb_set_d(start.z[j],
                j == start.chart.unknown ? std::ldexp(lambda, -shifts.back()) : own[j] / own[start.chart.unknown]);
    const std::optional<BallRoot> root = refine(BallRows(subproblem.equations, base_precision), start);
    if (!root) return std::nullopt;
    const Decision decision =
        decide(subproblem, *root, base_precision, base_precision, own[start.chart.unknown] > 0 ? 1 : -1);
    if (decision.verdict != Verdict::yes || !std::isnormal(midpoint(decision.solution->lambda))) return std::nullopt;
    const Solution& solution = *decision.solution;
    const auto [vector, is_sharp] =
        reduction.eigenvector(support, face_basis.basis, solution.lambda, solution.x, solution.strict, base_precision);
    return Finding{.lambda = solution.lambda, .vector = SparseEigenvector::of(vector), .strict = solution.strict};
  }

  const Problem& problem_;
  const Question& question_;
  std::optional<ConeUnknowns> unknowns_;
  std::unique_ptr<FormBracket> forms_;
  bool wants_minimisers_ = false;
};

}  // namespace

Interval asked_values(const Question& question, bool outwards) {
  const auto end = [&](const std::optional<Rational>& exact, double side) {
    const double rounded = exact ? exact->to_double() : side;
    return !exact || (std::isfinite(rounded) && *exact == rounded) ? rounded
                                                                   : std::nextafter(rounded, outwards ? side : -side);
  };
  const auto [low, high] = question.between.value_or(Window());
  return turned({end(low, -HUGE_VAL), end(high, HUGE_VAL)}, question);
}

bool keeps_gap(const Interval& bracket, const Question& question) {
  const double width = (bracket.high - bracket.low) * (1 + 1e-15);
  return std::isfinite(width) &&
         (width <= question.abs_gap.value_or(0) ||
          width <= question.gap.value_or(0) * std::max(std::abs(bracket.low), std::abs(bracket.high)));
}

TensorEnds find_tensor_ends(const Problem& problem, const Question& question, double work, Monitor& monitor) {
  const CancellationScope summing_up(monitor, CancellationScope::When::after_grace);
  TensorEnds ends;
  unless_stopped([&] {
    EndFinder finder(problem, question);
    unless_stopped([&] {
      const CancellationScope working(
          monitor, monitor.was_stopped() ? CancellationScope::When::after_grace : CancellationScope::When::at_once);
      finder.tighten(work, monitor);
    });
    ends = finder.ends();
  });
  return ends;
}

}  // namespace paretoeig
