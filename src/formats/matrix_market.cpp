#include <fmt/core.h>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// By columns; of a symmetric matrix the lower triangle, and of a skew-symmetric one without the diagonal.
std::vector<Tensor::Entry> array_entries(const std::vector<Line>& lines, const Shape& shape, int mirror) {
  const std::size_t all = checked_size(shape);
  const std::size_t wanted = mirror == 0 ? all : mirror > 0 ? (all + shape[0]) / 2 : (all - shape[0]) / 2;
  std::vector<Tensor::Entry> entries;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    for (const std::string_view word : words_of(lines[i].text)) entries.push_back({{}, lines[i].rational(word)});
  }
  if (entries.size() != wanted)
    lines[0].fail(
        fmt::format("the shape {} needs {} numbers, but there are {}", shown_shape(shape), wanted, entries.size()));
  auto entry = entries.begin();
  for (int j = 0; entry != entries.end(); ++j) {
    for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < static_cast<int>(shape[0]); ++i) entry++->index = {i, j};
  }
  return entries;
}

std::vector<Tensor::Entry> coordinate_entries(const std::vector<Line>& lines, std::size_t declared, bool pattern) {
  if (lines.size() - 1 != declared)
    lines[0].fail(fmt::format("declares {} entries, but there are {}", declared, lines.size() - 1));
  std::vector<Tensor::Entry> entries;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::string with_value = std::string(lines[i].text) + (pattern ? " 1" : "");
    entries.push_back(parse_entry({lines[i].number, with_value}, 2, 1));
  }
  return entries;
}

}  // namespace

Array parse_matrix_market(std::string_view text) {
  const std::string banner = lowercase(trimmed(text).substr(0, trimmed(text).find('\n')));
  const std::vector<std::string_view> kind = words_of(banner);
  if (kind.size() != 5 || kind[1] != "matrix" || (kind[2] != "array" && kind[2] != "coordinate")) {
    throw InputError("line 1: expected '%%MatrixMarket matrix array|coordinate FIELD SYMMETRY'");
  }
  if (kind[3] == "complex") throw InputError("holds complex numbers; save the real part");
  const int mirror = kind[4] == "symmetric" || kind[4] == "hermitian" ? 1 : kind[4] == "skew-symmetric" ? -1 : 0;
  if (mirror == 0 && kind[4] != "general")
    throw InputError(fmt::format("line 1: the symmetry '{}' is unknown", kind[4].substr(0, 40)));
  const bool dense = kind[2] == "array";
  const std::vector<Line> lines = lines_of(text, "%");
  if (lines.empty()) throw InputError("is cut short before its shape");
  const std::vector<std::string_view> sizes = words_of(lines[0].text);
  if (sizes.size() != (dense ? 2U : 3U))
    lines[0].fail(dense ? "expected rows and columns" : "expected rows, columns and entries");
  const Shape shape{static_cast<std::size_t>(lines[0].count(sizes[0])),
                    static_cast<std::size_t>(lines[0].count(sizes[1]))};
  if (mirror != 0 && shape[0] != shape[1])
    lines[0].fail(fmt::format("the shape {} cannot be symmetric", shown_shape(shape)));
  std::vector<Tensor::Entry> entries = dense
                                           ? array_entries(lines, shape, mirror)
                                           : coordinate_entries(lines, lines[0].count(sizes[2]), kind[3] == "pattern");
  for (std::size_t e = 0, given = entries.size(); mirror != 0 && e < given; ++e) {
    const auto [index, value] = entries[e];
    if (index[0] != index[1]) entries.push_back({{index[1], index[0]}, value * mirror});
    if (index[0] == index[1] && mirror < 0 && !value.is_zero())
      throw InputError("a skew-symmetric matrix has an entry on its diagonal");
  }
  return Array::from_entries(shape, std::move(entries));
}

}  // namespace paretoeig
