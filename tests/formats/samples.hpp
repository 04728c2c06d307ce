#pragma once

#include <unistd.h>

#include <fstream>

#include "io/file.hpp"
#include "main/helpers.hpp"

namespace paretoeig::test {

inline std::filesystem::path fixture(const std::string& name) {
  return std::filesystem::path(PARETOEIG_CASES) / "files" / name;
}

inline std::string program_file(const std::string& name) { return PARETOEIG_CASES "/programs/" + name; }

/// M and T of make_fixtures.py.
inline Tensor known_matrix() { return Tensor::dense(2, 3, {1, 2, 0, 0, 5, -6, 7, 0, 9}); }
inline Tensor known_tensor() { return Tensor::dense(3, 2, {27.75, 28, 30.25, 30.5, 52.75, 53, 55.25, 55.5}); }

/// Calls `read` on a file with these bytes.
template <class Read>
auto with_file(std::string_view bytes, const std::string& extension, Read read) {
  namespace fs = std::filesystem;
  const fs::path file = fs::temp_directory_path() / ("paretoeig-" + std::to_string(getpid()) + extension);
  std::ofstream(file, std::ios::binary) << bytes;
  const std::shared_ptr<void> cleanup(nullptr, [&](void* /*nothing*/) { fs::remove(file); });
  return read(file.string());
}

inline Tensor from_bytes(std::string_view bytes, const ReadOptions& options = {},
                         const std::string& extension = ".txt") {
  return with_file(bytes, extension, [&](const std::string& file) { return read_tensor(file, options); });
}

inline Problem pencil_from(std::string_view bytes, const ReadOptions& options = {},
                           const std::string& extension = ".txt") {
  return with_file(bytes, extension,
                   [&](const std::string& file) { return read_problem(file, Form::a_minus_lambda_b, options); });
}

inline void check_all_read(const Tensor& expected, std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) {
    INFO(std::string(text));
    std::optional<Tensor> read;
    CHECK(error_of([&] { return read = from_bytes(text); }) == "(no error)");
    CHECK((read == expected));
  }
}

/// Each text with a part of its message.
inline void check_all_refused(std::initializer_list<std::pair<std::string_view, std::string>> cases) {
  for (const auto& bad : cases) {
    INFO(std::string(bad.first));
    check_holds(error_of([&] { return pencil_from(bad.first); }), bad.second);
  }
}

}  // namespace paretoeig::test
