/// Problems from files, and results as text. docs/files.md and docs/commands.md describe the formats.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "paretoeig/problem.hpp"
#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// The example of this number, 1 to 3, from Ling, He and Qi (arXiv 1507.03412).
[[nodiscard]] Problem example_problem(int number);

[[nodiscard]] Problem read_problem(const std::filesystem::path& file);
/// From the text of a problem file.
[[nodiscard]] Problem parse_problem(std::string_view json);

[[nodiscard]] std::string to_table(const Spectrum& spectrum);
[[nodiscard]] std::string to_json(const Spectrum& spectrum);
[[nodiscard]] std::string to_csv(const Spectrum& spectrum);

/// Replaces the file only once the new content is whole on disk.
void write_file(const std::filesystem::path& file, std::string_view content);

}  // namespace paretoeig
