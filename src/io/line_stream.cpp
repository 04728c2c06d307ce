#include "io/line_stream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <utility>

#include "host/words.hpp"
#include "paretoeig/limits.hpp"
#include "text/text.hpp"

namespace paretoeig {

LineStream::LineStream(const std::string& file, std::function<bool()> should_stop)
    : input_(file == "-" ? dup(STDIN_FILENO) : open(file.c_str(), O_RDONLY | O_CLOEXEC)),
      should_stop_(std::move(should_stop)) {
  at_place(file, [&] {
    if (!input_.is_open()) throw InputError("cannot be read: " + last_system_error());
    if (std::error_code ignored; std::filesystem::is_directory(file, ignored))
      throw InputError("cannot be read: it is a folder");
    read_more();
    if (buffer_.starts_with("\x1F\x8B")) throw InputError("is compressed; pipe it through zcat, and name the file -");
    // In UTF-16 and UTF-32, a byte does not show where a line ends.
    if (buffer_.substr(0, 4).find('\0') == std::string::npos) return;
    while (buffer_.size() <= limits::file_bytes && read_more()) continue;
    if (buffer_.size() > limits::file_bytes) throw InputError("a batch of this size must be in UTF-8");
    buffer_ = ended_ ? decode_text(std::move(buffer_)) : "";
  });
}

bool LineStream::read_more() {
  constexpr int patience_milliseconds = 50;
  buffer_.erase(0, std::exchange(start_, 0));
  std::array<char, 1 << 16> bytes;  // NOLINT: it is written before it is read
  for (pollfd waiting{input_.get(), POLLIN, 0}; !ended_ && !should_stop_();) {
    if (poll(&waiting, 1, patience_milliseconds) <= 0) continue;
    const ssize_t count = read(input_.get(), bytes.data(), bytes.size());
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    ended_ = count <= 0;
    if (count < 0) throw InputError("cannot be read: " + last_system_error());
    buffer_.append(bytes.data(), count);
    return count > 0;
  }
  return false;
}

std::optional<std::string> LineStream::next_bytes() {
  bool too_long = false;
  for (std::size_t seen = 0;;) {
    if (start_ < buffer_.size() && std::exchange(after_return_, false) && buffer_[start_] == '\n') ++start_;
    const std::size_t end = std::min(buffer_.find_first_of("\r\n", start_ + seen), buffer_.size());
    if (end == buffer_.size() && !ended_) {
      if (end - start_ > limits::file_bytes) too_long = true, start_ = end;
      seen = end - start_;
      if (read_more() || ended_) continue;
      return std::nullopt;
    }
    if (start_ == buffer_.size() && !too_long) return std::nullopt;
    ++number_;
    std::string line = buffer_.substr(start_, end - start_);
    after_return_ = buffer_[end] == '\r';
    start_ = std::min(end + 1, buffer_.size());
    if (too_long) reject("longer than the limit of {} MiB", limits::file_bytes >> 20);
    return line;
  }
}

std::optional<std::string> LineStream::next() {
  while (std::optional<std::string> bytes = next_bytes()) {
    const std::string text = decode_text(std::move(*bytes));
    const std::string_view line = trimmed(text);
    const bool is_heading = line.starts_with(">>") && line.ends_with("<<");
    if (!line.empty() && !line.starts_with('#') && !line.starts_with('%') && !line.starts_with("//") && !is_heading)
      return std::string(line);
  }
  return std::nullopt;
}

}  // namespace paretoeig
