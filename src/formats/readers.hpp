/// One reader a format. Text has been through `decode_text`. All throw InputError, with the place, on bad input.
#pragma once

#include <filesystem>
#include <string_view>

#include "formats/array.hpp"
#include "text/text.hpp"

namespace paretoeig {

[[nodiscard]] Array parse_npy(std::string_view bytes);
/// From its first bytes, checks that a .npy array of this size is what it declares, before it is expanded.
void check_npy_size(std::string_view head, std::size_t size);
/// NumPy's archive of arrays, or SciPy's of one sparse matrix.
[[nodiscard]] Variables read_npz(const std::filesystem::path& file);

/// Through matio, which is loaded only now: with HDF5 it would triple the program's start-up time.
[[nodiscard]] Variables read_mat(const std::filesystem::path& file);
/// Checks that each variable of a MAT file of version 5 or 7 is whole and as large as it declares. matio would read a
/// damaged one as zeros, or allocate whatever it asks for.
void check_mat_sizes(std::string_view bytes);

/// Of a zlib or gzip stream. Only the first `kept` bytes are returned, but all are checked and counted in `size`.
[[nodiscard]] std::string inflated(std::string_view bytes, std::size_t kept, std::size_t& size);

[[nodiscard]] Variables parse_octave_text(std::string_view text);
[[nodiscard]] Array parse_matrix_market(std::string_view text);
/// What Tensor Toolbox's and pyttb's export_data write.
[[nodiscard]] Array parse_toolbox_text(std::string_view text, const ReadOptions& options);
/// Assignments of MATLAB literals, and arrays as MATLAB and Octave display them.
[[nodiscard]] Variables parse_matlab_text(std::string_view text, const ReadOptions& options);
/// Nested brackets, with or without commas, as Python and NumPy print them.
[[nodiscard]] Array parse_nested_lists(std::string_view text);

enum class TableUse { tensor, named_tns, named_csv, cone };
/// A table of numbers: a matrix, a tensor's unfolding, a cone's generators, or FROSTT's list of coordinates.
[[nodiscard]] Array parse_numbers(std::string_view text, TableUse use, const ReadOptions& options);

/// One line of indices and a value.
[[nodiscard]] Tensor::Entry parse_entry(const Line& line, std::size_t order, int base);

/// Knows a file by its content, and only then by its name. `bytes` are the file's.
[[nodiscard]] Variables read_variables(const std::filesystem::path& file, std::string_view bytes, bool for_cone,
                                       const ReadOptions& options);

/// Whether the bytes are in one of the binary formats.
[[nodiscard]] bool is_binary_format(const std::filesystem::path& file, std::string_view bytes);

}  // namespace paretoeig
