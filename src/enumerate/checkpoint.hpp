#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <map>

#include "enumerate/record.hpp"
#include "host/descriptor.hpp"

namespace paretoeig {

/// A file of finished tasks, to which a run only appends. Its first line names the format and the problem. Each
/// further line is a CRC-32 in hexadecimal, a space and a record. A line that is torn or damaged costs only its own
/// task. The file is of the first format that can hold all its records.
class Checkpoint {
 public:
  /// Opens or creates it. Throws InputError, and leaves the file alone, if it is in use or is not this problem's.
  Checkpoint(const std::filesystem::path& file, const std::string& fingerprint,
             std::function<void(const std::string&)> warn);
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  ~Checkpoint();

  /// The work on this task, if an earlier run saved it.
  [[nodiscard]] std::optional<Record> take(int piece, const Task& task);
  /// What has not been taken yet.
  [[nodiscard]] const std::map<Task, Record>& saved(int piece) { return saved_[piece]; }
  /// If the disk is full, warns once and goes on: the run keeps its results, and later records are tried again.
  void save(const Record& record);

 private:
  void load();
  bool upgrade();
  void append(const std::string& text);

  std::filesystem::path path_;
  std::string header_;
  std::function<void(const std::string&)> warn_;
  Descriptor file_;
  std::map<int, std::map<Task, Record>> saved_;  // by piece
  std::size_t length_ = 0;                       // of the whole lines
  bool warned_ = false;
  char wanted_format_ = '1';
  std::chrono::steady_clock::time_point last_sync_ = std::chrono::steady_clock::now();
};

}  // namespace paretoeig
