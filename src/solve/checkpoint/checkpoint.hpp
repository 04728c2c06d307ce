#pragma once

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "host/descriptor.hpp"
#include "paretoeig/error.hpp"
#include "solve/tasks/task.hpp"

namespace paretoeig {

// Tasks and records as checkpoints store them and ranks send them: one line of JSON each, without a line break.

[[nodiscard]] std::string to_line(const Record& record);
/// Throws InputError if the line is no record.
[[nodiscard]] Record parse_record(std::string_view line);

/// The first format of checkpoints that can hold it. Format 1 has blocks, and no set past one word. Format 2 adds the
/// search and larger sets, and format 3 adds diagonal blocks and branches.
[[nodiscard]] int least_format(const Record& record);
/// That of a narrower question, whatever its records.
inline constexpr int question_checkpoint_format = 4;

[[noreturn]] inline void throw_foreign_record() {
  throw InputError("the checkpoint has a record that is no part of this problem");
}

/// A file of finished tasks, to which a run only appends. Its first line names the format, the problem and any narrower
/// question. Each further line is a CRC-32 in hexadecimal, a space and a record. A line that is torn or damaged costs
/// only its own task. One descriptor does all, since a share may refuse any other while the file is locked.
/// The file is of the first format that can hold all its records.
class Checkpoint {
 public:
  /// Opens or creates it. Throws InputError, and leaves the file alone, if it is in use, cannot be read, or is not this
  /// problem's and this question's. Pruned work on a question lacks what a run without pruning counts on, so those two
  /// are not the same question.
  Checkpoint(const std::filesystem::path& file, const std::string& fingerprint, const Question& question, bool prune,
             std::function<void(const std::string&)> warn);
  Checkpoint(Checkpoint&&) = delete;
  ~Checkpoint();

  /// False only if the file is known not to be there.
  [[nodiscard]] static bool may_exist(const std::filesystem::path& file);
  /// Whether the file is there, and holds work on a whole spectrum. Throws InputError if it cannot be read.
  [[nodiscard]] static bool is_of_whole_spectrum(const std::filesystem::path& file);

  /// Work under a cutoff that narrows is kept apart from other work. This says which the calls below are about. The
  /// cutoff may be null.
  void follow(Cutoff* cutoff) { narrowing_ = cutoff != nullptr && cutoff->direction() != 0 ? cutoff : nullptr; }

  /// Whether there is no work on any job.
  [[nodiscard]] bool is_empty() const {
    return std::ranges::all_of(saved_, [](const auto& job) { return job.second.empty(); });
  }

  /// The work on this task, if an earlier run saved it.
  [[nodiscard]] std::optional<Record> take(int diagonal_block, const Task& task);
  /// What has not been taken yet.
  [[nodiscard]] std::map<Task, Record>& saved(int diagonal_block) {
    return saved_[{narrowing_ != nullptr, diagonal_block}];
  }
  /// If the disk is full, warns once and goes on: the run keeps its results, and later records are tried again.
  void save(Record& record);
  /// Puts what was saved on the disk, and warns once if that fails.
  void sync();

 private:
  void load(std::size_t size);
  /// False if the line is damaged.
  bool take_in(std::string_view line);
  bool upgrade();
  bool drop_torn_line();
  void append(const std::string& text);
  void warn_of_sync();

  std::filesystem::path path_;
  std::string header_;
  std::function<void(const std::string&)> warn_;
  Descriptor file_;
  Cutoff* narrowing_ = nullptr;
  std::map<std::pair<bool, int>, std::map<Task, Record>> saved_;  // by whether it was narrowed, and by diagonal block
  std::size_t length_ = 0;                                        // of the whole lines
  bool is_regular_ = false;
  bool is_synced_ = true;
  bool warned_of_write_ = false;
  bool warned_of_sync_ = false;
  char wanted_format_ = '1';
  std::chrono::steady_clock::time_point last_sync_ = std::chrono::steady_clock::now();
};

}  // namespace paretoeig
