/// NumPy's format: a magic string, a Python dictionary with the type, the layout and the shape, and the raw numbers.

#include <bit>

#include "formats/binary/readers.hpp"

namespace paretoeig {
namespace {

/// What follows the key's colon.
std::string_view field(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) reject("the .npy header lacks '{}'", key);
  return trimmed(header.substr(colon + 1));
}

BinaryType parse_type(std::string_view text) {
  const std::string_view name = text.empty() ? text : text.substr(1, text.find(text[0], 1) - 1);
  if (text.starts_with('[') || name.size() < 2) throw InputError("holds records, not plain numbers");
  if (name[1] == 'O') throw InputError("holds Python objects, which are never unpickled; save an array of floats");
  if (std::string_view("fiubc").find(name[1]) == std::string_view::npos) throw InputError("holds no numbers");
  const bool big = std::endian::native == std::endian::big;
  return {name[1] == 'b' ? 'u' : name[1],
          static_cast<std::size_t>(Number::parse(name.substr(2)).to_index().value_or(0)), name[0] == (big ? '<' : '>')};
}

Shape parse_shape(std::string_view text) {
  Shape shape;
  for (const std::string_view word : words_of(text.substr(0, text.find(')')), "(, L")) {
    const Rational length = Rational::parse(word);
    if (!length.is_integer() || length < 0 || length > 1e18) throw InputError("the .npy header has a bad shape");
    shape.push_back(static_cast<std::size_t>(length.to_double()));
  }
  return shape;
}

}  // namespace

NpyHeader parse_npy_header(std::string_view bytes, std::size_t size) {
  if (bytes.size() < 12 || !bytes.starts_with("\x93NUMPY")) throw InputError("is not a .npy array, or is cut short");
  if (bytes[6] < 1 || bytes[6] > 3) reject("has the unknown .npy version {}", int{bytes[6]});
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  std::size_t length = 0;
  for (std::size_t i = start; i > 8; --i) length = length * 256 + static_cast<unsigned char>(bytes[i - 1]);
  if (length > bytes.size() - start) throw InputError("is cut short in its header");
  const std::string_view text = bytes.substr(start, length);
  NpyHeader header{parse_type(field(text, "descr")), parse_shape(field(text, "shape")),
                   field(text, "fortran_order").starts_with("True") ? Layout::columns : Layout::rows, start + length};
  const std::size_t given = size - header.data_start;
  if (const std::size_t wanted = checked_size(header.shape) * header.type.size; given != wanted) {
    reject("the shape {} needs {} bytes, but there are {}{}", shown_shape(header.shape), wanted, given,
           given < wanted ? ": the file is cut short" : "");
  }
  return header;
}

Array parse_npy(std::string_view bytes) {
  const NpyHeader header = parse_npy_header(bytes, bytes.size());
  if (header.type.kind == 'c') throw InputError(holds_complex_numbers);
  return Array::dense(header.shape, BinaryNumbers(bytes.substr(header.data_start), header.type).all(), header.layout);
}

Doubles parse_npy_doubles(std::string_view bytes) {
  const auto [type, shape, layout, start] = parse_npy_header(bytes, bytes.size());
  if (type.kind != 'c') return Doubles::stored(shape, layout, {bytes.substr(start), type}, {});
  return Doubles::interleaved(shape, layout, {bytes.substr(start), {'f', type.size / 2, type.swapped}});
}

}  // namespace paretoeig
