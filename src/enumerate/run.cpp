#include "enumerate/run.hpp"

#include <future>
#include <thread>

#include "enumerate/assemble.hpp"
#include "enumerate/visit.hpp"
#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

class Coordinator final : public Dispatcher {
 public:
  Coordinator(Agenda& agenda, Monitor& monitor, Checkpoint* checkpoint)
      : agenda_(agenda), monitor_(monitor), checkpoint_(checkpoint) {}

  Offer next() override {
    const std::lock_guard lock(mutex_);
    std::optional<Task> task = agenda_.next();
    if (!task) return {.ask_again = agenda_.grows() && tasks_out > 0 && !monitor_.was_stopped()};
    ++tasks_out;
    return {std::move(task)};
  }

  void finish(Record record) override {
    const std::lock_guard lock(mutex_);
    --tasks_out;
    if (record.tally.interrupted) monitor_.stop();  // it may have been on another rank
    if (checkpoint_ != nullptr && !record.tally.interrupted) checkpoint_->save(record);
    agenda_.finish(std::move(record));
  }

  int tasks_out = 0;

 private:
  Agenda& agenda_;
  Monitor& monitor_;
  Checkpoint* checkpoint_;
  std::mutex mutex_;
};

/// A region that is stopped comes back whole.
Record search_region(const SearchJob& search, const Region& region, double quantum,
                     std::unique_ptr<Searcher>& searcher) {
  SearchResult result;
  const bool finished = unless_stopped([&] {
    if (!searcher) searcher = Searcher::make(search.net, search.settings);
    result = searcher->search(region, quantum);
  });
  if (!finished) return {region, {.interrupted = true}, {region}};
  Record record{region, {}, {result.visits.begin(), result.visits.end()}, result.nodes, result.work};
  record.more.insert(record.more.end(), result.rest.begin(), result.rest.end());
  return record;
}

}  // namespace

void work(const Job& job, const Plan& plan, Dispatcher& dispatcher, int threads, Monitor& monitor) {
  std::optional<SearchJob> search;
  const Obedience obedience(monitor);
  if (plan.search && !unless_stopped([&] { search.emplace(job, plan); })) return;
  on_team(threads, monitor, [&] {
    std::unique_ptr<Searcher> searcher;
    for (Dispatcher::Offer offer = dispatcher.next(); offer.task || offer.ask_again; offer = dispatcher.next()) {
      if (!offer.task) {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
      } else if (const auto* region = std::get_if<Region>(&*offer.task)) {
        dispatcher.finish(search_region(search.value(), *region, plan.quantum, searcher));
      } else {
        dispatcher.finish({*offer.task, visit(job, family_of(*offer.task))});
      }
    }
  });
}

Spectrum run(const Job& job, int threads, Monitor& monitor, const Plan& plan, Checkpoint* checkpoint,
             const Relay& relay) {
  const std::unique_ptr<Agenda> agenda =
      plan.search ? search_agenda(job, plan, monitor, checkpoint) : block_agenda(job, monitor, checkpoint);
  Coordinator coordinator(*agenda, monitor, checkpoint);
  std::future<void> relaying = !relay ? std::future<void>() : std::async(std::launch::async, [&] {
    const Environment environment;
    relay(plan, coordinator);
  });
  work(job, plan, coordinator, threads, monitor);
  if (relay) relaying.get();
  monitor.rethrow();
  if (coordinator.tasks_out != 0) throw std::runtime_error("a task was handed out and never came back");
  const Unfinished unfinished = agenda->close();
  Tally& total = agenda->total;
  Spectrum spectrum;
  assemble(job, std::move(total.outcomes), unfinished, threads, monitor, spectrum);
  monitor.rethrow();
  set_count(total.supports, spectrum.work.supports, spectrum.work.more_supports);
  set_count(total.excluded, spectrum.work.excluded, spectrum.work.more_excluded);
  spectrum.work.roots = total.roots;
  spectrum.work.nodes = agenda->nodes;
  return spectrum;
}

}  // namespace paretoeig
