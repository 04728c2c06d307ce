#pragma once

#include <functional>
#include <optional>
#include <string>

#include "host/descriptor.hpp"

namespace paretoeig {

/// The lines of a file or a pipe of any length, each as soon as it has arrived.
class LineStream {
 public:
  /// "-" is standard input. While it waits for more, it asks `should_stop` now and then. Throws InputError.
  LineStream(const std::string& file, std::function<bool()> should_stop);

  /// The next one that is neither blank nor a comment, decoded; nothing at the end, or after a stop. Throws InputError
  /// for a line that is no text, and can then go on.
  [[nodiscard]] std::optional<std::string> next();
  /// Of the last line, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  /// Whether nothing is known to be left.
  [[nodiscard]] bool is_through() const { return ended_ && start_ == buffer_.size(); }

 private:
  bool read_more();
  std::optional<std::string> next_bytes();

  Descriptor input_;
  std::function<bool()> should_stop_;
  std::string buffer_;
  std::size_t start_ = 0;
  std::size_t number_ = 0;
  bool ended_ = false;
  bool after_return_ = false;
};

}  // namespace paretoeig
