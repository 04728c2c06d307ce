#include "cli/commands.hpp"

#include <fmt/format.h>

#include <deque>
#include <mutex>

#include "batch/sparse_batch.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "host/monitor.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "problem/data/cutoff.hpp"
#include "report/spectrum_report.hpp"

namespace paretoeig::cli {
namespace {

Status status_of(const SparseSpectrum& spectrum) { return spectrum.outline.status; }
Status status_of(const Copositivity& result) { return result.status; }

template <class Result>
class BatchCommand {
 public:
  BatchCommand(const Arguments& arguments, Terminal& terminal)
      : terminal_(terminal),
        format_(format_of(arguments.output)),
        lines_(arguments, [&terminal] { return terminal.should_stop(); }),
        output_(arguments.output.file,
                std::string(format_ == Format::csv ? batch_headings(BatchEntry<Result>()) : "")) {}

  /// `solve` takes the source and the sink, and returns false if it was stopped.
  template <class Solve>
  ExitStatus run(Solve solve) {
    const bool stopped = (!solve([&] { return next(); }, [&](const BatchEntry<Result>& entry) { add(entry); }) ||
                          terminal_.should_stop()) &&
                         !lines_.is_through();
    output_.finish();
    if (stopped) warn(fmt::format("the run was stopped, and the lines after line {} were not read", lines_.number()));
    if (bad_ > 0) warn(fmt::format("{} could not be used; the first is line {}", counted(bad_, "line"), first_bad_));
    if (lines_.number() == 0 && !stopped) warn("the batch is empty");
    return bad_ > 0 ? bad_input : stopped || any_incomplete_ ? incomplete : done;
  }

 private:
  std::optional<Problem> next() {
    const auto note_line = [&] {
      const std::lock_guard lock(mutex_);
      numbers_.push_back(lines_.number());
    };
    try {
      std::optional<Problem> problem = lines_.next();
      note_line();
      return problem;
    } catch (const InputError&) {
      note_line();
      throw;
    }
  }

  void add(const BatchEntry<Result>& entry) {
    std::unique_lock lock(mutex_);
    const std::size_t line = numbers_.front();
    numbers_.pop_front();
    lock.unlock();
    const std::optional<Result>& result = entry.result;
    if (!result && bad_++ == 0) first_bad_ = line;
    any_incomplete_ = any_incomplete_ || (result && status_of(*result) == Status::incomplete);
    output_.add([&](const Outlet::Write& write_text) {
      const bool is_json = format_ == Format::json;
      Outlet outlet(is_json && result ? on_one_line(write_text, line) : write_text,
                    [&] { return terminal_.should_stop(); });
      if (format_ == Format::table) outlet.text() += fmt::format("{}Line {}\n", entry.number > 0 ? "\n" : "", line);
      if (format_ == Format::csv) {
        write_batch_csv(entry, line, outlet);
      } else if (result) {
        write(*result, format_, outlet);
      } else {
        outlet.text() += is_json ? batch_error_json(entry.error, line) : fmt::format("Error: {}\n", entry.error);
      }
      outlet.flush();
      any_incomplete_ = any_incomplete_ || outlet.was_cut();
    });
  }

  Terminal& terminal_;
  Format format_;
  BatchInput lines_;
  OutputStream output_;
  std::mutex mutex_;
  std::deque<std::size_t> numbers_;  // of the lines whose results are still to come
  std::size_t bad_ = 0;
  std::size_t first_bad_ = 0;
  bool any_incomplete_ = false;
};

}  // namespace

ExitStatus run_batch(const Arguments& arguments, Terminal& terminal) {
  check_question(arguments.solve.question);
  check_time_limit(arguments.time_limit_each);
  for (const char* option : {"--checkpoint", "--cross-check", "--plot"}) {
    if (arguments.given.contains(option)) reject("--parameters makes a batch, which does not go with {}", option);
  }
  const auto options = [&] {
    BatchOptions watched{terminal.watching(arguments.solve), arguments.time_limit_each};
    // A stream's length is not known, so there is no bar.
    watched.solve.progress = [&](const Progress&) { return !terminal.should_stop(); };
    return watched;
  };
  if (arguments.command == "solve") {
    return BatchCommand<SparseSpectrum>(arguments, terminal).run([&](const auto& source, const auto& sink) {
      return solve_batch_sparsely(source, sink, options());
    });
  }
  return BatchCommand<Copositivity>(arguments, terminal).run([&](const auto& source, const auto& sink) {
    return copositive_batch(source, sink, arguments.verdict_only, options());
  });
}

}  // namespace paretoeig::cli
