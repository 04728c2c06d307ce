#include "batch/sparse_batch.hpp"
#include "host/environment.hpp"
#include "host/team.hpp"
#include "paretoeig/error.hpp"
#include "problem/data/cutoff.hpp"
#include "solve/run.hpp"

namespace paretoeig {
namespace {

/// Each problem's monitor stops with the batch's, which its thread obeys.
template <class Result, class Solve>
bool run_batch(const ProblemSource& source, const BatchSink<Result>& sink, const BatchOptions& options,
               Solve solve_one) {
  const Environment environment;
  if (!options.solve.checkpoint.empty()) throw InputError("a batch has no checkpoint");
  check_time_limit(options.time_limit_each);
  check_question(options.solve.question);
  Monitor monitor(options.solve.time_limit, options.solve.progress);
  SolveOptions each = options.solve;
  each.threads = 1;
  each.force = each.force || each.time_limit;
  each.time_limit = options.time_limit_each;
  each.progress = {};

  std::size_t count = 0;
  bool exhausted = false;
  const auto next = [&]() -> SpareTask {
    const auto entry = std::make_shared<BatchEntry<Result>>(BatchEntry<Result>{count++});
    std::optional<Problem> problem;
    try {
      const Environment kept;
      problem = source();
      if (exhausted = !problem; exhausted) return {};
    } catch (const InputError& error) {
      entry->error = error.what();
    }
    return [&, entry, problem = std::move(problem)]() -> std::function<void()> {
      try {
        if (problem) entry->result = solve_one(*problem, each);
      } catch (const InputError& error) {
        entry->error = error.what();
      }
      return [&sink, entry] { call_host(sink, *entry); };
    };
  };
  do_in_order(next, thread_count(options.solve.threads), monitor);
  return exhausted && !monitor.was_stopped();
}

}  // namespace

bool solve_batch(const ProblemSource& source, const BatchSink<Spectrum>& sink, const BatchOptions& options) {
  return run_batch(source, sink, options, solve);
}

bool solve_batch_sparsely(const ProblemSource& source, const BatchSink<SparseSpectrum>& sink,
                          const BatchOptions& options) {
  return run_batch(source, sink, options, solve_sparsely);
}

bool copositive_batch(const ProblemSource& source, const BatchSink<Copositivity>& sink, bool verdict_only,
                      const BatchOptions& options) {
  return run_batch(source, sink, options, [verdict_only](const Problem& problem, const SolveOptions& each) {
    return copositive_form(problem, verdict_only, each);
  });
}

}  // namespace paretoeig
