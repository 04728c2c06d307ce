/// The certificate of a verdict on copositivity.
#include "certificate/form_proof.hpp"
#include "certificate/heading.hpp"
#include "certificate/size_limit.hpp"
#include "certificate/tree.hpp"
#include "copositive/cutting_points.hpp"
#include "problem/data/terms.hpp"

namespace paretoeig {
namespace {

/// In nanoseconds, for each method.
constexpr double verdict_work = 2e10;

/// The rows of the checker's rule `spectrum`.
RowsInUnknowns gradient_rows(const SignGoal& goal) {
  const Tensor identity = Tensor::identity(goal.form.degree, goal.form.size);
  return RowsInUnknowns::of(
      Problem::pencil(Form::a_minus_lambda_b, goal.form.tensor(), identity).with_free(members(goal.free)));
}

/// One at which the form has this sign.
std::optional<ExactVector> point_with_sign(int sign, const SignGoal& goal, const RowsInUnknowns& rows,
                                           const Copositivity& answer) {
  const auto fits = [&](const std::optional<ExactVector>& y) {
    return y && *y != ExactVector(y->size()) &&
           !rows.whole.signed_ones.any_of([&](int i) { return (*y)[i].sign() < 0; }) && goal.form.at(*y).sign() == sign;
  };
  std::vector<ExactVector> points = answer.witness.empty() ? std::vector<ExactVector>() : roundings_of(answer.witness);
  if (!answer.exact_witness.empty()) points.push_back(answer.exact_witness);
  for (const ExactVector& x : points) {
    if (std::optional<ExactVector> y = unknowns_at(rows, x); fits(y)) return y;
  }
  for (const ExactVector& y : low_points_of(goal.form, goal.free)) {
    if (fits(y)) return y;
  }
  if (goal.form.degree > 2 || sign < 0) return std::nullopt;
  // A zero of a copositive matrix is an eigenvector for 0.
  const RowsInUnknowns gradient = gradient_rows(goal);
  const std::optional<PolynomialRow> x = LinearRows(gradient).eigenvector(gradient.whole, sign_of_constant);
  return x ? std::optional(constants_of(*x)) : std::nullopt;
}

void prove_sign(const SignGoal& goal, bool is_certified, ProofLines& out) {
  if (goal.is_plain()) return;
  std::optional<std::string> lines;
  if (!out.works_out([&] { lines = lines_of_sign(goal, verdict_work); })) return;
  if (lines) return out.write(*lines);
  if (goal.form.degree % 2 == 1 && !goal.free.empty()) return out.assume("no rule settles this form");
  const RowsInUnknowns gradient = gradient_rows(goal);
  LinearRows linear(gradient);
  const ExtendedReal zero(0.0);
  Witnessed listed{.is_certified = is_certified};
  if (!goal.is_strict) listed.spans = {{zero, zero}};
  if (!goal.is_strict && goal.form.degree > 2) listed.inexact = {{0, 0}};
  out.write(rule_line("spectrum"));
  CertificateTree(linear, listed, out).prove({gradient.whole, {ExtendedReal(-HUGE_VAL), zero}, 1});
}

}  // namespace

CertificateSummary write_certificate(const std::filesystem::path& file, const Problem& form, const Copositivity& answer,
                                     const SolveOptions& options) {
  const Environment environment;
  check_size_for_certificate(form);
  if (answer.verdict == Copositive::unknown) throw InputError("there is no verdict to be proved");
  Problem problem =
      Problem::pencil(Form::a_minus_lambda_b, term_of(form, 0), Tensor::identity(form.order(), form.dimension()));
  problem = form.generators().empty() ? problem.with_free(form.free_variables()) : problem.with_cone(form.generators());
  problem = form.names().empty() ? problem : problem.with_names(form.names());
  ProofLines out(file, options);
  const RowsInUnknowns rows = RowsInUnknowns::of(problem);
  write_heading(out, problem, rows, fmt::format(R"("verdict": "{}")", to_string(answer.verdict)));
  const SignGoal goal{rows.form(0), rows.whole.free, answer.verdict == Copositive::strictly};
  std::optional<ExactVector> point;
  if (!goal.is_strict &&
      out.works_out([&] { point = point_with_sign(answer.verdict == Copositive::no ? -1 : 0, goal, rows, answer); }))
    point ? out.write(rule_line("point", {spelled(*point)})) : out.assume("no rational point with that sign was found");
  if (answer.verdict != Copositive::no) prove_sign(goal, answer.status == Status::certified, out);
  return out.finish();
}

}  // namespace paretoeig
