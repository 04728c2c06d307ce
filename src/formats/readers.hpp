/// One reader a format. Text has been through `decode_text`. All throw InputError, with the place, on bad input.
#pragma once

#include <filesystem>
#include <set>
#include <string_view>

#include "formats/archive.hpp"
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

[[nodiscard]] inline Contents contents_of(Array array, std::set<std::string_view> heeded = {}) {
  return {.variables = {variable_of("", std::move(array))}, .heeded = std::move(heeded)};
}

/// Knows a file by its content, and only then by its name. `bytes` are the file's. Its first note is the format.
[[nodiscard]] Contents read_contents(const std::filesystem::path& file, std::string bytes, bool for_cone,
                                     const ReadOptions& options);

[[nodiscard]] bool is_binary_format(const std::filesystem::path& file, std::string_view bytes);
/// Whether text is in a format that programs write and know by a mark, such as Matrix Market.
[[nodiscard]] bool is_marked_format(const std::filesystem::path& file, std::string_view text);
/// Whether it is code, or what code prints.
[[nodiscard]] bool is_pasted(std::string_view text);
/// Whether it is neither.
[[nodiscard]] inline bool is_plain_table(std::string_view text) {
  return !is_marked_format("", text) && !is_pasted(text);
}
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
[[nodiscard]] Variables read_npz(const std::shared_ptr<const Archive>& archive);
/// The sheets of an .xlsx that are not empty. `read_table` makes an array of one, from its cells as CSV.
[[nodiscard]] Variables read_workbook(const Archive& archive, const std::function<Array(std::string_view)>& read_table);

[[nodiscard]] bool is_petsc(std::string_view bytes);
/// One matrix beside vectors is A. Otherwise they are Mat1, Mat2, ... and Vec1, Vec2, ...
[[nodiscard]] Variables parse_petsc(const std::shared_ptr<const std::string>& bytes, const ReadOptions& options);
/// A .sti or a .mas.
[[nodiscard]] Contents parse_calculix(std::string_view text, const ReadOptions& options);
[[nodiscard]] bool is_abaqus(std::string_view extension, std::string_view text);
[[nodiscard]] Contents parse_abaqus(std::string_view text, const ReadOptions& options);

[[nodiscard]] inline bool is_octave_text(std::string_view text) {
  return text.find("# name: ") != std::string::npos && text.find("\n# type: ") != std::string::npos;
}
[[nodiscard]] Variables parse_octave_text(std::string text);
[[nodiscard]] inline bool is_matrix_market(std::string_view text) {
  return lowercase(trimmed(text).substr(0, 15)).find("%matrixmarket") < 2;
}
[[nodiscard]] Contents parse_matrix_market(std::string_view text, const ReadOptions& options);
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

/// Whether a line starts a vector as R prints it, with [1].
[[nodiscard]] bool has_r_vector(std::string_view text);
/// Such vectors and any matrices, each perhaps under its name, as in what R prints of `eigen`.
[[nodiscard]] Variables parse_r_values(std::string_view text, const ReadOptions& options);

[[nodiscard]] bool is_latex(std::string_view text);
[[nodiscard]] Variables parse_latex(std::string_view text);

enum class TableUse { tensor, named_tns, named_csv, cone };
/// A table of numbers: a matrix, a tensor's unfolding, a cone's generators, or FROSTT's list of coordinates.
[[nodiscard]] Contents parse_numbers(std::string_view text, TableUse use, const ReadOptions& options);

}  // namespace paretoeig
