#pragma once

#include <filesystem>
#include <string>

#include "host/environment.hpp"
#include "host/place.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {

/// All of a file's bytes, up to limits::file_bytes. "-" is standard input.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file);

}  // namespace paretoeig
