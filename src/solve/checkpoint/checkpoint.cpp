#include "solve/checkpoint/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <boost/crc.hpp>

#include "host/words.hpp"
#include "text/spectrum_parts.hpp"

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

/// 0 unless the text starts as a checkpoint of a known format.
int format_of(std::string_view text) {
  for (int format = 1; format <= question_checkpoint_format; ++format) {
    if (text.starts_with(fmt::format("{}{} ", checkpoint_name, format))) return format;
  }
  return 0;
}

std::string_view fingerprint_in(std::string_view header) {
  header.remove_prefix(checkpoint_name.size() + 2);
  return header.substr(0, header.find_first_of(" \n"));
}

/// Reads on until the text has this length. False if the file ends first.
bool extend(std::string& text, std::size_t length, const Descriptor& file) {
  std::array<char, 1 << 16> buffer;  // NOLINT(*-member-init): it is written before it is read
  while (text.size() < length) {
    const std::string_view more = file.read_some(buffer);
    if (more.empty()) return false;
    text += more;
  }
  return true;
}

}  // namespace

bool Checkpoint::may_exist(const std::filesystem::path& file) {
  return access(file.c_str(), F_OK) == 0 || errno != ENOENT;
}

bool Checkpoint::is_of_whole_spectrum(const std::filesystem::path& file) {
  if (!may_exist(file)) return false;
  return at_place(file.string(), [&] {
    const Descriptor input(open(file.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    struct stat facts {};
    if (!input.is_open() || fstat(input.get(), &facts) != 0) throw InputError("cannot be read: " + last_system_error());
    std::string start;
    const int format =
        S_ISREG(facts.st_mode) && extend(start, checkpoint_name.size() + 2, input) ? format_of(start) : 0;
    return format > 0 && format < question_checkpoint_format;
  });
}

Checkpoint::Checkpoint(const std::filesystem::path& file, const std::string& fingerprint, const Question& question,
                       bool prune, std::function<void(const std::string&)> warn)
    : path_(file),
      header_(question.is_whole() ? fmt::format("{}1 {}\n", checkpoint_name, fingerprint)
                                  : fmt::format("{}{} {} {}{}\n", checkpoint_name, question_checkpoint_format,
                                                fingerprint, to_json(question), prune ? "" : " --no-prune")),
      warn_(std::move(warn)),
      file_(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  at_place(file.string(), [&] {
    if (!file_.is_open()) throw InputError("cannot be written: " + last_system_error());
    // Some cluster file systems have no locks; only a lock that is held counts.
    if (flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      throw InputError("is in use by another run");
    struct stat facts {};
    if (fstat(file_.get(), &facts) != 0) throw InputError("cannot be read: " + last_system_error());
    is_regular_ = S_ISREG(facts.st_mode);
    if (is_regular_) load(facts.st_size);
  });
  const bool is_new = is_regular_ && length_ == 0;
  append("");
  if (is_new && !sync_folder_of(path_)) warn_of_sync();
}

Checkpoint::~Checkpoint() {
  if (!is_synced_) static_cast<void>(file_.sync());  // an error is on its way out already
}

void Checkpoint::load(std::size_t size) {
  // Whatever is not read would be written over, so an early end counts as a failed read.
  std::string text;
  const auto read_up_to = [&](std::size_t length) {
    if (extend(text, length, file_)) return true;
    if (length_ + text.size() < size) throw InputError("cannot be read: it ends before its stated size");
    return false;
  };
  read_up_to(header_.size());
  const std::string line = text.substr(0, header_.size());
  const int format = format_of(line);
  if (format > 0 && std::max(format, format_of(header_)) < question_checkpoint_format)
    header_[checkpoint_name.size()] = line[checkpoint_name.size()];
  if (!header_.starts_with(line)) {
    if (!line.starts_with(checkpoint_name)) throw InputError("exists, and is not a checkpoint");
    if (format == 0) throw InputError("is a checkpoint of a newer format than this version reads");
    if (fingerprint_in(line) != fingerprint_in(header_)) throw InputError("is the checkpoint of another problem");
    throw InputError("is the checkpoint of another question about this problem; its first line says which");
  }
  if (line != header_) return;
  int damaged = 0;
  for (std::size_t start = line.size(), seen = start;;) {
    throw_if_stopped();
    const std::size_t end = text.find('\n', seen);
    if (end != std::string::npos) {
      damaged += take_in(std::string_view(text).substr(start, end - start)) ? 0 : 1;
      seen = start = end + 1;
      continue;
    }
    length_ += start;
    seen = text.erase(0, std::exchange(start, 0)).size();
    if (!read_up_to(seen + 1)) break;
  }
  if (damaged > 0 && warn_)
    call_host(warn_, fmt::format("{}: {} will be done again", path_.string(), counted(damaged, "damaged record")));
}

bool Checkpoint::take_in(std::string_view line) {
  const std::string_view text = line.substr(std::min(checksum_length, line.size()));
  if (!line.starts_with(checksum_of(text))) return false;
  Record record = parse_record(text);
  const auto is_numerical = [](const Outcome& outcome) { return outcome.status == Status::numerical; };
  if (record.revision < 2 && std::ranges::any_of(record.tally.outcomes, is_numerical)) return true;
  std::map<Task, Record>& records = saved_[{record.within.has_value(), record.diagonal_block}];
  records.insert_or_assign(Task(record.task), std::move(record));
  return true;
}

std::optional<Record> Checkpoint::take(int diagonal_block, const Task& task) {
  auto node = saved(diagonal_block).extract(task);
  if (node && narrowing_ != nullptr) narrowing_->narrow(*node.mapped().within);
  return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

void Checkpoint::save(Record& record) {
  record.within = narrowing_ != nullptr ? std::optional(narrowing_->window()) : std::nullopt;
  const std::string line = to_line(record);
  wanted_format_ = std::max(wanted_format_, static_cast<char>('0' + least_format(record)));
  append(checksum_of(line) + line + '\n');
}

/// One byte is changed in place, so the file is whole at every moment.
bool Checkpoint::upgrade() {
  char& version = header_[checkpoint_name.size()];
  if (version >= wanted_format_) return true;
  const auto place = static_cast<off_t>(checkpoint_name.size());
  if (length_ > 0 && is_regular_ && pwrite(file_.get(), &wanted_format_, 1, place) != 1) return false;
  version = wanted_format_;
  return true;
}

bool Checkpoint::drop_torn_line() {
  const auto whole = static_cast<off_t>(length_);
  const off_t end = lseek(file_.get(), 0, SEEK_END);
  return end >= 0 && (end <= whole || (ftruncate(file_.get(), whole) == 0 && lseek(file_.get(), whole, SEEK_SET) >= 0));
}

void Checkpoint::append(const std::string& text) {
  const bool is_of_its_format = upgrade();
  const std::string lines = length_ == 0 ? header_ + text : text;
  is_synced_ = is_synced_ && lines.empty();
  if (is_of_its_format && (!is_regular_ || drop_torn_line()) && file_.write_all(lines)) {
    length_ += lines.size();
  } else if (!std::exchange(warned_of_write_, true) && warn_) {
    call_host(warn_, fmt::format("{}: cannot be written ({}); the run goes on, but its work is not being saved",
                                 path_.string(), last_system_error()));
  }
  if (std::chrono::steady_clock::now() - last_sync_ > sync_period) sync();
}

void Checkpoint::sync() {
  if (!std::exchange(is_synced_, true) && !(file_.sync() && file_.flush())) warn_of_sync();
  last_sync_ = std::chrono::steady_clock::now();
}

void Checkpoint::warn_of_sync() {
  if (std::exchange(warned_of_sync_, true) || !warn_) return;
  call_host(warn_, fmt::format("{}: cannot be put on the disk ({}); the run goes on, but saved work may be lost",
                               path_.string(), last_system_error()));
}

}  // namespace paretoeig
