#pragma once

#include <filesystem>
#include <string>

#include "host/environment.hpp"
#include "host/place.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {

/// All of a file's bytes, up to limits::file_bytes. "-" is standard input.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file);

/// With `place` put before each warning.
inline ReadOptions warning_at(const std::string& place, ReadOptions options) {
  options.warn = [place, warn = options.warn](const std::string& message) { call_host(warn, place + ": " + message); };
  return options;
}

}  // namespace paretoeig
