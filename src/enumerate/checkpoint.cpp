#include "enumerate/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <boost/crc.hpp>
#include <fstream>

#include "host/environment.hpp"
#include "host/place.hpp"
#include "host/words.hpp"

namespace paretoeig {
namespace {

constexpr std::string_view checkpoint_name = "paretoeig-checkpoint/";
constexpr std::size_t checksum_length = 9;
/// A killed process loses no finished task; a power cut loses at most this much.
constexpr std::chrono::seconds sync_period{5};

std::string checksum_of(std::string_view record) {
  boost::crc_32_type crc;
  crc.process_bytes(record.data(), record.size());
  return fmt::format("{:08x} ", crc.checksum());
}

}  // namespace

Checkpoint::Checkpoint(const std::filesystem::path& file, const std::string& fingerprint,
                       std::function<void(const std::string&)> warn)
    : path_(file),
      header_(fmt::format("{}1 {}\n", checkpoint_name, fingerprint)),
      warn_(std::move(warn)),
      file_(open(file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  at_place(file.string(), [&] {
    if (!file_.is_open()) throw InputError("cannot be written: " + last_system_error());
    // Some cluster file systems have no locks; only a lock that is held counts.
    if (flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      throw InputError("is in use by another run");
    if (std::filesystem::is_regular_file(file)) load();
  });
  append("");
}

Checkpoint::~Checkpoint() { fsync(file_.get()); }

void Checkpoint::load() {
  std::ifstream input(path_, std::ios::binary);
  if (!input) throw InputError("cannot be read: " + last_system_error());
  std::string line(header_.size(), '\0');
  line.resize(input.read(line.data(), std::ssize(line)).gcount());
  for (int format = 2; format <= newest_checkpoint_format; ++format) {
    if (line.starts_with(fmt::format("{}{} ", checkpoint_name, format)))
      header_[checkpoint_name.size()] = static_cast<char>('0' + format);
  }
  if (!header_.starts_with(line)) {
    if (!line.starts_with(checkpoint_name)) throw InputError("exists, and is not a checkpoint");
    if (line.starts_with(header_.substr(0, header_.find(' ') + 1)))
      throw InputError("is the checkpoint of another problem");
    throw InputError("is a checkpoint of a newer format than this version reads");
  }
  if (line != header_) return;
  length_ = line.size();
  int damaged = 0;
  while (std::getline(input, line) && !input.eof()) {
    throw_if_stopped();
    length_ += line.size() + 1;
    const std::string_view text = std::string_view(line).substr(std::min(checksum_length, line.size()));
    if (line.starts_with(checksum_of(text))) {
      Record record = parse_record(text);
      const auto is_numerical = [](const Outcome& outcome) { return outcome.status == Status::numerical; };
      if (record.revision < 2 && std::any_of(record.tally.outcomes.begin(), record.tally.outcomes.end(), is_numerical))
        continue;
      std::map<Task, Record>& records = saved_[record.piece];
      records.insert_or_assign(Task(record.task), std::move(record));
    } else {
      ++damaged;
    }
  }
  if (input.bad()) throw InputError("cannot be read: " + last_system_error());
  if (damaged > 0 && warn_)
    call_host(warn_, fmt::format("{}: {} will be done again", path_.string(), counted(damaged, "damaged record")));
}

std::optional<Record> Checkpoint::take(int piece, const Task& task) {
  auto node = saved_[piece].extract(task);
  return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

void Checkpoint::save(const Record& record) {
  const std::string line = to_line(record);
  wanted_format_ = std::max(wanted_format_, static_cast<char>('0' + least_format(record)));
  append(checksum_of(line) + line + '\n');
}

/// One byte is changed in place, so the file is whole at every moment.
bool Checkpoint::upgrade() {
  char& version = header_[checkpoint_name.size()];
  if (version >= wanted_format_) return true;
  if (length_ > 0 && std::filesystem::is_regular_file(path_)) {
    const Descriptor start(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
    if (!start.is_open() || pwrite(start.get(), &wanted_format_, 1, static_cast<off_t>(checkpoint_name.size())) != 1)
      return false;
  }
  version = wanted_format_;
  return true;
}

void Checkpoint::append(const std::string& text) {
  const bool is_of_its_format = upgrade();
  const std::string lines = length_ == 0 ? header_ + text : text;
  const auto whole = static_cast<off_t>(length_);
  const bool tidy = lseek(file_.get(), 0, SEEK_END) <= whole || ftruncate(file_.get(), whole) == 0;  // of a torn line
  if (tidy && is_of_its_format && file_.write_all(lines)) {
    length_ += lines.size();
  } else if (!std::exchange(warned_, true) && warn_) {
    call_host(warn_, fmt::format("{}: cannot be written ({}); the run goes on, but its work is not being saved",
                                 path_.string(), last_system_error()));
  }
  if (const auto now = std::chrono::steady_clock::now(); now - last_sync_ > sync_period) {
    fsync(file_.get());
    last_sync_ = now;
  }
}

}  // namespace paretoeig
