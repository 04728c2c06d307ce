/// A stream of elements, each a tag, a size and its bytes. A variable is a matrix element, which may be compressed,
/// and which holds elements in turn: flags, lengths, a name and the data. The sizes alone lead to the end of the file,
/// so no kind of variable can hide those that follow it.

#include <bit>

#include "formats/binary/readers.hpp"

namespace paretoeig {
namespace {

constexpr std::uint32_t matrix_tag = 14;
constexpr std::uint32_t compressed_tag = 15;
constexpr std::uint32_t cell_class = 1;
constexpr std::uint32_t sparse_class = 5;
constexpr std::uint32_t double_class = 6;
constexpr std::uint32_t last_numeric_class = 15;
constexpr std::uint32_t opaque_class = 17;  // a classdef object, which has no lengths

struct Element {
  std::uint32_t tag;
  std::string_view bytes;
};

struct Elements {
  std::shared_ptr<const std::string> owner;
  std::string_view rest;
  bool big_endian;

  [[nodiscard]] std::uint32_t word(std::string_view bytes, std::size_t place) const {
    if (place + 4 > bytes.size()) fail_damaged_mat();
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < 4; ++i)
      value = value * 256 + static_cast<unsigned char>(bytes[place + (big_endian ? i : 3 - i)]);
    return value;
  }

  /// One of up to four bytes shares a word with its tag.
  Element next() {
    const std::uint32_t first = word(rest, 0);
    const bool small = first >> 16 != 0;
    const std::size_t start = small ? 4 : 8;
    const std::size_t size = small ? first >> 16 : word(rest, 4);
    if (start + size > rest.size() || (small && size > 4)) fail_damaged_mat();
    const Element element{first & 0xFFFF, rest.substr(start, size)};
    rest.remove_prefix(
        std::min(element.tag == compressed_tag ? start + size : (start + size + 7) / 8 * 8, rest.size()));
    return element;
  }

  [[nodiscard]] Elements inside(const Element& matrix) const {
    if (matrix.tag != matrix_tag) fail_damaged_mat();
    return {owner, matrix.bytes, big_endian};
  }

  /// Whole numbers are stored as the smallest integers that hold them.
  [[nodiscard]] BinaryNumbers numbers(const Element& element) const {
    constexpr std::string_view kinds = " iuiuiuf f  iu";
    constexpr std::string_view sizes = " 1122444 8  88";
    if (element.tag >= kinds.size() || kinds[element.tag] == ' ') fail_damaged_mat();
    return {element.bytes,
            {kinds[element.tag], static_cast<std::size_t>(sizes[element.tag] - '0'),
             big_endian != (std::endian::native == std::endian::big)}};
  }
};

/// Takes the elements that come before a matrix's data.
struct MatrixHead {
  explicit MatrixHead(Elements& matrix) {
    if (matrix.rest.empty()) return;  // [] in a cell
    const std::uint32_t flags = matrix.word(matrix.next().bytes, 0);
    array_class = flags & 0xFF;
    complex = (flags & 0x800) != 0;
    logical = (flags & 0x200) != 0;
    if (array_class != opaque_class) {
      const std::string_view lengths = matrix.next().bytes;
      shape.resize(lengths.size() / 4);
      for (std::size_t i = 0; i < shape.size(); ++i) shape[i] = matrix.word(lengths, 4 * i);
    }
    name = matrix.next().bytes;
    name.resize(std::min(name.find('\0'), name.size()));
  }

  std::uint32_t array_class = double_class;
  bool complex = false;
  bool logical = false;
  Shape shape{0, 0};
  std::string name;
};

/// Octave writes a sparse logical matrix under the class of a full one, whose first indices would pass for values.
void require_end(const Elements& matrix) {
  if (matrix.rest.empty()) return;
  throw InputError(
      "its lengths do not agree with its data; Octave saves a sparse logical matrix so, and for that save double(X)");
}

Array array_of_matrix(Elements matrix) {
  const MatrixHead head(matrix);
  if (head.array_class != sparse_class) {
    if (checked_size(head.shape) == 0) return Array::listed(head.shape, {});
    const BinaryNumbers numbers = matrix.numbers(matrix.next());
    require_end(matrix);
    return Array::dense(head.shape, numbers.all(), Layout::columns);
  }
  const BinaryNumbers rows = matrix.numbers(matrix.next());
  const BinaryNumbers starts = matrix.numbers(matrix.next());
  Element values = matrix.next();
  require_end(matrix);
  constexpr std::uint32_t byte_tag = 2;
  // MATLAB tags the bytes of a logical matrix as doubles.
  if (head.logical && values.bytes.size() <= rows.size()) values.tag = byte_tag;
  return from_compressed(head.shape, starts, rows, matrix.numbers(values), Layout::columns);
}

Doubles doubles_of_matrix(Elements matrix) {
  const MatrixHead head(matrix);
  if (checked_size(head.shape) == 0) return {head.shape, {}};
  const BinaryNumbers real = matrix.numbers(matrix.next());
  const auto imaginary = head.complex ? std::optional(matrix.numbers(matrix.next())) : std::nullopt;
  require_end(matrix);
  return Doubles::stored(head.shape, Layout::columns, real, imaginary);
}

/// `start` need hold only the head; `whole` fetches all of the matrix.
Variable variable_of_matrix(Elements start, const std::function<Elements()>& whole) {
  const MatrixHead head(start);
  if (head.array_class == cell_class) {
    return cell_variable(head.name, head.shape, [whole] {
      Elements matrix = whole();
      Variables cells;
      for (std::size_t left = checked_size(MatrixHead(matrix).shape); left > 0; --left) {
        const Elements cell = matrix.inside(matrix.next());
        cells.push_back(variable_of_matrix(cell, [cell] { return Elements(cell); }));
      }
      return cells;
    });
  }
  if (head.array_class < sparse_class || head.array_class > last_numeric_class) return mat_object(head.name);
  Variable variable = head.complex ? unusable_variable(head.name, holds_complex_numbers, true)
                                   : Variable{head.name, [whole] { return array_of_matrix(whole()); }};
  if (head.array_class != sparse_class) variable.doubles = [whole] { return doubles_of_matrix(whole()); };
  return variable;
}

Variable compressed_variable(const Elements& file, std::string_view packed) {
  const std::string start = inflated_start(packed);
  if (file.word(start, 0) != matrix_tag) fail_damaged_mat();
  const std::size_t declared = std::size_t{8} + file.word(start, 4);
  return variable_of_matrix({nullptr, std::string_view(start).substr(8, declared - 8), file.big_endian},
                            [file, packed, declared] {
                              check_expanded_size(declared);
                              std::size_t size = 0;
                              const auto bytes = std::make_shared<const std::string>(inflated(packed, declared, size));
                              Elements stream{bytes, *bytes, file.big_endian};
                              return stream.inside(stream.next());
                            });
}

}  // namespace

Variables parse_mat_5(const std::shared_ptr<const std::string>& bytes) {
  if (bytes->size() < mat_header_bytes) fail_damaged_mat();
  Elements file{bytes, std::string_view(*bytes).substr(mat_header_bytes), (*bytes)[mat_header_bytes - 2] == 'M'};
  Variables variables;
  while (!file.rest.empty()) {
    const Element element = file.next();
    Variable variable =
        element.tag == compressed_tag
            ? compressed_variable(file, element.bytes)
            : variable_of_matrix(file.inside(element), [file, element] { return file.inside(element); });
    // MATLAB's own store for objects comes last, and has no name.
    if (variable.name.empty() && !file.rest.empty()) variable.name = "(no name)";
    if (!variable.name.empty()) variables.push_back(std::move(variable));
  }
  return variables;
}

}  // namespace paretoeig
