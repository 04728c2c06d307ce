#include <algorithm>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mat_header = 128;

bool is_mat(const fs::path& file, std::string_view bytes) {
  const std::string_view mark = bytes.size() >= mat_header ? bytes.substr(mat_header - 4, 4) : "";
  const bool versioned = mark.find('\0') < 2 && (mark.ends_with("IM") || mark.ends_with("MI"));
  // Version 4 has no mark. It starts with a small integer, so with two zero bytes in a row.
  const bool version_4 =
      file.extension() == ".mat" && bytes.substr(0, 4).find(std::string_view("\0\0", 2)) != std::string_view::npos;
  return versioned || version_4 || bytes.starts_with("MATLAB 5.0 MAT") || bytes.starts_with("MATLAB 7.3 MAT");
}

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }
bool is_npy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }
bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }
bool is_foreign(std::string_view bytes) { return bytes.starts_with("\x89HDF") || bytes.starts_with("Octave-1-"); }

/// Whether a line starts as `A =`, `A(:,:,1) =` or `[`.
bool is_matlab(const std::vector<Line>& lines) {
  return std::any_of(lines.begin(), lines.end(), [](const Line& line) {
    const std::size_t equals = line.text.find('=');
    if (line.text.starts_with('[') || line.text.starts_with("(:,:")) return true;
    if (equals == std::string_view::npos || line.text.starts_with("sep=")) return false;
    const std::string_view rest = trimmed(line.text.substr(equals + 1));
    return equals > 0 && (rest.empty() || rest.starts_with('[') || line.text.find("(:") < equals) &&
           line.text[0] != '=';
  });
}

Variables parse_text(const fs::path& file, const std::string& text, bool for_cone, const ReadOptions& options) {
  const auto only = [](Array array) { return Variables{variable_of("", std::move(array))}; };
  if (lowercase(trimmed(text).substr(0, 15)).find("%matrixmarket") < 2) return only(parse_matrix_market(text));
  if (text.find("# name: ") != std::string::npos && text.find("\n# type: ") != std::string::npos)
    return parse_octave_text(text);
  const std::vector<Line> lines = lines_of(text, "#%");
  if (lines.empty()) throw InputError("holds no numbers");
  const std::string_view first = lines[0].text;
  const bool toolbox_word = first == "tensor" || first == "sptensor" || first == "matrix" || first == "ktensor";
  if (toolbox_word && (lines.size() < 2 || lines[1].text.find_first_not_of("0123456789") == std::string_view::npos)) {
    return only(parse_toolbox_text(text, options));
  }
  const std::size_t bracket = text.find('[', first.data() - text.data());
  const bool nested =
      bracket != std::string::npos && trimmed(std::string_view(text).substr(bracket + 1)).starts_with('[');
  if (nested && (first.starts_with('[') || first.find("array(") != std::string_view::npos)) {
    return only(parse_nested_lists(std::string_view(text).substr(first.data() - text.data())));
  }
  if (is_matlab(lines)) return parse_matlab_text(text, options);
  const std::string extension = lowercase(file.extension().string());
  const TableUse by_name = extension == ".tns"   ? TableUse::named_tns
                           : extension == ".csv" ? TableUse::named_csv
                                                 : TableUse::tensor;
  return only(parse_numbers(text, for_cone ? TableUse::cone : by_name, options));
}

}  // namespace

bool is_binary_format(const fs::path& file, std::string_view bytes) {
  return is_npy(bytes) || is_zip(bytes) || is_gzip(bytes) || is_foreign(bytes) || is_mat(file, bytes);
}

Variables read_variables(const fs::path& file, std::string_view bytes, bool for_cone, const ReadOptions& options) {
  if (is_npy(bytes)) return {variable_of("", parse_npy(bytes))};
  if (is_foreign(bytes))
    throw InputError("is a plain HDF5 or Octave binary file; save it with save('-v7', ...) instead");
  if (is_gzip(bytes)) {
    std::size_t size = 0;
    const std::string head = inflated(bytes, 1 << 16, size);  // the size is checked before the rest is kept
    if (is_npy(head)) check_npy_size(head, size);
    if (!is_npy(head) && head.find(std::string(4, '\0')) != std::string::npos)
      throw InputError("holds neither text nor .npy");
    const std::string content = inflated(bytes, size, size);
    return is_npy(content) ? Variables{variable_of("", parse_npy(content))}
                           : parse_text(file.stem(), decode_text(content), for_cone, options);
  }
  if (!is_zip(bytes) && !is_mat(file, bytes)) return parse_text(file, decode_text(bytes), for_cone, options);
  if (!is_zip(bytes)) check_mat_sizes(bytes);
  if (!fs::is_regular_file(file)) throw InputError("a .mat or .npz must be a file, not a pipe");
  return is_zip(bytes) ? read_npz(file) : read_mat(file);
}

}  // namespace paretoeig
