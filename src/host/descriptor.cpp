#include "host/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "paretoeig/error.hpp"

namespace paretoeig {

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

std::string_view Descriptor::read_some(std::span<char> buffer) const {
  while (true) {
    const ssize_t count = read(number_, buffer.data(), buffer.size());
    if (count >= 0) return {buffer.data(), static_cast<std::size_t>(count)};
    if (errno != EINTR) throw InputError("cannot be read: " + last_system_error());
  }
}

bool Descriptor::write_all(std::string_view content) const {
  while (!content.empty()) {
    const ssize_t written = write(number_, content.data(), content.size());
    if (pollfd room{number_, POLLOUT, 0}; written < 0 && errno == EAGAIN && poll(&room, 1, -1) != 0) continue;
    if (written < 0 && errno != EINTR) return false;
    content.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return true;
}

bool Descriptor::sync() const {
  while (fsync(number_) != 0) {
    if (errno != EINTR) return errno == EINVAL || errno == ENOTSUP;
  }
  return true;
}

bool Descriptor::flush() const {
  const int copy = dup(number_);
  return copy < 0 || close(copy) == 0 || errno == EINTR;
}

bool sync_folder_of(const std::filesystem::path& file) {
  const Descriptor folder(open(file.has_parent_path() ? file.parent_path().c_str() : ".", O_RDONLY | O_CLOEXEC));
  return folder.is_open() ? folder.sync() : errno == EACCES;  // a folder may take files and yet not be readable
}

std::string last_system_error() { return std::generic_category().message(errno); }

}  // namespace paretoeig
