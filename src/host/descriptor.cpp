#include "host/descriptor.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace paretoeig {

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

bool Descriptor::write_all(std::string_view content) const {
  while (!content.empty()) {
    const ssize_t written = write(number_, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    content.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return true;
}

std::string last_system_error() { return std::generic_category().message(errno); }

}  // namespace paretoeig
