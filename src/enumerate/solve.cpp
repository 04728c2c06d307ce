#include "paretoeig/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "enumerate/assemble.hpp"
#include "enumerate/run.hpp"
#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "problem/equilibration.hpp"
#include "problem/paper_form.hpp"
#include "simd/instruction_set.hpp"

namespace paretoeig {
namespace {

/// A small tensor problem needs neither a choice nor an estimate.
bool needs_plan(const Problem& problem, bool guarded) { return problem.order() == 2 || guarded; }

void check_method(const Problem& problem, const SolveOptions& options) {
  if (options.method != Method::search) return;
  if (problem.order() != 2) {
    throw InputError(fmt::format(
        "the search is for matrices, and this problem has order {}; use --method auto or enumerate", problem.order()));
  }
  if (!options.prune) throw InputError("the search prunes, so --method search does not go with --no-prune");
}

std::string refusal(const Problem& problem, const SolveOptions& options, double seconds) {
  std::string others = model_obstacle(problem).empty() ? "admm finds single eigenvalues, and " : "";
  others += "validate checks those that another solver has found";
  if (problem.indices() > limits::solved_dimension) {
    return fmt::format("the dimension, or the number of generators, is {}: past the limit of {} for solve; {}",
                       problem.indices(), limits::solved_dimension, others);
  }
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

Saved saved_in(const Job& job, const std::optional<Checkpoint>& checkpoint) {
  Saved saved;
  if (!checkpoint) return saved;
  const Support all = first_indices(job.reduction.indices());
  const auto belongs = [&](const Task& task) {
    const auto* region = std::get_if<Region>(&task);
    const Family family = family_of(task);
    return is_subset(family.inside | family.open, all) && !meet(family.inside, family.open) &&
           (region == nullptr || region->range.is_valid());
  };
  for (const auto& [task, record] : checkpoint->saved()) {
    if (!belongs(task) || !std::all_of(record.more.begin(), record.more.end(), belongs)) {
      throw InputError("the checkpoint has a record that is no part of this problem");
    }
    if (const auto* block = std::get_if<Block>(&task)) saved.share_of_blocks += share_of_work(job, *block);
    if (const auto* region = std::get_if<Region>(&task)) saved.lambda_shift = region->range.shift;
  }
  return saved;
}

/// One call of `solve`, from its options to its spectrum.
class Solver {
 public:
  Solver(const Problem& problem, const SolveOptions& options, Monitor& monitor)
      : problem_(problem), options_(options), monitor_(monitor), threads_(thread_count(options.threads)) {
    check_method(problem, options);
  }

  /// Plans the job, and returns false if it is guarded and expected to take longer than this.
  bool accepts(double seconds) {
    if (problem_.indices() > limits::solved_dimension) return false;
    const bool guarded = problem_.bound() > limits::unforced_roots && !options_.force && !options_.time_limit;
    bool accepted = true;
    prepared_ = unless_stopped([&] {
      const Obedience obedience(monitor_, Obedience::When::after_grace);
      accepted = prepare(guarded, guarded ? seconds : HUGE_VAL);
    });
    monitor_.rethrow();
    return accepted;
  }

  [[nodiscard]] double expected_seconds() const { return plan_.seconds; }

  Spectrum solve(const Relay& relay) {
    Spectrum spectrum =
        prepared_ ? run(*job_, threads_, monitor_, plan_, checkpoint_ ? &*checkpoint_ : nullptr, relay) : Spectrum();
    if (!prepared_) mark_stopped(spectrum, "before its first support");
    spectrum.equation = problem_.equation();
    spectrum.fingerprint = fingerprint_;
    spectrum.bound = problem_.bound();
    spectrum.work.seconds = monitor_.seconds();
    spectrum.work.threads = threads_;
    spectrum.work.seed = options_.seed;
    spectrum.work.instruction_set = instruction_set();
    return spectrum;
  }

 private:
  bool prepare(bool guarded, double seconds) {
    const std::optional<Plan> rough = plan_without_job(problem_, options_.method, options_.prune);
    if (rough) plan_ = *rough;
    if (plan_.seconds > seconds) return false;
    fingerprint_ = problem_.fingerprint();
    job_.emplace(problem_, false);
    job_->seed = options_.seed;
    job_->prune = options_.prune;
    std::error_code ignored;
    if (std::filesystem::exists(options_.checkpoint, ignored))
      open_checkpoint();  // a job that is refused makes no file
    const Saved saved = saved_in(*job_, checkpoint_);
    if (!rough && needs_plan(problem_, guarded)) plan_ = make_plan(*job_, options_.method, saved);
    if (rough && plan_.search)
      plan_.lambda_shift =
          saved.lambda_shift ? *saved.lambda_shift : equilibrate(job_->reduction.system().rows(), {}).lambda;
    if (plan_.seconds > seconds) return false;
    if (!checkpoint_ && !options_.checkpoint.empty()) open_checkpoint();
    job_->reduction.find_faces();
    return true;
  }

  void open_checkpoint() { checkpoint_.emplace(options_.checkpoint, fingerprint_, options_.warn); }

  const Environment environment_;
  const Problem& problem_;
  const SolveOptions& options_;
  Monitor& monitor_;
  int threads_;
  std::string fingerprint_;
  std::optional<Job> job_;
  std::optional<Checkpoint> checkpoint_;
  Plan plan_;
  bool prepared_ = false;
};

}  // namespace

Method parse_method(std::string_view name) {
  if (name == "auto") return Method::automatic;
  if (name == "search") return Method::search;
  if (name == "enumerate") return Method::enumerate;
  throw InputError(fmt::format("the method '{:.40}' is unknown; the methods are auto, search and enumerate", name));
}

double estimated_seconds(const Problem& problem) {
  const Environment environment;
  if (const std::optional<Plan> rough = plan_without_job(problem, Method::automatic, true)) return rough->seconds;
  return make_plan(Job(problem, false), Method::automatic).seconds;
}

Spectrum solve_with(const Problem& problem, const SolveOptions& options, Monitor& monitor, const Relay& relay) {
  Solver solver(problem, options, monitor);
  if (!solver.accepts(limits::unforced_seconds)) throw InputError(refusal(problem, options, solver.expected_seconds()));
  return solver.solve(relay);
}

std::optional<Spectrum> solve_if_within(double seconds, const Problem& problem, const SolveOptions& options,
                                        Monitor& monitor) {
  Solver solver(problem, options, monitor);
  return solver.accepts(seconds) ? std::optional(solver.solve({})) : std::nullopt;
}

Spectrum solve(const Problem& problem, const SolveOptions& options) {
  const Environment environment;
  Monitor monitor(options.time_limit, options.progress);
  return solve_with(problem, options, monitor);
}

}  // namespace paretoeig
