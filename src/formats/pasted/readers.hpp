/// Code, and what code prints.
#pragma once

#include "formats/arrays/array.hpp"

namespace paretoeig {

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

}  // namespace paretoeig
