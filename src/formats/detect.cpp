#include <algorithm>
#include <map>

#include "formats/graph_lookalikes.hpp"
#include "formats/mat.hpp"
#include "formats/readers.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

enum class MatVersion { none, four, five, hdf5 };

MatVersion mat_version(const fs::path& file, std::string_view bytes) {
  const std::string_view mark = bytes.size() >= mat_header_bytes ? bytes.substr(mat_header_bytes - 4, 4) : "";
  if (mark == "\0\1IM"sv || mark == "\1\0MI"sv) return MatVersion::five;
  if (mark == "\0\2IM"sv || mark == "\2\0MI"sv) return MatVersion::hdf5;
  if (bytes.starts_with("MATLAB 5.0 MAT") || bytes.starts_with("MATLAB 7.3 MAT")) fail_damaged_mat();
  // Version 4 has no mark. It starts with a small integer, so with two zero bytes in a row.
  const bool four = file.extension() == ".mat" && bytes.substr(0, 4).find("\0\0"sv) != std::string_view::npos;
  return four ? MatVersion::four : MatVersion::none;
}

bool is_npy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

/// Text or .npy.
std::string gunzipped(std::string_view bytes) {
  const std::string start = inflated_start(bytes);
  if (!is_npy(start) && start.find("\0\0\0\0"sv) != std::string::npos) throw InputError("holds neither text nor .npy");
  // The last four bytes give the size, unless several files were joined. Nothing is kept of an array until its header
  // has been checked against the true size.
  std::size_t expected = 0;
  for (std::size_t i = 1; i <= 4 && !is_npy(start); ++i)
    expected = expected * 256 + static_cast<unsigned char>(bytes[bytes.size() - i]);
  std::size_t size = 0;
  std::string content = inflated(bytes, expected <= limits::file_bytes ? expected : 0, size);
  if (is_npy(start)) parse_npy_header(start, size);
  if (content.size() < size) content = inflated(bytes, size, size);
  return content;
}

Contents only(Array array, std::set<std::string_view> heeded = {}) {
  return {.variables = {variable_of("", std::move(array))}, .heeded = std::move(heeded)};
}

/// Mathematica's lists start with two braces.
bool is_json_object(std::string_view text) {
  return looks_like_json(text, "{") &&
         !(trimmed(text).starts_with('{') && trimmed(trimmed(text).substr(1)).starts_with('{'));
}

bool is_octave_text(std::string_view text) {
  return text.find("# name: ") != std::string::npos && text.find("\n# type: ") != std::string::npos;
}

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }
bool is_other_binary(std::string_view bytes) { return bytes.starts_with("\x89HDF") || bytes.starts_with("Octave-1-"); }

Contents parse_text(const fs::path& file, std::string text, bool for_cone, const ReadOptions& options) {
  if (is_json_object(text)) return {.json = parse_json(text, JsonLists::packed)};
  if (is_matrix_market(text)) return only(parse_matrix_market(text));
  if (is_octave_text(text)) return {parse_octave_text(std::move(text))};
  if (is_harwell_boeing(text)) return only(parse_harwell_boeing(text, options));
  const std::string extension = lowercase(file.extension().string());
  refuse_graph_file(extension, text, options);
  Lines lines(text, "#%");
  const std::string_view first = lines.next().value_or(Line()).text;
  if (first.empty()) throw InputError("holds no numbers");
  if ((first == "tensor" || first == "sptensor" || first == "matrix" || first == "ktensor") &&
      lines.next().value_or(Line()).text.find_first_not_of("0123456789") == std::string_view::npos) {
    return only(parse_toolbox_text(text, options), {first == "matrix"     ? "--layout"
                                                    : first == "sptensor" ? "--index-base"
                                                                          : ""});
  }
  if (is_latex(text)) return {parse_latex(text)};
  if (is_r_print(text)) return only(parse_r_print(text, options));
  if (is_script(text)) return {parse_script(text, options)};
  const TableUse by_name = extension == ".tns"   ? TableUse::named_tns
                           : extension == ".csv" ? TableUse::named_csv
                                                 : TableUse::tensor;
  return parse_numbers(text, for_cone ? TableUse::cone : by_name, options);
}

Contents by_format(fs::path file, std::string bytes, bool for_cone, const ReadOptions& options) {
  if (is_other_binary(bytes))
    throw InputError("is a plain HDF5 or Octave binary file; save it with save('-v7', ...) instead");
  const bool gzip = bytes.starts_with("\x1F\x8B");
  if (gzip) {
    bytes = gunzipped(bytes);
    file = file.stem();
  }
  if (is_npy(bytes)) {
    parse_npy_header(bytes, bytes.size());
    const auto kept = std::make_shared<const std::string>(std::move(bytes));
    return {{{.name = "",
              .load = [kept] { return parse_npy(*kept); },
              .doubles = [kept] { return parse_npy_doubles(*kept); }}}};
  }
  const bool zip = !gzip && is_zip(bytes);
  const MatVersion version = gzip || zip ? MatVersion::none : mat_version(file, bytes);
  if (version == MatVersion::four) return {parse_mat_4(std::make_shared<const std::string>(std::move(bytes)))};
  if (version == MatVersion::five) return {parse_mat_5(std::make_shared<const std::string>(std::move(bytes)))};
  if (!zip && version == MatVersion::none) return parse_text(file, decode_text(std::move(bytes)), for_cone, options);
  if (!fs::is_regular_file(file)) throw InputError("a .npz, or a .mat of version 7.3, must be a file, not a pipe");
  if (zip) return {read_npz(file)};
  bool asks_layout = false;
  Contents contents{read_mat_73(file, options.layout, asks_layout)};
  if (asks_layout) contents.heeded = {"--layout"};
  return contents;
}

}  // namespace

bool is_binary_format(const fs::path& file, std::string_view bytes) {
  if (bytes.starts_with("\x1F\x8B")) return is_npy(inflated_start(bytes));
  return is_npy(bytes) || is_zip(bytes) || is_other_binary(bytes) || mat_version(file, bytes) != MatVersion::none;
}

bool is_plain_table(std::string_view text) {
  return !is_matrix_market(text) && !is_octave_text(text) && !is_latex(text) && !is_r_print(text) && !is_script(text);
}

std::string plain_text(std::string bytes) {
  return decode_text(bytes.starts_with("\x1F\x8B") ? gunzipped(bytes) : std::move(bytes));
}

Contents read_contents(const fs::path& file, std::string bytes, bool for_cone, const ReadOptions& options) {
  Contents contents = by_format(file, std::move(bytes), for_cone, options);
  // Appending to a file can store a name again, and programs differ on which one counts.
  std::map<std::string, std::size_t> places;
  Variables distinct;
  for (Variable& variable : contents.variables) {
    const auto [place, is_new] = places.emplace(variable.name, distinct.size());
    if (is_new) {
      distinct.push_back(std::move(variable));
    } else {
      distinct[place->second] = unusable_variable(variable.name, "is stored twice; save the file afresh", true);
    }
  }
  contents.variables = std::move(distinct);
  return contents;
}

}  // namespace paretoeig
