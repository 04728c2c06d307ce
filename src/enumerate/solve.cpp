#include "paretoeig/solve.hpp"

#include <fmt/core.h>

#include <cmath>

#include "enumerate/assemble.hpp"
#include "enumerate/run.hpp"
#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "problem/paper_form.hpp"
#include "simd/instruction_set.hpp"

namespace paretoeig {
namespace {

/// Each free variable counts twice, as it does where the faces cannot be used.
int widest_size(const Problem& problem) {
  return problem.indices() + static_cast<int>(problem.free_variables().size());
}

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
  if (widest_size(problem) > limits::solved_dimension) {
    return fmt::format("the dimension, or the number of generators, is {}: past the limit of {} for solve; {}",
                       widest_size(problem), limits::solved_dimension, others);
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

/// One call of `solve`, from its options to its spectrum.
class Solver {
 public:
  Solver(const Problem& problem, const SolveOptions& options, Monitor& monitor)
      : problem_(problem), options_(options), monitor_(monitor), threads_(thread_count(options.threads)) {
    check_method(problem, options);
  }

  /// Plans the job, and returns false if it is guarded and expected to take longer than this.
  bool accepts(double seconds) {
    if (widest_size(problem_) > limits::solved_dimension) return false;
    const bool is_large = problem_.bound() > limits::unforced_roots || !problem_.free_variables().empty();
    const bool guarded = is_large && !options_.force && !options_.time_limit;
    bool accepted = true;
    prepared_ = unless_stopped([&] {
      const Obedience obedience(monitor_, Obedience::When::after_grace);
      accepted = prepare(guarded ? std::optional(seconds) : std::nullopt);
    });
    monitor_.rethrow();
    return accepted;
  }

  [[nodiscard]] double expected_seconds() const { return paretoeig::expected_seconds(portions_); }

  Spectrum solve(const Relay& relay) {
    Spectrum spectrum =
        prepared_ ? run(portions_, threads_, monitor_, checkpoint_ ? &*checkpoint_ : nullptr, relay) : Spectrum();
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
  bool prepare(std::optional<double> limit) {
    std::error_code ignored;
    if (std::filesystem::exists(options_.checkpoint, ignored))
      open_checkpoint();  // a job that is refused makes no file
    portions_ = plan_portions(problem_, options_, checkpoint_ ? &*checkpoint_ : nullptr, limit);
    if (expected_seconds() > limit.value_or(HUGE_VAL)) return false;
    if (!checkpoint_) open_checkpoint();
    for (const Portion& portion : portions_) portion.job->reduction.prepare_cone();
    return true;
  }

  void open_checkpoint() {
    fingerprint_ = problem_.fingerprint();
    if (!options_.checkpoint.empty()) checkpoint_.emplace(options_.checkpoint, fingerprint_, options_.warn);
  }

  const Environment environment_;
  const Problem& problem_;
  const SolveOptions& options_;
  Monitor& monitor_;
  int threads_;
  std::string fingerprint_;
  std::optional<Checkpoint> checkpoint_;
  Portions portions_;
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
  return expected_seconds(plan_portions(problem, {}, nullptr, 0));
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
