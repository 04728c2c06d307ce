#include "io/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "paretoeig/limits.hpp"
#include "text/text.hpp"

namespace paretoeig {

namespace fs = std::filesystem;

std::string read_bytes(const fs::path& file) {
  const Descriptor input(file == "-" ? dup(STDIN_FILENO) : open(file.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat facts {};
  if (!input.is_open() || fstat(input.get(), &facts) != 0) throw InputError("cannot be read: " + last_system_error());
  std::string bytes;
  if (static_cast<std::size_t>(facts.st_size) <= limits::file_bytes) bytes.reserve(facts.st_size);
  std::array<char, 1 << 16> buffer{};
  while (std::max(bytes.size(), static_cast<std::size_t>(facts.st_size)) <= limits::file_bytes) {
    const std::string_view more = input.read_some(buffer);
    if (more.empty()) return bytes;
    bytes += more;
  }
  reject("larger than the limit of {} MiB", limits::file_bytes >> 20);
}

void write_file(const fs::path& file, std::string_view content) {
  Replacement replacement(file);
  replacement.write(content);
  replacement.commit();
}

}  // namespace paretoeig
