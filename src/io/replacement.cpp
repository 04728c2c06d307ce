#include "io/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>

#include "text/text.hpp"

namespace paretoeig {

Replacement::Replacement(std::filesystem::path file) : file_(std::move(file)), target_(file_) {
  struct stat old {};
  const bool exists = stat(file_.c_str(), &old) == 0;
  require(exists || errno == ENOENT);
  if (exists && !S_ISREG(old.st_mode)) {
    require(output_.emplace(open(file_.c_str(), O_WRONLY | O_CLOEXEC)).is_open());
    return;
  }
  require(!exists || access(file_.c_str(), W_OK) == 0);
  for (std::error_code failure;;) {  // `stat` has refused a loop of links
    const std::filesystem::path next = std::filesystem::read_symlink(target_, failure);
    if (failure) break;
    target_ = target_.parent_path() / next;
  }
  // The name is short, as the file's own may be as long as a name can be.
  static std::atomic<int> count = 0;
  std::filesystem::path partial;
  do {
    partial = target_.parent_path() / fmt::format("paretoeig.{}.{}.partial", getpid(), count++);
    output_.emplace(open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  } while (!output_->is_open() && errno == EEXIST);
  require(output_->is_open());
  partial_ = std::move(partial);
  if (exists) fchmod(output_->get(), old.st_mode & 0777);  // some file systems have no modes
}

Replacement::~Replacement() {
  if (!partial_.empty()) unlink(partial_.c_str());
}

void Replacement::write(std::string_view text) { require(output_->write_all(text)); }

void Replacement::commit() {
  require(output_->sync() && output_->flush());
  if (partial_.empty()) return;
  require(rename(partial_.c_str(), target_.c_str()) == 0);
  partial_.clear();
  require(sync_folder_of(target_));
}

void Replacement::require(bool succeeded) const {
  if (succeeded) return;
  const std::string cause = last_system_error();
  reject("{}: cannot be written: {}", file_.string(), cause);
}

}  // namespace paretoeig
