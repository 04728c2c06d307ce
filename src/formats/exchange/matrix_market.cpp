#include "formats/arrays/coordinates.hpp"
#include "formats/exchange/readers.hpp"
#include "formats/table/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// By columns; of a symmetric matrix the lower triangle, and of a skew-symmetric one without the diagonal.
Array market_array(const Line& sizes, const Lines& lines, const Shape& shape, int mirror, const ReadOptions& options) {
  const std::size_t n = shape[0];
  const std::size_t all = checked_size(shape);
  const std::size_t wanted = mirror == 0 ? all : mirror > 0 ? (all + n) / 2 : (all - n) / 2;
  std::vector<Number> given = numbers_in(lines);
  if (given.size() != wanted)
    sizes.fail("the shape {} needs {} numbers, but there are {}", shown_shape(shape), wanted, given.size());
  if (mirror == 0) return Array::dense(shape, std::move(given), Layout::columns);
  std::vector<Placed> entries;
  entries.reserve(2 * wanted);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = mirror > 0 ? j : j + 1; i < n; ++i)
      entries.push_back({i * n + j, std::move(given[entries.size()])});
  }
  return mirrored(shape, std::move(entries), mirror, options);
}

}  // namespace

Contents parse_matrix_market(std::string_view text, const ReadOptions& options) {
  const std::string banner = lowercase(trimmed(text).substr(0, trimmed(text).find('\n')));
  const std::vector<std::string_view> kind = words_of(banner);
  if (kind.size() != 5 || kind[1] != "matrix" || (kind[2] != "array" && kind[2] != "coordinate")) {
    throw InputError("line 1: expected '%%MatrixMarket matrix array|coordinate FIELD SYMMETRY'");
  }
  if (kind[3] == "complex") throw InputError(holds_complex_numbers);
  if (!is_one_of(kind[3], "real double integer unsigned-integer pattern") ||
      (kind[3] == "pattern" && kind[2] == "array"))
    reject("line 1: the field '{:.40}' is unknown; it may be real, integer or, for coordinates, pattern", kind[3]);
  const int mirror = kind[4] == "symmetric" || kind[4] == "hermitian" ? 1 : kind[4] == "skew-symmetric" ? -1 : 0;
  if (mirror == 0 && kind[4] != "general") reject("line 1: the symmetry '{}' is unknown", kind[4].substr(0, 40));
  const bool dense = kind[2] == "array";
  Lines lines(text, "%");
  const std::optional<Line> line = lines.next();
  if (!line) throw InputError("is cut short before its shape");
  if (words_of(line->text).size() != (dense ? 2U : 3U))
    line->fail(dense ? "expected rows and columns" : "expected rows, columns and entries");
  const Shape sizes = lengths_in(*line);
  const Shape shape{sizes[0], sizes[1]};
  if (mirror != 0 && !is_square(shape)) line->fail("the shape {} cannot be symmetric", shown_shape(shape));
  if (dense) return contents_of(market_array(*line, lines, shape, mirror, options));
  // The option may be meant for another file of the problem.
  const int base = options.index_base == 0 ? evident_base(lines, shape).value_or(0) : 1;
  if (base == 0) options.note("indices from 0");
  std::vector<Placed> entries =
      entries_in(lines, shape, base, {.pattern = kind[3] == "pattern", .has_base_option = true});
  if (entries.size() != sizes[2]) line->fail("declares {} entries, but there are {}", sizes[2], entries.size());
  return contents_of(mirrored(shape, std::move(entries), mirror, options), {base == 0 ? "--index-base" : ""});
}

}  // namespace paretoeig
