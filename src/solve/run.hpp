#pragma once

#include <functional>

#include "solve/assemble/assemble.hpp"
#include "solve/schedule/work_queue.hpp"

namespace paretoeig {

/// Hands out tasks and takes in the work on them. Any thread may call it.
class Dispatcher {
 public:
  struct Offer {
    std::optional<Task> task{};
    bool ask_again = false;  ///< There is none now, but a task that is out may bring more.
    int diagonal_block = 0;
    std::optional<Interval> within{};  ///< How far the cutoff has narrowed.
  };

  virtual ~Dispatcher() = default;
  virtual Offer next() = 0;
  virtual void finish(Record record) = 0;
};

/// Does tasks on a team of threads until there are no more. A thread without a block helps with the paths of others.
void work(const BlockJobs& block_jobs, Dispatcher& dispatcher, int threads, Monitor& monitor);

/// Runs on a thread of its own beside the team, to pass tasks to other machines. It returns when they are all done.
using Relay = std::function<void(const BlockJobs&, Dispatcher&)>;

/// Carries out their plans. With no threads, the relay has all the work done. `checkpoint` may be null. Nothing if the
/// cutoff has narrowed too far for the question.
[[nodiscard]] std::optional<SparseSpectrum> run(const BlockJobs& block_jobs, int threads, Monitor& monitor,
                                                Checkpoint* checkpoint = nullptr, const Relay& relay = {},
                                                const Question& question = {});

/// Of a job that is too large.
struct Refusal : InputError {
  using InputError::InputError;
};

/// Throws InputError if the method does not go with the problem, or with the other options.
void check_method(const Problem& problem, const SolveOptions& options);

/// As `solve`, but `monitor` stands for the options' time limit and callback. The relay starts only once the options
/// and the checkpoint have been accepted. It may be started twice.
[[nodiscard]] SparseSpectrum solve_with(const Problem& problem, const SolveOptions& options, Monitor& monitor,
                                        const Relay& relay = {});

/// As `solve`, but the eigenvectors stay sparse.
[[nodiscard]] SparseSpectrum solve_sparsely(const Problem& problem, const SolveOptions& options);

/// As `solve_with`, but it stops at the first negative eigenvalue that it proves.
[[nodiscard]] Spectrum solve_until_negative(const Problem& problem, const SolveOptions& options, Monitor& monitor);

/// As `solve_with`, but nothing if the job is past limits::unforced_roots and expected to take longer than this, and
/// not forced.
[[nodiscard]] std::optional<Spectrum> solve_if_within(double seconds, const Problem& problem,
                                                      const SolveOptions& options, Monitor& monitor);

}  // namespace paretoeig
