#include "paretoeig/solve.hpp"

#include <fmt/core.h>

#include <cmath>

#include "enumerate/assemble.hpp"
#include "enumerate/run.hpp"
#include "host/environment.hpp"
#include "host/team.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "problem/monomial_table.hpp"
#include "simd/instruction_set.hpp"

namespace paretoeig {
namespace {

void check(const Problem& problem, const SolveOptions& options) {
  if (problem.indices() > limits::enumerated_dimension) {
    throw InputError(fmt::format(
        "the dimension, or the number of generators, is {}: past the limit of {} for enumerating all supports; "
        "admm and validate take larger problems",
        problem.indices(), limits::enumerated_dimension));
  }
  if (problem.bound() > limits::unforced_roots && !options.force && !options.time_limit) {
    throw InputError(fmt::format(
        "this problem has {:.3g} roots, more than {:g}, and would take about {} on one thread; "
        "use --force to run it, or --time-limit for part of it",
        problem.bound().to_double(), limits::unforced_roots, duration_in_words(estimated_seconds(problem))));
  }
}

}  // namespace

// The constants are fitted to the benchmark's runs on one AVX-512 core.
double estimated_seconds(const Problem& problem) {
  const Environment environment;
  const int m = problem.order();
  const double k = 1 + (problem.indices() - 1) * (m - 1.0) / m;  // the size of the support of a typical root
  const double terms =
      count_monomials(static_cast<int>(std::lround(k)), m - 2) * static_cast<double>(problem.terms().size());
  const double root_seconds = m == 2 ? 9e-8 * k * problem.degree() : 1e-8 * k * k * (terms + 2 * k);
  return problem.bound().to_double() * root_seconds;
}

Spectrum solve_with(const Problem& problem, const SolveOptions& options, Monitor& monitor, const Relay& relay) {
  const Environment environment;
  const int threads = thread_count(options.threads);
  check(problem, options);
  std::string fingerprint;
  std::optional<Job> job;
  std::optional<Checkpoint> checkpoint;
  const bool prepared = unless_stopped([&] {
    const Obedience obedience(monitor, Obedience::When::after_grace);
    fingerprint = problem.fingerprint();
    job.emplace(problem);
    job->seed = options.seed;
    job->prune = options.prune;
    if (!options.checkpoint.empty()) checkpoint.emplace(options.checkpoint, fingerprint, options.warn);
  });
  monitor.rethrow();
  Spectrum spectrum = prepared ? run(*job, threads, monitor, checkpoint ? &*checkpoint : nullptr, relay) : Spectrum();
  if (!prepared) mark_stopped(spectrum, "before its first support");
  spectrum.equation = problem.equation();
  spectrum.fingerprint = fingerprint;
  spectrum.bound = problem.bound();
  spectrum.work.seconds = monitor.seconds();
  spectrum.work.threads = threads;
  spectrum.work.seed = options.seed;
  spectrum.work.instruction_set = instruction_set();
  return spectrum;
}

Spectrum solve(const Problem& problem, const SolveOptions& options) {
  const Environment environment;
  Monitor monitor(options.time_limit, options.progress);
  return solve_with(problem, options, monitor);
}

}  // namespace paretoeig
