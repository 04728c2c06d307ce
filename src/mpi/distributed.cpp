/// Rank 0 sends the job to every rank. Each thread there then asks for a task, does it and sends its record, until
/// it is told that none is left; so fast machines simply ask more often. An empty job ends a rank.
#include <fmt/format.h>
#include <mpi.h>

#include <csignal>
#include <iostream>
#include <thread>

#include "host/team.hpp"
#include "mpi/ranks.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/io.hpp"
#include "solve/run.hpp"

namespace paretoeig {
namespace {

enum Tag { start_tag, job_tag, request_tag, task_tag, record_tag, stop_tag, done_tag };

struct Message {
  int source = 0;
  int tag = 0;
  std::string text{};
};

void send(int rank, Tag tag, const std::string& text = "") {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, tag, MPI_COMM_WORLD);
}

bool has_arrived(int source, int tag, MPI_Status* status = MPI_STATUS_IGNORE) {
  int arrived = 0;
  MPI_Iprobe(source, tag, MPI_COMM_WORLD, &arrived, status);
  return arrived != 0;
}

/// Sleeps between looks, since MPI's own waiting would keep a core busy.
Message receive(
    int source, int tag, const std::function<void()>& meanwhile = [] {}) {
  MPI_Status status;
  while (!has_arrived(source, tag, &status)) {
    meanwhile();
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  int size = 0;
  MPI_Get_count(&status, MPI_CHAR, &size);
  Message message{status.MPI_SOURCE, status.MPI_TAG, std::string(size, '\0')};
  MPI_Recv(message.text.data(), size, MPI_CHAR, message.source, message.tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return message;
}

/// The other ranks would wait for ever, so a failure on one ends them all.
template <class Action>
void or_abort(Action action) {
  try {
    action();
  } catch (const std::exception& error) {
    std::cerr << "paretoeig: " << error.what() << '\n';
    MPI_Abort(MPI_COMM_WORLD, 2);
  }
}

volatile std::sig_atomic_t signalled = 0;

class RemoteDispatcher final : public Dispatcher {
 public:
  /// Rank 0 keeps the time, and says when to stop.
  [[nodiscard]] bool may_go_on() {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    return signalled == 0 && !(lock && has_arrived(0, stop_tag));
  }

  Offer next() override {
    if (CancellationScope::must_stop()) return {};
    const std::lock_guard lock(mutex_);
    send(0, request_tag);
    const std::string reply = receive(0, task_tag).text;
    if (!reply.starts_with('{')) return {.ask_again = !reply.empty()};
    const Record record = parse_record(reply);
    return {.task = record.task, .diagonal_block = record.diagonal_block, .within = record.within};
  }

  void finish(Record record) override {
    const std::string line = to_line(record);
    const std::lock_guard lock(mutex_);
    send(0, record_tag, line);
  }

 private:
  std::mutex mutex_;
};

void work_for_rank_zero(const std::string& text, int own_threads) {
  RemoteDispatcher dispatcher;
  Monitor monitor({}, [&](const Progress&) { return dispatcher.may_go_on(); });
  const CancellationScope cancellation(monitor);
  unless_stopped([&] {
    const std::size_t start = text.find(' ');
    const std::size_t end = text.find('\n');
    const BlockJobs block_jobs =
        parse_jobs(text.substr(start, end - start), parse_problem(std::string_view(text).substr(end)));
    work(block_jobs, dispatcher, thread_count(own_threads != 0 ? own_threads : std::stoi(text)), monitor);
  });
  monitor.rethrow();
  send(0, done_tag);
  receive(0, stop_tag);
}

/// Each rank is told to stop once: when the run is stopped, or else at the end.
void relay(Dispatcher& dispatcher, int others, Monitor& monitor) {
  bool told = false;
  const auto tell = [&] {
    for (int rank = 1; !told && rank <= others; ++rank) send(rank, stop_tag);
    told = true;
  };
  for (int working = others; working > 0;) {
    const Message message = receive(MPI_ANY_SOURCE, MPI_ANY_TAG, [&] {
      if (monitor.should_stop()) tell();
    });
    if (message.tag == done_tag) --working;
    if (message.tag == record_tag) dispatcher.finish(parse_record(message.text));
    if (message.tag != request_tag) continue;
    const Dispatcher::Offer offer = dispatcher.next();
    send(message.source, task_tag,
         offer.task
             ? to_line(Record{.task = *offer.task, .diagonal_block = offer.diagonal_block, .within = offer.within})
         : offer.ask_again ? "later"
                           : "");
  }
  tell();
}

}  // namespace

Ranks::Ranks() {
  // Starting MPI takes a good part of a second, so it is done only under a launcher.
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_RANK", "PMIX_RANK"})
    launched_ = launched_ || std::getenv(name) != nullptr;
  if (!launched_) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &count_);
  for (const int signal : {SIGINT, SIGTERM}) {
    if (rank_ != 0) static_cast<void>(std::signal(signal, [](int) { signalled = 1; }));
  }
  or_abort([&] {
    if (provided < MPI_THREAD_SERIALIZED) throw InputError("this MPI library does not allow threads");
  });
}

Ranks::~Ranks() {
  if (is_first()) static_cast<void>(others());
  for (int rank = 1; is_first() && rank < count_; ++rank) send(rank, job_tag);
  if (launched_) MPI_Finalize();
}

void Ranks::serve(const RankStart& start, int threads) {
  or_abort([&] {
    for (const std::string& text : {start.words, start.fingerprint, start.options}) send(0, start_tag, text);
    for (std::string job; !(job = receive(0, job_tag).text).empty();) work_for_rank_zero(job, threads);
  });
}

const std::vector<RankStart>& Ranks::others() {
  for (int rank = static_cast<int>(others_.size()) + 1; rank < count_; ++rank) {
    others_.push_back({receive(rank, start_tag).text, receive(rank, start_tag).text, receive(rank, start_tag).text});
  }
  return others_;
}

SparseSpectrum Ranks::solve(const Problem& problem, const SolveOptions& options) {
  if (count_ == 1) return solve_sparsely(problem, options);
  static_cast<void>(others());
  Monitor monitor(options.time_limit, options.progress);
  return solve_with(problem, options, monitor, [&](const BlockJobs& block_jobs, Dispatcher& dispatcher) {
    or_abort([&] {
      const std::string job =
          fmt::format("{} {}\n{}", options.threads, to_line(block_jobs, options.question), to_json(problem));
      for (int rank = 1; rank < count_; ++rank) send(rank, job_tag, job);
      relay(dispatcher, count_ - 1, monitor);
    });
  });
}

}  // namespace paretoeig
