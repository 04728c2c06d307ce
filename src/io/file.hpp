#pragma once

#include <filesystem>
#include <string>

#include "paretoeig/error.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {

/// All of a file's bytes, up to limits::file_bytes. "-" is standard input.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file);

/// Runs `action`, and puts `place` before the message of any InputError.
template <class Action>
auto at_place(const std::string& place, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  }
}

/// With `place` put before each warning.
inline ReadOptions warning_at(const std::string& place, ReadOptions options) {
  options.warn = [place, warn = options.warn](const std::string& message) { warn(place + ": " + message); };
  return options;
}

/// Owns a POSIX file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  /// False, with errno set, unless all was written.
  [[nodiscard]] bool write_all(std::string_view content) const;

 private:
  int number_;
};

/// The system's words for errno.
[[nodiscard]] std::string last_system_error();

}  // namespace paretoeig
