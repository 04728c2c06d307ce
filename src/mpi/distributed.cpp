/// Rank 0 sends the job to every rank. Each thread there then asks for a block, solves it and sends its record, until
/// it is told that none is left; so fast machines simply ask more often.
#include <fmt/core.h>
#include <mpi.h>

#include <csignal>
#include <iostream>
#include <sstream>
#include <thread>

#include "enumerate/run.hpp"
#include "host/team.hpp"
#include "mpi/ranks.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {
namespace {

enum Tag { job_tag, request_tag, block_tag, record_tag, done_tag };

struct Message {
  int source = 0;
  int tag = 0;
  std::string text{};
};

void send(int rank, Tag tag, const std::string& text = "") {
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, tag, MPI_COMM_WORLD);
}

/// Sleeps between looks, since MPI's own waiting would keep a core busy.
Message receive() {
  MPI_Status status;
  for (int arrived = 0; MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status), arrived == 0;) {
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

class RemoteDispatcher final : public Dispatcher {
 public:
  explicit RemoteDispatcher(Monitor& monitor) : monitor_(monitor) {}

  std::optional<Block> next() override {
    if (monitor_.should_stop()) return std::nullopt;
    const std::lock_guard lock(mutex_);
    send(0, request_tag);
    Block block;
    std::istringstream reply(receive().text);
    return reply >> block.first >> block.free ? std::optional(block) : std::nullopt;
  }

  void finish(Record record) override {
    const std::string line = to_line(record);
    const std::lock_guard lock(mutex_);
    send(0, record_tag, line);
  }

 private:
  Monitor& monitor_;
  std::mutex mutex_;
};

volatile std::sig_atomic_t signalled = 0;

void serve() {
  for (const int signal : {SIGINT, SIGTERM}) static_cast<void>(std::signal(signal, [](int) { signalled = 1; }));
  const std::string text = receive().text;
  if (text.empty()) return;
  int threads = 0;
  double seconds = 0;
  const Problem problem = parse_problem(std::string_view(text).substr(text.find('\n')));
  Job job(problem);
  std::istringstream(text.substr(0, text.find('\n'))) >> job.seed >> job.prune >> threads >> seconds;
  Monitor monitor(seconds > 0 ? std::optional(seconds) : std::nullopt, [](const Progress&) { return signalled == 0; });
  RemoteDispatcher dispatcher(monitor);
  work(job, dispatcher, thread_count(threads), monitor);
  monitor.rethrow();
  send(0, done_tag);
}

void relay(Dispatcher& dispatcher, int others) {
  while (others > 0) {
    const Message message = receive();
    if (message.tag == done_tag) --others;
    if (message.tag == record_tag) dispatcher.finish(parse_record(message.text));
    if (message.tag != request_tag) continue;
    const std::optional<Block> block = dispatcher.next();
    send(message.source, block_tag, block ? fmt::format("{} {}", block->first, block->free) : "");
  }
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
  others_waiting_ = rank_ == 0;
  or_abort([&] {
    if (provided < MPI_THREAD_SERIALIZED) throw InputError("this MPI library does not allow threads");
    if (rank_ != 0) serve();
  });
}

Ranks::~Ranks() {
  for (int rank = 1; others_waiting_ && rank < count_; ++rank) send(rank, job_tag);
  if (launched_) MPI_Finalize();
}

Spectrum Ranks::solve(const Problem& problem, const SolveOptions& options) {
  if (count_ == 1) return paretoeig::solve(problem, options);
  Monitor monitor(options.time_limit, options.progress);
  return solve_with(problem, options, monitor, [&](Dispatcher& dispatcher) {
    or_abort([&] {
      const std::string job = fmt::format("{} {:d} {} {}\n{}", options.seed, options.prune, options.threads,
                                          options.time_limit.value_or(0), to_json(problem));
      for (int rank = 1; rank < count_; ++rank) send(rank, job_tag, job);
      others_waiting_ = false;
      relay(dispatcher, count_ - 1);
    });
  });
}

}  // namespace paretoeig
