#include "solve/run.hpp"

#include <cmath>
#include <future>
#include <set>
#include <thread>

#include "host/team.hpp"
#include "solve/tasks/visit.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// Takes the jobs' queues one after the other, and goes back to one whenever a task of it has come in.
class Coordinator final : public Dispatcher {
 public:
  Coordinator(const BlockJobs& block_jobs, Monitor& monitor, Checkpoint* checkpoint)
      : block_jobs_(block_jobs), monitor_(monitor), checkpoint_(checkpoint) {
    const double total = expected_seconds(block_jobs);
    for (int place = 0; place < std::ssize(block_jobs); ++place) {
      const Plan& plan = block_jobs[place].plan;
      const double share = std::isnormal(total) ? plan.seconds / total : 1.0 / static_cast<double>(block_jobs.size());
      const QueueContext context{block_jobs[place], diagonal_block_at(block_jobs, place), share, monitor, checkpoint};
      const auto queue = plan.route == Route::search   ? search_queue
                         : plan.route == Route::blocks ? block_queue
                                                       : tree_queue;
      queues_.push_back(queue(context));
      grows_ = grows_ || queues_.back()->grows();
      waiting_.insert(place);
    }
  }

  Offer next() override {
    const std::lock_guard lock(mutex_);
    for (; !waiting_.empty(); waiting_.erase(waiting_.begin())) {
      std::optional<Task> task = queues_[*waiting_.begin()]->next();
      if (!task) continue;
      ++tasks_out_[std::this_thread::get_id()];
      const Cutoff* cutoff = block_jobs_[0].job->cutoff();
      return {.task = std::move(task),
              .diagonal_block = diagonal_block_at(block_jobs_, *waiting_.begin()),
              .within = cutoff != nullptr ? std::optional(cutoff->window()) : std::nullopt};
    }
    return {.ask_again = grows_ && !tasks_out_.empty() && !monitor_.was_stopped()};
  }

  void finish(Record record) override {
    const std::lock_guard lock(mutex_);
    if (--tasks_out_[std::this_thread::get_id()] <= 0) tasks_out_.erase(std::this_thread::get_id());
    if (record.tally.interrupted) monitor_.stop();  // it may have been on another rank
    if (checkpoint_ != nullptr && !record.tally.interrupted) checkpoint_->save(record);
    const int place = place_of_diagonal_block(record.diagonal_block);
    note_values(*block_jobs_.at(place).job, record.tally, monitor_);
    waiting_.insert(place);
    queues_.at(place)->finish(std::move(record));
  }

  /// Nobody waits any more for the tasks that this thread has taken.
  void write_off() {
    const std::lock_guard lock(mutex_);
    tasks_out_.erase(std::this_thread::get_id());
  }

  /// Gathers the jobs' outcomes and counts. Unless a stop has left work undone, which is then reported, what came
  /// back must account for every support.
  Tally close(Unfinished& unfinished, Work& work) {
    Tally total;
    bool has_gap = false;
    for (int place = 0; place < std::ssize(queues_); ++place) {
      WorkQueue& queue = *queues_[place];
      std::vector<Support> cores;
      queue.close(unfinished.entries, cores);
      if (unfinished.entries.empty() && queue.total.accounted_for() != queue.due) {
        unfinished.entries.push_back({{}, "the work that came back does not cover every support"});
        has_gap = true;
      }
      if (has_gap) cores.emplace_back();
      if (!cores.empty() || queue.total.interrupted) unfinished.cores.emplace(place, std::move(cores));
      for (Outcome& outcome : queue.total.outcomes) outcome.block_job = place;
      total.add(std::move(queue.total));
      work.nodes += queue.nodes;
    }
    return total;
  }

 private:
  const BlockJobs& block_jobs_;
  Monitor& monitor_;
  Checkpoint* checkpoint_;
  std::vector<std::unique_ptr<WorkQueue>> queues_;
  std::set<int> waiting_;  // the queues that may have a task
  bool grows_ = false;
  std::map<std::thread::id, int> tasks_out_;
  std::mutex mutex_;
};

/// Blocks of the whole problem count all supports one by one. On other routes, all that were not visited count as
/// excluded. That they were covered has been checked, in the indices of each job.
void count_work(const BlockJobs& block_jobs, Tally& total, bool finished, Work& work) {
  const BlockJob& first = block_jobs[0];
  if (first.embedding || first.plan.route != Route::blocks || first.job->reduction.is_condensed()) {
    const Rational all = count_supports(
        {{}, first_indices(first.embedding ? first.embedding->whole_indices : first.job->reduction.given_indices())});
    const Rational visited = std::min(all, total.supports - total.excluded);
    total.supports = finished ? all : visited;
    total.excluded = total.supports - visited;
    const bool searched =
        std::ranges::any_of(block_jobs, [](const BlockJob& one) { return one.plan.route == Route::search; });
    std::erase_if(total.settled, [](const auto& entry) { return is_exclusion(entry.first); });
    total.settled[searched ? Proof::search : first.plan.bounds ? Proof::bounds : Proof::structure] = total.excluded;
  }
  for (const auto& [proof, count] : total.settled) {
    if (!count.is_zero()) work.methods.emplace(name_of(proof), count);
  }
  set_count(total.supports, work.supports, work.more_supports);
  set_count(total.excluded, work.excluded, work.more_excluded);
  work.roots = total.roots;
}

/// A region that is stopped comes back whole.
Record search_region(const SearchJob& search, const Region& region, double quantum,
                     std::unique_ptr<Searcher>& searcher) {
  SearchResult result;
  const bool finished = unless_stopped([&] {
    if (!searcher) searcher = Searcher::make(search.net, search.settings);
    result = searcher->search(region, quantum);
  });
  return finished ? record_of(region, result) : Record{region, {.interrupted = true}, {region}};
}

}  // namespace

void work(const BlockJobs& block_jobs, Dispatcher& dispatcher, int threads, Monitor& monitor) {
  std::map<const BlockJob*, SearchJob> searches;
  const CancellationScope cancellation(monitor);
  for (const BlockJob& block_job : block_jobs) {
    if (block_job.plan.route == Route::search &&
        !unless_stopped([&] { searches.try_emplace(&block_job, *block_job.job, block_job.plan); }))
      return;
  }
  on_team(threads, monitor, [&] {
    std::unique_ptr<Searcher> searcher;
    const BlockJob* searched = nullptr;
    const auto work_on = [&](const BlockJob& block_job, const Task& task) -> Record {
      if (const auto* branch = std::get_if<Branch>(&task))
        return visit_branch(*block_job.job, *branch, block_job.plan.quantum);
      if (const auto* bounded = std::get_if<Bounded>(&task))
        return visit_bounded(*block_job.job, *block_job.plan.bounds, *bounded, block_job.plan.quantum);
      const auto* region = std::get_if<Region>(&task);
      if (region == nullptr) return {task, visit(*block_job.job, family_of(task))};
      if (std::exchange(searched, &block_job) != &block_job) searcher.reset();
      return search_region(searches.at(&block_job), *region, block_job.plan.quantum, searcher);
    };
    for (Dispatcher::Offer offer = dispatcher.next(); offer.task || offer.ask_again; offer = dispatcher.next()) {
      if (!offer.task) {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
        continue;
      }
      if (offer.within) block_jobs[0].job->cutoff()->narrow(*offer.within);
      Record record = work_on(block_jobs.at(place_of_diagonal_block(offer.diagonal_block)), *offer.task);
      record.diagonal_block = offer.diagonal_block;
      dispatcher.finish(std::move(record));
    }
  });
}

std::optional<SparseSpectrum> run(const BlockJobs& block_jobs, int threads, Monitor& monitor, Checkpoint* checkpoint,
                                  const Relay& relay, const Question& question) {
  Coordinator coordinator(block_jobs, monitor, checkpoint);
  std::future<void> relaying = !relay ? std::future<void>() : std::async(std::launch::async, [&] {
    const Environment environment;
    relay(block_jobs, coordinator);
    coordinator.write_off();
  });
  if (threads > 0) work(block_jobs, coordinator, threads, monitor);
  if (relay) relaying.get();
  monitor.rethrow();
  SparseSpectrum spectrum;
  spectrum.outline.asked = question;
  Unfinished unfinished;
  Tally total = coordinator.close(unfinished, spectrum.outline.work);
  std::vector<Outcome> outcomes = std::exchange(total.outcomes, {});
  count_work(block_jobs, total, unfinished.entries.empty() && !total.interrupted, spectrum.outline.work);
  const bool answers =
      assemble(block_jobs, std::move(outcomes), std::move(unfinished), std::max(threads, 1), monitor, spectrum);
  monitor.rethrow();
  if (!answers && !monitor.was_stopped()) return std::nullopt;
  if (!answers) mark_stopped(spectrum.outline, "while its results were put together");
  return spectrum;
}

}  // namespace paretoeig
