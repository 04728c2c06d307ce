#pragma once

#include "formats/binary/archive.hpp"
#include "formats/binary/doubles.hpp"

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

}  // namespace paretoeig
