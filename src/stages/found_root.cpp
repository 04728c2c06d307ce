#include "stages/found_root.hpp"

#include <algorithm>
#include <cmath>

#include "certify/equality/determinants.hpp"
#include "certify/equality/symmetry.hpp"
#include "certify/signs/root_separation.hpp"

namespace paretoeig {

FoundRoot::FoundRoot(const Job& job, const Support& support, const Finding& finding) : job_(job), finding_(finding) {
  const Reduction& reduction = job.reduction;
  const SparseEigenvector& vector = finding.vector;
  const Support basis = reduction.face_basis(support).basis;
  const SparseVector& values = vector.weights.empty() ? vector.x : vector.weights;
  subproblem_ = restrict_to(reduction.system(), basis, first_indices(reduction.indices()) - basis);
  x_ = mapped(members(basis), [&](int j) { return j < values.size() && !reduction.is_condensed() ? values[j] : 0; });
  shows_unknowns_ = reduction.system().size() == reduction.indices() &&
                    (!reduction.faces() || vector.weights.empty()) &&
                    std::ranges::all_of(x_, [](double component) { return std::isnormal(component); });
}

// Each component of a certified finding is within a relative 2^-52 of the exact one (Reduction::Rounded), and so is λ.
// In units in which each ratio is below 2 in size, the exact root is thus within 2^-49 of the start.
bool FoundRoot::is_alone() {
  const double lambda = midpoint(finding_.lambda);
  if (scaled_ || !shows_unknowns_ || !std::isnormal(lambda)) return root_.has_value();
  std::vector<double> point;
  for (const double component : x_) point.push_back(component / x_[0]);
  point.push_back(lambda);
  if (!std::ranges::all_of(point, [](double value) { return std::isnormal(value); })) return false;
  const std::vector<int> shifts = mapped(point, [](double value) { return std::ilogb(value); });
  scaled_ = rescaled(subproblem_, shifts);
  ChartPoint start{{}, std::vector<ComplexBall>(x_.size())};
  for (std::size_t j = 0; j < x_.size(); ++j) {
    const std::size_t place = j == 0 ? x_.size() : j;
    acb_set_d(start.z[j], std::ldexp(point[place], -shifts[place]));
  }
  root_ = refine(BallRows(scaled_->equations, base_precision), start);
  Magnitude rounding;
  mag_set_ui_2exp_si(rounding, 1, -49);
  if (root_ && (!root_->is_within(start, rounding) || mag_cmp_2exp_si(root_->exclusion, -47) < 0)) root_.reset();
  return root_.has_value();
}

bool FoundRoot::is_renumbering_of(const FoundRoot& other) const {
  return are_renumberings(other.subproblem_.equations, other.x_, subproblem_.equations, x_);
}

bool FoundRoot::is_image_of(const FoundRoot& other) {
  return shows_unknowns_ && other.shows_unknowns_ && arb_overlaps(finding_.lambda, other.finding_.lambda) != 0 &&
         is_renumbering_of(other) && is_alone();
}

bool FoundRoot::has_value(const RealAlgebraic& value) {
  if (!is_alone() || !root_ || !scaled_) return false;
  const Polynomial& minimal = value.minimal_polynomial();
  Ball both;
  arb_union(both, finding_.lambda, value.enclosure(base_precision), 2 * base_precision);
  RowSum sum;
  for (int power = 0; power < minimal->length; ++power)
    fmpz_set(fmpq_numref(raw(sum[{Monomial(), power}])), minimal->coeffs + power);
  const System owner({sum});
  Row row = owner.rows()[0];
  for (Term& term : row) term.shift = term.power * scaled_->lambda_shift;
  const auto vanishes = [&](Budget& budget) { return vanishes_at(row, scaled_->equations, *root_, budget); };
  return share_their_root({&minimal}, both) && within_budget(job_.budgets.root_gap, vanishes).value_or(false);
}

}  // namespace paretoeig
