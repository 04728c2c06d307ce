#include "enumerate/run.hpp"

#include <future>

#include "enumerate/assemble.hpp"
#include "host/environment.hpp"
#include "host/team.hpp"

namespace paretoeig {
namespace {

class Coordinator final : public Dispatcher {
 public:
  Coordinator(const Job& job, Monitor& monitor, Checkpoint* checkpoint)
      : job_(job), monitor_(monitor), checkpoint_(checkpoint), schedule_(job) {}

  std::optional<Block> next() override {
    while (!monitor_.should_stop()) {
      const std::lock_guard lock(mutex_);
      const std::optional<Block> block = schedule_.next();
      if (!block) break;
      std::optional<Tally> known = block->excluded          ? solve_block(job_, *block)
                                   : checkpoint_ != nullptr ? checkpoint_->take(*block)
                                                            : std::nullopt;
      if (!known) {
        ++blocks_out;
        return block;
      }
      total.add(std::move(*known));
      monitor_.skip(share_of_work(job_, *block));
    }
    return std::nullopt;
  }

  void finish(Record record) override {
    monitor_.advance(share_of_work(job_, record.block));
    const std::lock_guard lock(mutex_);
    --blocks_out;
    if (checkpoint_ != nullptr && !record.tally.interrupted) checkpoint_->save(record);
    total.add(std::move(record.tally));
  }

  [[nodiscard]] Support first_unvisited() const { return schedule_.position(); }

  Tally total;
  int blocks_out = 0;

 private:
  const Job& job_;
  Monitor& monitor_;
  Checkpoint* checkpoint_;
  Schedule schedule_;
  std::mutex mutex_;
};

}  // namespace

void work(const Job& job, Dispatcher& dispatcher, int threads, Monitor& monitor) {
  on_team(threads, monitor, [&] {
    while (const std::optional<Block> block = dispatcher.next()) dispatcher.finish({*block, solve_block(job, *block)});
  });
}

Spectrum run(const Job& job, int threads, Monitor& monitor, Checkpoint* checkpoint, const Relay& relay) {
  Coordinator coordinator(job, monitor, checkpoint);
  std::future<void> relaying = !relay ? std::future<void>() : std::async(std::launch::async, [&] {
    const Environment environment;
    relay(coordinator);
  });
  work(job, coordinator, threads, monitor);
  if (relay) relaying.get();
  if (coordinator.total.interrupted) monitor.stop();  // on another rank
  monitor.rethrow();
  if (coordinator.blocks_out != 0) throw std::runtime_error("a block of supports was handed out and never came back");
  Tally& total = coordinator.total;
  Spectrum spectrum;
  assemble(job, std::move(total.outcomes), coordinator.first_unvisited(), threads, monitor, spectrum);
  monitor.rethrow();
  spectrum.work.supports = total.supports;
  spectrum.work.excluded = total.excluded;
  spectrum.work.roots = total.roots;
  return spectrum;
}

}  // namespace paretoeig
