#pragma once

#include <string>
#include <string_view>

namespace paretoeig {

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
