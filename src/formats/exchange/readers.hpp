/// Text that programs write for each other, by a specification.
#pragma once

#include "formats/arrays/array.hpp"
#include "text/text.hpp"

namespace paretoeig {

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

}  // namespace paretoeig
