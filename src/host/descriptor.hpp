#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace paretoeig {

/// Owns a POSIX file descriptor. Whatever returns false has set errno.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&&) = delete;
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  /// The next bytes, which are none only at the end. Throws InputError if the read fails.
  [[nodiscard]] std::string_view read_some(std::span<char> buffer) const;
  [[nodiscard]] bool write_all(std::string_view content) const;
  /// Whether all that was written is on the disk, as far as this kind of file has one.
  [[nodiscard]] bool sync() const;
  /// A network's file system reports a failed write only when a descriptor is closed. This closes a copy.
  [[nodiscard]] bool flush() const;

 private:
  int number_;
};

/// Puts a new file's name on the disk. False, with errno set, if that fails.
[[nodiscard]] bool sync_folder_of(const std::filesystem::path& file);

/// The system's words for errno.
[[nodiscard]] std::string last_system_error();

}  // namespace paretoeig
