#include <fmt/format.h>

#include <cmath>

#include "exact_values/exact_values.hpp"
#include "host/team.hpp"
#include "host/words.hpp"
#include "problem/data/terms.hpp"
#include "problem/rows/monomial_table.hpp"
#include "simd/instruction_set.hpp"
#include "solve/plan/bracketing.hpp"
#include "solve/rounding_note.hpp"
#include "solve/run.hpp"
#include "text/format.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// Each free variable counts twice, as it does where the faces cannot be used.
int widest_size(const Problem& problem) {
  return problem.indices() + static_cast<int>(problem.free_variables().size());
}

/// Those of ‖x‖^(m-2) x and of its normalisation, which are written out before the first support.
double z_terms(const Problem& problem) {
  if (problem.z_sign() == 0 || problem.order() == 2) return 0;
  const int n = widest_size(problem);
  return n * count_monomials(n, problem.order() - (problem.generators().empty() ? 2 : 1));
}

bool fits_memory(const Problem& problem, const SolveOptions& options) {
  return options.force || z_terms(problem) <= limits::entries;
}

std::string refusal(const Problem& problem, const SolveOptions& options, double seconds) {
  std::string others = model_obstacle(problem).empty() ? "admm finds single eigenvalues, and " : "";
  others += "validate checks those that another solver has found";
  if (widest_size(problem) > limits::solved_dimension) {
    return fmt::format("the dimension, or the number of generators, is {}: past the limit of {} for solve; {}",
                       widest_size(problem), limits::solved_dimension, others);
  }
  if (!fits_memory(problem, options)) {
    return fmt::format(
        "written out, the norm in this Z-eigenvalue problem has {:.3g} terms, which need about {:.3g} GB: past "
        "the limit of {} terms without --force; {}",
        z_terms(problem), z_terms(problem) * 2e-7, limits::entries, others);
  }
  if (options.question.takes_all_values()) others = "--between, --smallest or --largest may be far quicker, " + others;
  const bool held_back = problem.order() == 2 && (options.method != Method::automatic || !options.prune);
  return fmt::format(
      "this problem would take {} on one thread; use --force to run it, or --time-limit for part of it, with "
      "--checkpoint to go on later{}. At this size, {}",
      seconds < 1e20 ? "about " + duration_in_words(seconds) : "more than 1e12 years",
      held_back ? fmt::format("; or leave out {}, which may be far slower than the default",
                              options.prune ? "--method" : "--no-prune")
                : "",
      others);
}

/// The answer, but for its bracket and its eigenpair, of a run that needs no support.
SparseSpectrum excluded_by_bounds(const Problem& problem) {
  SparseSpectrum answer;
  Work& work = answer.outline.work;
  const Rational all = work.methods[std::string(name_of(Proof::bounds))] =
      count_supports({{}, first_indices(problem.indices())});
  set_count(all, work.supports, work.more_supports);
  set_count(all, work.excluded, work.more_excluded);
  answer.outline.status = Status::certified;
  return answer;
}

/// One call of `solve`, from its options to its spectrum.
class Solver {
 public:
  Solver(const Problem& problem, const SolveOptions& options, Monitor& monitor, Cutoff::Kind kind)
      : problem_(problem), options_(options), monitor_(monitor), threads_(thread_count(options.threads)) {
    check_method(problem, options);
    check_question(options.question);
    cutoff_ = cutoff_for(problem, options, kind);
    bracketing_ = std::make_unique<Bracketing>(problem, options, cutoff_, monitor);
  }

  /// Plans the job, and returns false if it is guarded and expected to take longer than this.
  bool accepts(double seconds) {
    if (widest_size(problem_) > limits::solved_dimension || !fits_memory(problem_, options_)) return false;
    const bool is_large = problem_.bound() > limits::unforced_roots || !problem_.free_variables().empty();
    const bool guarded = is_large && !options_.force && !options_.time_limit;
    bool accepted = true;
    prepared_ = unless_stopped([&] {
      const CancellationScope cancellation(monitor_, CancellationScope::When::after_grace);
      accepted = prepare(guarded ? std::optional(seconds) : std::nullopt);
    });
    monitor_.rethrow();
    return accepted;
  }

  [[nodiscard]] double expected_seconds() const { return paretoeig::expected_seconds(block_jobs_); }

  /// Nothing if the cutoff has narrowed too far.
  std::optional<SparseSpectrum> solve(const Relay& relay) {
    std::optional<SparseSpectrum> answer = SparseSpectrum();
    if (bracketing_->is_answer()) {
      answer = excluded_by_bounds(problem_);
    } else if (prepared_) {
      answer = run(block_jobs_, threads_, monitor_, checkpoint_ ? &*checkpoint_ : nullptr, relay, options_.question);
    }
    if (checkpoint_) checkpoint_->sync();
    if (!answer) return answer;
    Spectrum& spectrum = answer->outline;
    if (!prepared_ && !bracketing_->is_answer()) mark_stopped(spectrum, "before its first support");
    spectrum.asked = options_.question;
    if (!bracketing_->complete(*answer)) return std::nullopt;
    if (problem_.generators().empty()) spectrum.names = problem_.names();
    spectrum.equation = problem_.equation();
    spectrum.fingerprint = fingerprint_;
    spectrum.bound = problem_.bound();
    if (prepared_) spectrum.work.rounding = rounding_note(problem_, spectrum);
    spectrum.work.seconds = monitor_.seconds();
    spectrum.work.threads = monitor_.threads_had(threads_);
    spectrum.work.read = problem_.how_read();
    spectrum.work.seed = options_.seed;
    spectrum.work.instruction_set = instruction_set();
    return answer;
  }

 private:
  bool prepare(std::optional<double> limit) {
    if (Checkpoint::may_exist(options_.checkpoint)) open_checkpoint();  // a job that is refused makes no file
    block_jobs_ = bracketing_->plan(checkpoint_ ? &*checkpoint_ : nullptr, limit);
    if (expected_seconds() > limit.value_or(HUGE_VAL)) return false;
    if (!checkpoint_) open_checkpoint();
    for (const BlockJob& block_job : block_jobs_) block_job.job->reduction.prepare_cone();
    return true;
  }

  void open_checkpoint() {
    fingerprint_ = problem_.fingerprint();
    if (options_.checkpoint.empty()) return;
    checkpoint_.emplace(options_.checkpoint, fingerprint_, options_.question, options_.prune, options_.warn)
        .follow(cutoff_.get());
  }

  const Environment environment_;
  const Problem& problem_;
  const SolveOptions& options_;
  Monitor& monitor_;
  int threads_;
  std::string fingerprint_;
  std::shared_ptr<Cutoff> cutoff_;
  std::optional<Checkpoint> checkpoint_;
  std::unique_ptr<Bracketing> bracketing_;
  BlockJobs block_jobs_;
  bool prepared_ = false;
};

/// If the values that a cutoff narrowed to lie in a range, the run is done again under a fixed one. Nothing if either
/// is expected to take longer than `seconds`, which then becomes that estimate.
std::optional<SparseSpectrum> answer(const Problem& problem, const SolveOptions& options, Monitor& monitor,
                                     const Relay& relay, Cutoff::Kind first, double& seconds) {
  for (const Cutoff::Kind kind : {first, Cutoff::Kind::fixed}) {
    Solver solver(problem, options, monitor, kind);
    if (!solver.accepts(seconds)) return seconds = solver.expected_seconds(), std::nullopt;
    if (std::optional<SparseSpectrum> spectrum = solver.solve(relay)) return spectrum;
  }
  throw std::logic_error("a fixed cutoff was too narrow for its own question");
}

SparseSpectrum answer_or_refuse(const Problem& problem, const SolveOptions& options, Monitor& monitor,
                                const Relay& relay, Cutoff::Kind kind) {
  double seconds = limits::unforced_seconds;
  std::optional<SparseSpectrum> spectrum = answer(problem, options, monitor, relay, kind, seconds);
  if (spectrum) return std::move(*spectrum);
  std::string message = refusal(problem, options, seconds);
  if (const auto bracket = monitor.bracket())
    message += fmt::format(". {} With --gap, such a bracket is an answer",
                           bracket_in_words(options.question, {bracket->first, bracket->second}));
  throw Refusal(message);
}

}  // namespace

void check_method(const Problem& problem, const SolveOptions& options) {
  if (options.method != Method::search) return;
  if (problem.order() != 2) {
    throw InputError(fmt::format(
        "the search is for matrices, and this problem has order {}; use --method auto or enumerate", problem.order()));
  }
  if (!options.prune) throw InputError("the search prunes, so --method search does not go with --no-prune");
}

Method parse_method(std::string_view name) {
  if (name == "auto") return Method::automatic;
  if (name == "search") return Method::search;
  if (name == "enumerate") return Method::enumerate;
  throw InputError(fmt::format("the method '{:.40}' is unknown; the methods are auto, search and enumerate", name));
}

double estimated_seconds(const Problem& problem) {
  const Environment environment;
  return expected_seconds(plan_jobs(problem, {}, nullptr, 0));
}

SparseSpectrum solve_with(const Problem& problem, const SolveOptions& options, Monitor& monitor, const Relay& relay) {
  if (options.exact && problem.order() != 2)
    throw InputError(fmt::format("exact values are for matrices, and this problem has order {}", problem.order()));
  SparseSpectrum spectrum = answer_or_refuse(problem, options, monitor, relay, Cutoff::Kind::narrowing);
  if (!options.exact) return spectrum;
  add_exact_values(problem, spectrum, monitor);
  const std::vector<std::optional<ExactValue>>& values = spectrum.outline.exact_values;
  if (monitor.was_stopped() && std::ranges::count(values, std::optional<ExactValue>()) > 0)
    mark_stopped(spectrum.outline, "before all exact values were found");
  return spectrum;
}

Spectrum solve_until_negative(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return answer_or_refuse(problem, options, monitor, {}, Cutoff::Kind::until_negative).dense();
}

std::optional<Spectrum> solve_if_within(double seconds, const Problem& problem, const SolveOptions& options,
                                        Monitor& monitor) {
  std::optional<SparseSpectrum> spectrum = answer(problem, options, monitor, {}, Cutoff::Kind::narrowing, seconds);
  return spectrum ? std::optional(std::move(*spectrum).dense()) : std::nullopt;
}

SparseSpectrum solve_sparsely(const Problem& problem, const SolveOptions& options) {
  const Environment environment;
  Monitor monitor(options.time_limit, options.progress);
  return solve_with(problem, options, monitor);
}

Spectrum solve(const Problem& problem, const SolveOptions& options) { return solve_sparsely(problem, options).dense(); }

}  // namespace paretoeig
