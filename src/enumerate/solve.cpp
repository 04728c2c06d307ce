#include "paretoeig/solve.hpp"

#include <fmt/core.h>
#include <omp.h>

#include <cmath>

#include "enumerate/assemble.hpp"
#include "enumerate/monitor.hpp"
#include "enumerate/run.hpp"
#include "enumerate/schedule.hpp"
#include "paretoeig/error.hpp"
#include "problem/monomial_table.hpp"
#include "problem/words.hpp"
#include "simd/instruction_set.hpp"

namespace paretoeig {
namespace {

void check(const Problem& problem, const SolveOptions& options) {
  if (options.time_limit && !(*options.time_limit > 0)) {
    throw InputError(fmt::format("the time limit is {}, but must be positive", *options.time_limit));
  }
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

std::string_view to_string(Status status) {
  if (status == Status::certified) return "certified";
  return status == Status::numerical ? "numerical" : "incomplete";
}

int thread_count(int wanted) {
  constexpr int most = 4096;
  if (wanted < 0 || wanted > most) {
    throw InputError(fmt::format("the number of threads is {}, but must be from 0 (the default) to {}", wanted, most));
  }
  return wanted > 0 ? wanted : omp_get_max_threads();
}

// The constants are fitted to the benchmark's runs on one AVX-512 core.
double estimated_seconds(const Problem& problem) {
  const int m = problem.order();
  const double k = 1 + (problem.indices() - 1) * (m - 1.0) / m;  // the size of the support of a typical root
  const double terms =
      count_monomials(static_cast<int>(std::lround(k)), m - 2) * static_cast<double>(problem.terms().size());
  const double root_seconds = m == 2 ? 5e-8 * k * problem.degree() : 8e-9 * k * k * (terms + 2 * k);
  return problem.bound().to_double() * root_seconds;
}

Spectrum run(Job& job, int threads, Monitor& monitor) {
  job.interrupt = [&monitor] { return monitor.should_stop(); };
  Schedule schedule(job);
  Tally total;
  std::mutex mutex;
#pragma omp parallel num_threads(threads)
  {
    try {
      while (!monitor.should_stop()) {
        std::unique_lock lock(mutex);
        const std::optional<Block> block = schedule.next();
        lock.unlock();
        if (!block) break;
        Tally tally = solve_block(job, *block);
        monitor.advance(share_of_work(job, *block));
        lock.lock();
        total.add(std::move(tally));
      }
    } catch (...) {
      monitor.fail();
    }
  }
  monitor.rethrow();
  Spectrum spectrum;
  assemble(job, std::move(total.outcomes), schedule.position(), threads, spectrum);
  monitor.rethrow();
  spectrum.work = {total.supports, total.excluded, total.roots,      monitor.seconds(),
                   threads,        job.seed,       instruction_set()};
  return spectrum;
}

Spectrum solve(const Problem& problem, const SolveOptions& options) {
  const int threads = thread_count(options.threads);
  check(problem, options);
  Monitor monitor(options.time_limit, options.progress);
  Job job(problem);
  job.seed = options.seed;
  job.prune = options.prune;
  Spectrum spectrum = run(job, threads, monitor);
  spectrum.equation = problem.equation();
  spectrum.fingerprint = problem.fingerprint();
  spectrum.bound = problem.bound();
  return spectrum;
}

}  // namespace paretoeig
