#include "solve/run.hpp"

#include <cmath>
#include <future>
#include <set>
#include <thread>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "solve/assemble/assemble.hpp"
#include "solve/tasks/branch.hpp"
#include "solve/tasks/visit.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// Takes the portions' agendas one after the other, and goes back to one whenever a task of it has come in.
class Coordinator final : public Dispatcher {
 public:
  Coordinator(const Portions& portions, Monitor& monitor, Checkpoint* checkpoint)
      : portions_(portions), monitor_(monitor), checkpoint_(checkpoint) {
    const double total = expected_seconds(portions);
    for (int place = 0; place < std::ssize(portions); ++place) {
      const Plan& plan = portions[place].plan;
      const double share = std::isnormal(total) ? plan.seconds / total : 1.0 / static_cast<double>(portions.size());
      const Desk desk{portions[place], piece_at(portions, place), share, monitor, checkpoint};
      agendas_.push_back(plan.route == Route::search ? search_agenda(desk)
                         : plan.route == Route::tree ? tree_agenda(desk)
                                                     : block_agenda(desk));
      grows_ = grows_ || agendas_.back()->grows();
      waiting_.insert(place);
    }
  }

  Offer next() override {
    const std::lock_guard lock(mutex_);
    for (; !waiting_.empty(); waiting_.erase(waiting_.begin())) {
      std::optional<Task> task = agendas_[*waiting_.begin()]->next();
      if (!task) continue;
      ++tasks_out_[std::this_thread::get_id()];
      const Horizon* horizon = portions_[0].job->horizon();
      return {.task = std::move(task),
              .piece = piece_at(portions_, *waiting_.begin()),
              .within = horizon != nullptr ? std::optional(horizon->window()) : std::nullopt};
    }
    return {.ask_again = grows_ && !tasks_out_.empty() && !monitor_.was_stopped()};
  }

  void finish(Record record) override {
    const std::lock_guard lock(mutex_);
    if (--tasks_out_[std::this_thread::get_id()] <= 0) tasks_out_.erase(std::this_thread::get_id());
    if (record.tally.interrupted) monitor_.stop();  // it may have been on another rank
    if (checkpoint_ != nullptr && !record.tally.interrupted) checkpoint_->save(record);
    const int place = place_of_piece(record.piece);
    note_values(*portions_.at(place).job, record.tally, monitor_);
    waiting_.insert(place);
    agendas_.at(place)->finish(std::move(record));
  }

  /// Nobody waits any more for the tasks that this thread has taken.
  void write_off() {
    const std::lock_guard lock(mutex_);
    tasks_out_.erase(std::this_thread::get_id());
  }

  /// Gathers the portions' outcomes and counts. Unless a stop has left work undone, which is then reported, what came
  /// back must account for every support.
  Tally close(Unfinished& unfinished, Work& work) {
    Tally total;
    bool has_gap = false;
    for (int place = 0; place < std::ssize(agendas_); ++place) {
      Agenda& agenda = *agendas_[place];
      std::vector<Support> cores;
      agenda.close(unfinished.entries, cores);
      if (unfinished.entries.empty() && agenda.total.accounted_for() != agenda.due) {
        unfinished.entries.push_back({{}, "the work that came back does not cover every support"});
        has_gap = true;
      }
      if (has_gap) cores.emplace_back();
      if (!cores.empty() || agenda.total.interrupted) unfinished.cores.emplace(place, std::move(cores));
      for (Outcome& outcome : agenda.total.outcomes) outcome.portion = place;
      total.add(std::move(agenda.total));
      work.nodes += agenda.nodes;
    }
    return total;
  }

 private:
  const Portions& portions_;
  Monitor& monitor_;
  Checkpoint* checkpoint_;
  std::vector<std::unique_ptr<Agenda>> agendas_;
  std::set<int> waiting_;  // the agendas that may have a task
  bool grows_ = false;
  std::map<std::thread::id, int> tasks_out_;
  std::mutex mutex_;
};

/// Blocks of the whole problem count all supports one by one. On other routes, all that were not visited count as
/// excluded. That they were covered has been checked, in the indices of each portion.
void count_work(const Portions& portions, Tally& total, bool finished, Work& work) {
  const Portion& first = portions[0];
  if (first.embedding || first.plan.route != Route::blocks) {
    const Rational all = count_supports(
        {{}, first_indices(first.embedding ? first.embedding->whole_indices : first.job->reduction.given_indices())});
    const Rational visited = std::min(all, total.supports - total.excluded);
    total.supports = finished ? all : visited;
    total.excluded = total.supports - visited;
    const bool searched =
        std::ranges::any_of(portions, [](const Portion& one) { return one.plan.route == Route::search; });
    std::erase_if(total.settled, [](const auto& entry) { return is_exclusion(entry.first); });
    total.settled[searched ? Proof::search : Proof::structure] = total.excluded;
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

void work(const Portions& portions, Dispatcher& dispatcher, int threads, Monitor& monitor) {
  std::map<const Portion*, SearchJob> searches;
  const Obedience obedience(monitor);
  for (const Portion& portion : portions) {
    if (portion.plan.route == Route::search &&
        !unless_stopped([&] { searches.try_emplace(&portion, *portion.job, portion.plan); }))
      return;
  }
  on_team(threads, monitor, [&] {
    std::unique_ptr<Searcher> searcher;
    const Portion* searched = nullptr;
    const auto work_on = [&](const Portion& portion, const Task& task) -> Record {
      if (const auto* branch = std::get_if<Branch>(&task))
        return visit_branch(*portion.job, *branch, portion.plan.quantum);
      const auto* region = std::get_if<Region>(&task);
      if (region == nullptr) return {task, visit(*portion.job, family_of(task))};
      if (std::exchange(searched, &portion) != &portion) searcher.reset();
      return search_region(searches.at(&portion), *region, portion.plan.quantum, searcher);
    };
    for (Dispatcher::Offer offer = dispatcher.next(); offer.task || offer.ask_again; offer = dispatcher.next()) {
      if (!offer.task) {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
        continue;
      }
      if (offer.within) portions[0].job->horizon()->narrow(*offer.within);
      Record record = work_on(portions.at(place_of_piece(offer.piece)), *offer.task);
      record.piece = offer.piece;
      dispatcher.finish(std::move(record));
    }
  });
}

std::optional<SparseSpectrum> run(const Portions& portions, int threads, Monitor& monitor, Checkpoint* checkpoint,
                                  const Relay& relay, const Question& question) {
  Coordinator coordinator(portions, monitor, checkpoint);
  std::future<void> relaying = !relay ? std::future<void>() : std::async(std::launch::async, [&] {
    const Environment environment;
    relay(portions, coordinator);
    coordinator.write_off();
  });
  if (threads > 0) work(portions, coordinator, threads, monitor);
  if (relay) relaying.get();
  monitor.rethrow();
  SparseSpectrum spectrum;
  spectrum.outline.asked = question;
  Unfinished unfinished;
  Tally total = coordinator.close(unfinished, spectrum.outline.work);
  std::vector<Outcome> outcomes = std::exchange(total.outcomes, {});
  count_work(portions, total, unfinished.entries.empty() && !total.interrupted, spectrum.outline.work);
  const bool answers =
      assemble(portions, std::move(outcomes), std::move(unfinished), std::max(threads, 1), monitor, spectrum);
  monitor.rethrow();
  return answers || monitor.was_stopped() ? std::optional(std::move(spectrum)) : std::nullopt;
}

}  // namespace paretoeig
