#include <algorithm>
#include <map>

#include "formats/graph/graph.hpp"
#include "formats/readers.hpp"
#include "paretoeig/limits.hpp"

#include "formats/polynomial/readers.hpp"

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

/// Text, .npy or PETSc's binary.
std::string gunzipped(std::string_view bytes) {
  const std::string start = inflated_start(bytes);
  refuse_foreign_bytes(start);
  if (!is_npy(start) && !is_petsc(start) && start.find("\0\0\0\0"sv) != std::string::npos)
    throw InputError("holds neither text nor .npy; unpack it first");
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

/// Mathematica's lists start with two braces.
bool is_json_object(std::string_view text) {
  return looks_like_json(text, "{") &&
         !(trimmed(text).starts_with('{') && trimmed(trimmed(text).substr(1)).starts_with('{'));
}

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }

/// It has no mark, and by its content it is a list of coordinates.
bool is_calculix(std::string_view extension) { return extension == ".sti" || extension == ".mas"; }

/// The word that starts what Tensor Toolbox writes, or nothing.
std::string_view toolbox_kind(std::string_view text) {
  Lines lines(text, "#%");
  const std::string_view first = lines.next().value_or(Line()).text;
  if (!is_one_of(first, "tensor sptensor matrix ktensor")) return "";
  return std::ranges::all_of(lines.next().value_or(Line()).text, is_digit) ? first : "";
}

std::string extension_of(const fs::path& file) {
  return lowercase((file.extension() == ".gz" ? file.stem() : file).extension().string());
}

Contents parse_text(const fs::path& file, std::string text, bool for_cone, const ReadOptions& options) {
  const auto is = [&](bool holds, const char* format) { return holds && (options.note(format), true); };
  if (is(is_json_object(text), "JSON")) return {.json = parse_json(text, JsonLists::packed)};
  if (is(is_matrix_market(text), "Matrix Market")) return parse_matrix_market(text, options);
  if (is(is_octave_text(text), "Octave's text")) return {parse_octave_text(std::move(text))};
  if (is(is_harwell_boeing(text), "Harwell-Boeing")) return contents_of(parse_harwell_boeing(text, options));
  const std::string extension = extension_of(file);
  refuse_foreign_text(text);
  refuse_graph_file(extension, text, options);
  if (!Lines(text, "#%").next()) throw InputError("holds no numbers");
  if (const std::string_view kind = toolbox_kind(text); is(!kind.empty(), "Tensor Toolbox's text"))
    return contents_of(parse_toolbox_text(text, options), {kind == "matrix"     ? "--layout"
                                                           : kind == "sptensor" ? "--index-base"
                                                                                : ""});
  if (is(!for_cone && !options.coordinates && is_abaqus(extension, text), "Abaqus's matrix"))
    return parse_abaqus(text, options);
  if (is(!for_cone && options.coordinates != false && is_calculix(extension), "CalculiX's matrix"))
    return parse_calculix(text, options);
  if (is(is_latex(text), "LaTeX")) return {parse_latex(text)};
  if (is(has_r_vector(text), "R's output")) return {parse_r_values(text, options)};
  if (is(is_r_print(text), "a printed table")) return contents_of(parse_r_print(text, options));
  if (is(is_script(text), "code or its output")) return {parse_script(text, options)};
  const TableUse by_name = extension == ".tns"   ? TableUse::named_tns
                           : extension == ".csv" ? TableUse::named_csv
                                                 : TableUse::tensor;
  return parse_numbers(text, for_cone ? TableUse::cone : by_name, options);
}

Contents read_archive(const fs::path& file, bool for_cone, const ReadOptions& options) {
  const auto archive = std::make_shared<const Archive>(file);
  if (std::ranges::any_of(archive->members(),
                          [](const Archive::Member& member) { return member.name.ends_with(".npy"); })) {
    options.note("NumPy's .npz");
    return {read_npz(archive)};
  }
  if (archive->find("xl/workbook.xml") == nullptr) refuse_foreign_archive(*archive);
  options.note("a workbook");
  ReadOptions own = options;
  own.decimal.reset();
  const auto read_table = [own, use = for_cone ? TableUse::cone : TableUse::named_csv](std::string_view csv) {
    return parse_numbers(csv, use, own).variables.at(0).load();
  };
  return {.variables = read_workbook(*archive, read_table),
          .heeded = {"--header", "--read-as", "--index-base", "--symmetric"}};
}

/// As `parse_text`, but a polynomial is named as such, where a reader would speak only of its first line.
Contents parse_array_text(const fs::path& file, std::string text, bool for_cone, const ReadOptions& options) {
  constexpr std::size_t longest_examined = 1 << 20;
  const std::string kept = text.size() <= longest_examined ? text : "";
  try {
    return parse_text(file, std::move(text), for_cone, options);
  } catch (const InputError&) {
    if (is_polynomial(kept)) throw InputError("is a polynomial, which is read with --polynomial");
    throw;
  }
}

Contents by_format(const fs::path& file, std::string bytes, bool for_cone, const ReadOptions& options) {
  refuse_foreign_bytes(bytes);
  const bool gzip = bytes.starts_with("\x1F\x8B");
  if (gzip) bytes = gunzipped(bytes);
  const auto kept = [&](const char* format) {
    options.note(format);
    return std::make_shared<const std::string>(std::move(bytes));
  };
  if (is_npy(bytes)) {
    parse_npy_header(bytes, bytes.size());
    const auto npy = kept("NumPy's .npy");
    return {{{.name = "",
              .load = [npy] { return parse_npy(*npy); },
              .doubles = [npy] { return parse_npy_doubles(*npy); }}}};
  }
  if (is_petsc(bytes)) return {parse_petsc(kept("PETSc's binary"), options)};
  const bool zip = !gzip && is_zip(bytes);
  const MatVersion version = gzip || zip ? MatVersion::none : mat_version(file, bytes);
  if (version == MatVersion::four) return {parse_mat_4(kept("MAT v4"))};
  if (version == MatVersion::five) return {parse_mat_5(kept("MAT"))};
  if (!zip && version == MatVersion::none)
    return parse_array_text(file, decode_text(std::move(bytes)), for_cone, options);
  if (std::error_code ignored; !fs::is_regular_file(file, ignored))
    throw InputError("a .npz, a workbook or a .mat of version 7.3 must be a file, not a pipe");
  if (zip) return read_archive(file, for_cone, options);
  options.note("MAT v7.3");
  bool asks_layout = false;
  Contents contents{read_mat_73(file, options.layout, asks_layout)};
  if (asks_layout) contents.heeded = {"--layout"};
  if (asks_layout && options.layout) options.note(options.layout == Layout::rows ? "by rows" : "by columns");
  return contents;
}

}  // namespace

bool is_binary_format(const fs::path& file, std::string_view bytes) {
  const bool gzip = bytes.starts_with("\x1F\x8B");
  const std::string start = gzip ? inflated_start(bytes) : std::string(bytes.substr(0, 1024));
  refuse_foreign_bytes(start);
  return is_npy(start) || is_petsc(start) || (!gzip && (is_zip(start) || mat_version(file, start) != MatVersion::none));
}

bool is_marked_format(const fs::path& file, std::string_view text) {
  return is_matrix_market(text) || is_octave_text(text) || is_harwell_boeing(text) || is_latex(text) ||
         is_json_object(text) || is_calculix(extension_of(file)) || is_abaqus(extension_of(file), text);
}

bool is_pasted(std::string_view text) { return has_r_vector(text) || is_r_print(text) || is_script(text); }

std::string plain_text(std::string bytes) {
  std::string text = decode_text(bytes.starts_with("\x1F\x8B") ? gunzipped(bytes) : std::move(bytes));
  refuse_foreign_text(text);
  return text;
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
