#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "host/descriptor.hpp"
#include "host/environment.hpp"
#include "host/words.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {

/// All of a file's bytes, up to limits::file_bytes. "-" is standard input.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file);

/// New content for a file. It is written beside the file, which stays as it was until `commit`. A pipe or a device is
/// written directly. Each failure is an InputError that names the file and the cause.
class Replacement {
 public:
  explicit Replacement(std::filesystem::path file);
  Replacement(Replacement&&) = delete;
  ~Replacement();

  void write(std::string_view text);
  /// Puts all that was written on the disk, under the file's name. More may be written and committed afterwards.
  void commit();

 private:
  void require(bool succeeded) const;

  std::filesystem::path file_;
  std::filesystem::path target_;   // what the file is a link to, or else the file
  std::filesystem::path partial_;  // empty once there is nothing to rename
  std::optional<Descriptor> output_;
};

}  // namespace paretoeig
