#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include "formats/binary/archive.hpp"
#include "formats/binary/binary.hpp"
#include "formats/binary/doubles.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {

struct NpyHeader {
  BinaryType type;
  Shape shape;
  Layout layout;
  std::size_t data_start;
};
/// From the first bytes of a .npy array of this size, so that it can be checked before it is expanded.
NpyHeader parse_npy_header(std::string_view bytes, std::size_t size);
[[nodiscard]] Array parse_npy(std::string_view bytes);
[[nodiscard]] Doubles parse_npy_doubles(std::string_view bytes);
/// NumPy's archive of arrays, or SciPy's of one sparse matrix.
[[nodiscard]] Variables read_npz(const std::shared_ptr<const Archive>& archive);
[[nodiscard]] bool is_petsc(std::string_view bytes);
/// One matrix beside vectors is A. Otherwise they are Mat1, Mat2, ... and Vec1, Vec2, ...
[[nodiscard]] Variables parse_petsc(const std::shared_ptr<const std::string>& bytes, const ReadOptions& options);

// MATLAB's binary files. Each reader lists every variable, also those that it cannot read.

/// From version 5 on, text that ends in two bytes of version and two of byte order.
inline constexpr std::size_t mat_header_bytes = 128;

[[noreturn]] inline void fail_damaged_mat() { throw InputError("the MAT file is damaged or cut short"); }

[[nodiscard]] inline Variable mat_object(std::string name) {
  return unusable_variable(std::move(name),
                           "is an object, a struct, a function or text, not an array of numbers; for a Tensor Toolbox "
                           "tensor X, save double(X)");
}

[[nodiscard]] Variables parse_mat_4(const std::shared_ptr<const std::string>& bytes);
/// Version 7 is version 5 with each variable compressed.
[[nodiscard]] Variables parse_mat_5(const std::shared_ptr<const std::string>& bytes);
/// Version 7.3 is HDF5. `layout` is for arrays that lack MATLAB's marks, and `asks_layout` is set if there is one.
[[nodiscard]] Variables read_mat_73(const std::filesystem::path& file, std::optional<Layout> layout, bool& asks_layout);

// Formats that are not read. Each is known only so that the message can name it, and say how to convert it.

/// Each throws InputError for such a format.
void refuse_foreign_bytes(std::string_view bytes);
void refuse_foreign_text(std::string_view text);
[[noreturn]] void refuse_foreign_archive(const Archive& archive);

}  // namespace paretoeig
