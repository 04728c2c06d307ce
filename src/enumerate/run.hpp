#pragma once

#include <functional>

#include "enumerate/checkpoint.hpp"
#include "host/monitor.hpp"
#include "paretoeig/solve.hpp"

namespace paretoeig {

/// Hands out blocks and takes in the work on them. Any thread may call it.
class Dispatcher {
 public:
  virtual ~Dispatcher() = default;
  /// Nothing once all are handed out, or the run is stopped.
  virtual std::optional<Block> next() = 0;
  virtual void finish(Record record) = 0;
};

/// Solves blocks on a team of threads until there are no more. A thread without a block helps with the paths of others.
void work(const Job& job, Dispatcher& dispatcher, int threads, Monitor& monitor);

/// Runs on a thread of its own beside the team, to pass blocks to other machines. It returns when they are all done.
using Relay = std::function<void(Dispatcher&)>;

/// Solves every support of a job. `checkpoint` may be null.
[[nodiscard]] Spectrum run(const Job& job, int threads, Monitor& monitor, Checkpoint* checkpoint = nullptr,
                           const Relay& relay = {});

/// As `solve`, but `monitor` stands for the options' time limit and callback. The relay starts only once the options
/// and the checkpoint have been accepted.
[[nodiscard]] Spectrum solve_with(const Problem& problem, const SolveOptions& options, Monitor& monitor,
                                  const Relay& relay = {});

}  // namespace paretoeig
