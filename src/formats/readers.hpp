/// One reader a format. Text has been through `decode_text`. All throw InputError, with the place, on bad input.
#pragma once

#include <filesystem>
#include <set>
#include <string_view>

#include "formats/doubles.hpp"
#include "text/json_value.hpp"
#include "text/text.hpp"

namespace paretoeig {

/// What a file holds: a JSON object, or arrays.
struct Contents {
  Variables variables{};
  std::optional<JsonValue> json{};
  std::set<std::string_view> heeded{};  ///< The options for ambiguous files that bear on it, such as "--layout".
};

/// Knows a file by its content, and only then by its name. `bytes` are the file's.
[[nodiscard]] Contents read_contents(const std::filesystem::path& file, std::string bytes, bool for_cone,
                                     const ReadOptions& options);

[[nodiscard]] bool is_binary_format(const std::filesystem::path& file, std::string_view bytes);
/// Whether text has the marks of no other format.
[[nodiscard]] bool is_plain_table(std::string_view text);
/// Of a text file, which may be compressed.
[[nodiscard]] std::string plain_text(std::string bytes);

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
[[nodiscard]] Variables read_npz(const std::filesystem::path& file);

[[nodiscard]] Variables parse_octave_text(std::string text);
[[nodiscard]] inline bool is_matrix_market(std::string_view text) {
  return lowercase(trimmed(text).substr(0, 15)).find("%matrixmarket") < 2;
}
[[nodiscard]] Array parse_matrix_market(std::string_view text);
/// What Tensor Toolbox's and pyttb's export_data write.
[[nodiscard]] Array parse_toolbox_text(std::string_view text, const ReadOptions& options);

[[nodiscard]] bool is_harwell_boeing(std::string_view text);
/// And Rutherford-Boeing.
[[nodiscard]] Array parse_harwell_boeing(std::string_view text, const ReadOptions& options);

[[nodiscard]] bool is_script(std::string_view text);
/// Assignments and literals of MATLAB, Python, Julia, R, Mathematica and Maple, and arrays as they display them.
[[nodiscard]] Variables parse_script(std::string_view text, const ReadOptions& options);

[[nodiscard]] bool is_r_print(std::string_view text);
/// Labelled rows in blocks of columns and in slices, as R and pandas print them.
[[nodiscard]] Array parse_r_print(std::string_view text, const ReadOptions& options);

[[nodiscard]] bool is_latex(std::string_view text);
[[nodiscard]] Variables parse_latex(std::string_view text);

enum class TableUse { tensor, named_tns, named_csv, cone };
/// A table of numbers: a matrix, a tensor's unfolding, a cone's generators, or FROSTT's list of coordinates.
[[nodiscard]] Contents parse_numbers(std::string_view text, TableUse use, const ReadOptions& options);

}  // namespace paretoeig
