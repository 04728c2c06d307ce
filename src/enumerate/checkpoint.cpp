#include "enumerate/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <boost/crc.hpp>
#include <fstream>

#include "host/environment.hpp"
#include "host/place.hpp"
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

std::string start_of(std::ifstream& input, std::size_t length) {
  std::string text(length, '\0');
  text.resize(input.read(text.data(), std::ssize(text)).gcount());
  return text;
}

}  // namespace

bool Checkpoint::is_of_whole_spectrum(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return false;
  std::ifstream input(file, std::ios::binary);
  const int format = format_of(start_of(input, checkpoint_name.size() + 2));
  return format > 0 && format < question_checkpoint_format;
}

Checkpoint::Checkpoint(const std::filesystem::path& file, const std::string& fingerprint, const Question& question,
                       bool prune, std::function<void(const std::string&)> warn)
    : path_(file),
      header_(question.is_whole() ? fmt::format("{}1 {}\n", checkpoint_name, fingerprint)
                                  : fmt::format("{}{} {} {}{}\n", checkpoint_name, question_checkpoint_format,
                                                fingerprint, to_json(question), prune ? "" : " --no-prune")),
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
  std::string line = start_of(input, header_.size());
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
      std::map<Task, Record>& records = saved_[{record.within.has_value(), record.piece}];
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
  auto node = saved(piece).extract(task);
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
