#include "solve/plan/bracketing.hpp"

#include "solve/tasks/costs.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

/// What the tree may take before another route is preferred, and what that one may then be expected to take.
constexpr double trial_seconds = 4;
constexpr double longest_preferred = 300;
constexpr double trial_quantum = 1e8;
/// Up to this size, ball arithmetic proves an eigenpair in less time than the bracket took.
constexpr int largest_thorough = 40;

/// Up to this size, it costs little to see first whether signs and structure leave few supports.
constexpr int largest_sampled = 80;

/// A tensor's bracket is made no narrower than this, unless the question has a gap.
constexpr double unasked_gap = 1e-4;

/// About what a relaxation without a gap takes.
double relaxation_seconds(double n) { return 2e-3 + 1e-7 * n * n * n; }

}  // namespace

bool Bracketing::applies() const {
  return cutoff_ && cutoff_->direction() != 0 && cutoff_->count() == 1 && options_.method != Method::enumerate &&
         problem_.degree() == 1 && std::max(problem_.indices(), problem_.dimension()) <= largest_asked;
}

void Bracketing::bound_tensor(double seconds) {
  Question question = options_.question;
  if (!question.allows_gap()) question.gap = unasked_gap;
  TensorEnds ends = find_tensor_ends(problem_, question, 1e9 * seconds, monitor_);
  has_tensor_ends_ = true;
  low_ = ends.bracket.low;
  high_ = ends.bracket.high;
  if (ends.pair && (ends.pair->proved || options_.question.allows_gap())) pair_ = std::move(ends.pair);
  if (std::isfinite(high_)) cutoff_->note(turned({high_, high_}), false);
  is_answer_ = low_ > asked(true).high || (options_.question.allows_gap() && keeps_gap({low_, high_}, question));
  publish();
}

bool Bracketing::prepare() {
  const bool is_mixed = !problem_.free_variables().empty() || !are_independent(problem_.generators());
  std::optional<Faces> faces = is_mixed ? Faces::of(problem_) : std::nullopt;
  if (is_mixed && !faces) return false;
  job_ = job_for(problem_, std::move(faces), options_, cutoff_);
  tree_ =
      job_->matrix && !bounded_root(*job_).family.open.empty() ? make_bound_tree(*job_, options_.question) : nullptr;
  if (tree_) job_->reduction.prepare_cone();
  return tree_ != nullptr;
}

void Bracketing::publish() {
  if (std::isinf(low_) || std::isinf(high_)) return;
  const auto [low, high] = turned({std::max(low_, asked(true).low), high_});
  monitor_.set_bracket(low, high);
}

std::optional<Finding> Bracketing::proved_at(const Eigen::VectorXd& x, double value, bool thorough) const {
  const Support support = support_of_point(*job_, x);
  const FaceBasis face_basis = job_->reduction.face_basis(support);
  if (face_basis.facet_inequalities) {  // x is in other coordinates than the face's
    std::vector<Finding> findings = solve_support(*job_, support).findings;
    std::erase_if(findings, [](const Finding& finding) { return !finding.proved; });
    if (findings.empty()) return std::nullopt;
    return std::ranges::min(findings, {}, [&](const Finding& finding) { return turned(finding.range()).low; });
  }
  const auto components = mapped(members(face_basis.basis), [&](int j) { return x[j]; });
  std::vector<Finding> findings = proved_near(*job_, support, turned({value, value}).low, components, thorough);
  return findings.empty() ? std::nullopt : std::optional(std::move(findings[0]));
}

void Bracketing::offer(const Eigen::VectorXd& x, double value) {
  std::optional<Finding> pair =
      tree_->wants_minimisers
          ? std::nullopt
          : proved_at(x, value, tree_->quotient.is_stationary_at_eigenpairs() || x.count() <= largest_thorough);
  const double upper = tree_->wants_minimisers ? tree_->quotient.upper_value(x) : HUGE_VAL;
  const Interval found = pair ? turned(pair->range()) : Interval{upper, upper};
  if (!(found.high < high_ && found.low >= asked(false).low && found.high <= asked(false).high)) return;
  high_ = found.high;
  point_ = x;
  value_ = value;
  pair_ = std::move(pair);
  // A quotient says nothing of the eigenvalues until there is a lower bound.
  if (std::isfinite(low_) || pair_) cutoff_->note(turned(found), false);
  publish();
}

BoundTree::Expansion Bracketing::expand(const Family& family, double work) {
  const auto target = [&] {
    const double wanted = turned(cutoff_->wanted()).high;
    return std::isfinite(low_) || pair_ ? wanted : std::min(wanted, high_ + 1e-9 * std::abs(high_));
  };
  BoundTree::Guide guide{target, [&](const Eigen::VectorXd& x, double value) { offer(x, value); }};
  if (family == bounded_root(*job_).family) {
    guide.take_bound = [&](double bound) {
      const double before = std::exchange(low_, std::max(low_, bound));
      if (std::isinf(before) && std::isfinite(high_)) cutoff_->note(turned({high_, high_}), false);
      publish();
    };
  }
  const CancellationScope cancellation(monitor_);
  return tree_->expand(family, guide, work);
}

BlockJobs Bracketing::plan(Checkpoint* checkpoint, std::optional<double> limit) {
  const auto usual = [&] { return plan_jobs(problem_, options_, checkpoint, limit, cutoff_); };
  if (!applies()) return usual();
  if (problem_.order() > 2) {
    // Without a gap, a bracket only serves a run that is stopped or refused.
    const double seconds = generic_seconds(problem_);
    // Degenerate supports may take hundreds of times as long as generic ones.
    const double degenerate_seconds = std::clamp(300 * seconds, 0.05, 3.0);
    if (options_.question.allows_gap() || seconds > 1)
      bound_tensor(options_.question.allows_gap() ? std::clamp(seconds, degenerate_seconds, limits::unforced_seconds)
                                                  : std::min(seconds / 20, trial_seconds));
    return is_answer_ ? BlockJobs() : usual();
  }
  const std::map<Task, Record> none;
  const auto is_bounded = [](const auto& entry) { return std::holds_alternative<Bounded>(entry.first); };
  const bool resumes = std::ranges::any_of(checkpoint != nullptr ? checkpoint->saved(0) : none, is_bounded);
  if (!resumes && options_.method != Method::search && (problem_.indices() <= largest_sampled || is_sparse(problem_))) {
    SolveOptions plain = options_;
    plain.method = Method::enumerate;
    const double seconds = relaxation_seconds(problem_.indices());
    BlockJobs quick = plan_jobs(problem_, plain, checkpoint, seconds, cutoff_);
    if (expected_seconds(quick) < seconds) return quick;
  }
  if (!prepare()) return usual();

  const Bounded root = bounded_root(*job_);
  BoundTree::Expansion first = expand(root.family, 0);
  if (std::isinf(low_)) return usual();
  tree_->start = first.first;
  if (std::isfinite(high_)) cutoff_->narrow(turned({low_, HUGE_VAL}));
  Plan plan{.route = Route::bounds, .quantum = 5e8, .pilot = {record_of(root, first)}, .bounds = tree_};
  if (first.rest.empty()) return {{job_, std::move(plan)}};
  const bool has_other_work = !resumes && checkpoint != nullptr && !checkpoint->is_empty();
  if (!tree_->wants_minimisers || has_other_work) return usual();

  // The tree gets as long as the usual route is expected to take. A run that resumes it does so again, since the points
  // that are found meanwhile are not saved.
  BlockJobs other = resumes ? BlockJobs() : usual();
  double work = 1e9 * (resumes ? trial_seconds : std::min(expected_seconds(other), trial_seconds));
  std::vector<Family> rest = first.rest;
  while (!rest.empty() && work > 0) {
    const Bounded node{rest.back()};
    rest.pop_back();
    const BoundTree::Expansion next = expand(node.family, trial_quantum);
    work -= next.work;
    plan.pilot.push_back(record_of(node, next));
    rest.insert(rest.end(), next.rest.begin(), next.rest.end());
  }
  if (!rest.empty() && !resumes && expected_seconds(other) <= std::min(longest_preferred, limit.value_or(HUGE_VAL)))
    return other;
  plan.seconds = rest.empty() ? 0 : expected_seconds(other);
  return {{job_, std::move(plan)}};
}

Finding Bracketing::rounded_at(const Eigen::VectorXd& x, double value) const {
  const Quotient& quotient = tree_->quotient;
  const Eigen::VectorXd w = quotient.a().lazyProduct(x) - value * quotient.b().lazyProduct(x);
  const Support support = support_of_point(*job_, x);
  const Support basis = support & first_indices(quotient.size());
  Support strict;
  const double noise = 1e-12 * (quotient.a().cwiseAbs() + std::abs(value) * quotient.b().cwiseAbs()).maxCoeff();
  for (int i = 0; i < x.size(); ++i) {
    if (!support.contains(i) && w[i] > noise) strict.insert(i);
  }
  const Ball lambda = to_ball(turned({value, value}).low, base_precision);
  const auto components = mapped(members(basis), [&](int j) { return to_ball(x[j], base_precision); });
  return {.lambda = lambda,
          .vector = SparseEigenvector::of(
              job_->reduction.eigenvector(support, basis, lambda, components, strict, base_precision).vector),
          .proved = false};
}

void Bracketing::list_best(SparseSpectrum& answer) {
  Spectrum& spectrum = answer.outline;
  // Descent may leave noise in place of a zero.
  for (const double noise : {0.0, 1e-8}) {
    const CancellationScope cancellation(monitor_, CancellationScope::When::after_grace);
    const Eigen::VectorXd x = (point_.array().abs() < noise).select(0, point_);
    if (tree_ && !pair_ && (noise == 0 || x != point_))
      unless_stopped([&] { pair_ = proved_at(x, value_, x.count() <= largest_thorough); });
  }
  if (pair_ && !(turned(pair_->range()).low <= high_)) pair_.reset();
  if (tree_ && !pair_ && spectrum.asked.allows_gap()) pair_ = rounded_at(point_, std::clamp(value_, low_, high_));
  if (!pair_) return;
  spectrum.eigenvalues = {
      {midpoint(pair_->lambda), pair_->proved ? std::optional(enclosure_of(pair_->lambda)) : std::nullopt, {}}};
  answer.eigenvectors = {{pair_->vector}};
}

bool Bracketing::complete(SparseSpectrum& answer) {
  Spectrum& spectrum = answer.outline;
  if (!spectrum.asked.takes_one_end()) return true;
  const bool is_certified = spectrum.status == Status::certified;
  if (is_answer_) {
    if (std::isinf(high_)) return true;
    list_best(answer);
    spectrum.bracket = turned({low_, high_});
    return true;
  }
  if (!is_certified && applies() && problem_.order() > 2 && !has_tensor_ends_) bound_tensor(0.2);
  if (!is_certified && applies() && problem_.order() == 2 && !job_) {
    const CancellationScope cancellation(monitor_, CancellationScope::When::after_grace);
    unless_stopped([&] {
      if (prepare()) static_cast<void>(expand(bounded_root(*job_).family, 0));
    });
  }
  const auto listed = [&]() -> std::optional<Interval> {
    if (spectrum.intervals.empty())
      return spectrum.eigenvalues.empty() || !spectrum.eigenvalues[0].enclosure
                 ? std::nullopt
                 : std::optional(turned(*spectrum.eigenvalues[0].enclosure));
    const double end = turned(spectrum.intervals[0]).low;
    return spectrum.status == Status::numerical
               ? std::nullopt
               : std::optional(Interval{std::nextafter(end, -HUGE_VAL), std::nextafter(end, HUGE_VAL)});
  };
  const bool has_slack = cutoff_ && cutoff_->allows_gap();
  const std::optional<Interval> found = listed();
  Interval bracket{std::max(low_, asked(true).low), std::isfinite(low_) || pair_ ? high_ : HUGE_VAL};
  if (is_certified)
    bracket.low = std::max(
        bracket.low, std::min(found ? found->low : HUGE_VAL, has_slack ? turned(cutoff_->wanted()).high : HUGE_VAL));
  if ((has_slack || !is_certified) && spectrum.intervals.empty() && bracket.high < (found ? found->low : HUGE_VAL))
    list_best(answer);
  if (const std::optional<Interval> best = listed()) bracket.high = std::min(bracket.high, best->high);
  if (is_certified && !has_slack && found) bracket = *found;
  if (spectrum.asked.allows_gap() && !answer.eigenvectors.empty()) answer.eigenvectors[0].resize(1);
  if (std::isinf(bracket.low) || std::isinf(bracket.high))
    return !is_certified || !has_slack || !cutoff_->has_narrowed();
  spectrum.bracket = turned(bracket);
  return !is_certified || !has_slack || found == bracket || keeps_gap(bracket, spectrum.asked);
}

}  // namespace paretoeig
