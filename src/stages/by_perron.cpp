/// Where Perron's theorem allows one positive root, proving one is enough.
#include <algorithm>
#include <climits>

#include "certify/existence/krawczyk_double_double.hpp"
#include "certify/signs/double_double_signs.hpp"
#include "roots/positive_root.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

/// Wide numbers take k³ operations of a microsecond for each step.
constexpr int largest_wide = 60;

int binary_size(const Ball& value) { return static_cast<int>(arf_abs_bound_lt_2exp_si(arb_midref(value))); }

/// A root in units in which each of its components is about 1, in the chart of x_0.
struct Start {
  const Subproblem& scaled;
  ChartPoint point;
};

Start in_own_units(Attempt& attempt, const HalfLine& half, const PositiveRoot& root) {
  const int k = attempt.size();
  std::vector<int> shifts(k + 1);
  std::transform(root.x.begin() + 1, root.x.end(), shifts.begin() + 1, binary_size);
  const int shift_size = half.shift.is_zero() ? INT_MIN : binary_size(to_ball(half.shift, 2));
  shifts[k] = arb_is_zero(root.lambda) != 0 ? shift_size : std::max(binary_size(root.lambda), shift_size);
  Start start{attempt.keep(rescaled(attempt.plain(), shifts)), {{}, std::vector<ComplexBall>(k)}};
  for (int j = 0; j < k; ++j) {
    arb_get_mid_arb(acb_realref(start.point.z[j]), j == 0 ? root.lambda : root.x[j]);
    acb_mul_2exp_si(start.point.z[j], start.point.z[j], -shifts[j == 0 ? k : j]);
  }
  return start;
}

/// With a shift, the argument holds on the whole line.
bool is_on(const HalfLine& half, int lambda_sign) { return !half.shift.is_zero() || lambda_sign == half.sign; }

bool settles_in_double_double(Attempt& attempt, const HalfLine& half, const Start& start,
                              std::vector<Finding>& findings) {
  const auto rounded = mapped(start.point.z, [](const ComplexBall& z) { return midpoint(acb_realref(z)); });
  const std::optional<std::vector<DoubleDouble>> point = double_double_point(start.scaled.equations, rounded);
  return point && is_on(half, point->front().sign()) &&
         std::all_of(point->begin() + 1, point->end(), [](const DoubleDouble& x) { return x.sign() > 0; }) &&
         add_positive_finding(attempt.job().reduction, attempt.face_basis(), start.scaled, *point, findings);
}

std::optional<BallRoot> proved_in_balls(const HalfLine& half, const Start& start, slong most_bits) {
  for (slong bits = base_precision; bits <= most_bits; bits *= 2) {
    std::optional<BallRoot> found = refine(BallRows(start.scaled.equations, bits), start.point);
    if (!found) continue;
    const ChartPoint box = found->box();
    const auto is_positive = [](const ComplexBall& z) { return arb_is_positive(acb_realref(z)) != 0; };
    if (is_on(half, proved_sign(acb_realref(box.z[0])).value_or(0)) &&
        std::all_of(box.z.begin() + 1, box.z.end(), is_positive))
      return found;
  }
  return std::nullopt;
}

}  // namespace

bool add_perron_finding(const Job& job, const FaceBasis& face_basis, std::vector<Finding>& findings) {
  thread_local DoubleDoubleRoot root;
  thread_local std::vector<double> x;
  if (!root.recall(*job.matrix, face_basis.basis)) {
    const double lambda = perron_vector(*job.matrix, face_basis.basis, job.metzler.sign_on(face_basis.basis), x);
    const auto is_positive = [](const DoubleDouble& component) { return component.sign() > 0; };
    if (!root.prove(*job.matrix, face_basis.basis, lambda, x, true) || !std::ranges::all_of(root.x(), is_positive))
      return false;
    root.remember();
  }
  return add_pencil_findings(job.reduction, *job.matrix, face_basis, root, findings);
}

Retry by_metzler(Attempt& attempt, Effort /*effort*/) {
  std::vector<Finding> findings;
  if (!add_perron_finding(attempt.job(), attempt.face_basis(), findings)) return Retry::no;
  attempt.outcome.roots = 1;
  attempt.take_candidates({}, true, std::move(findings));
  return Retry::no;
}

Retry by_perron(Attempt& attempt, Effort effort) {
  const std::optional<std::vector<HalfLine>> halves = perron_half_lines(attempt.plain());
  const bool wide = effort == Effort::full;
  if (!halves || (wide && attempt.size() > largest_wide)) return Retry::no;
  std::vector<Candidate> candidates;
  std::vector<Finding> quick;
  for (const HalfLine& half : *halves) {
    const std::optional<PositiveRoot> root = positive_root(attempt.plain().equations, half, wide);
    if (!root) return Retry::yes;
    const Start start = in_own_units(attempt, half, *root);
    if (attempt.goal() == Goal::enclosures && settles_in_double_double(attempt, half, start, quick)) continue;
    std::optional<BallRoot> found = proved_in_balls(half, start, wide ? 2 * wide_bits : 4 * base_precision);
    if (!found) return Retry::yes;
    candidates.push_back({&start.scaled, std::move(*found)});
  }
  attempt.outcome.roots = halves->size();
  attempt.take_candidates(std::move(candidates), true, std::move(quick));
  return Retry::no;
}

}  // namespace paretoeig
