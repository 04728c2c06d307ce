#include "io/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "host/descriptor.hpp"
#include "paretoeig/io.hpp"
#include "paretoeig/limits.hpp"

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
    const ssize_t count = read(input.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) throw InputError("cannot be read: " + last_system_error());
    bytes.append(buffer.data(), std::max<ssize_t>(count, 0));
  }
  throw InputError(fmt::format("larger than the limit of {} MiB", limits::file_bytes >> 20));
}

void write_file(const fs::path& file, std::string_view content) {
  const auto failure = [&] { return InputError(file.string() + ": cannot be written: " + last_system_error()); };
  struct stat old {};
  const bool exists = stat(file.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {  // a pipe or a device must not be replaced
    const Descriptor output(open(file.c_str(), O_WRONLY | O_CLOEXEC));
    if (!output.is_open() || !output.write_all(content)) throw failure();
    return;
  }
  const fs::path target = exists ? fs::canonical(file) : file;
  const std::string partial = fmt::format("{}.{}.partial", target.string(), getpid());
  const Descriptor output(open(partial.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (!output.is_open()) throw failure();
  if (exists) fchmod(output.get(), old.st_mode & 0777);
  if (!output.write_all(content) || fsync(output.get()) != 0 || rename(partial.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(partial.c_str());
    errno = cause;
    throw failure();
  }
}

}  // namespace paretoeig
