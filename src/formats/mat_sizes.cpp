#include <fmt/core.h>

#include <array>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

constexpr std::uint32_t matrix_tag = 14;
constexpr std::uint32_t compressed_tag = 15;
constexpr std::uint32_t sparse_class = 5;
constexpr std::uint32_t last_numeric_class = 15;
/// Bytes of one number, by tag.
constexpr std::array<std::size_t, 14> number_sizes{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
/// Holds the flags, the shape, the name and the tag of the numbers.
constexpr std::size_t head_bytes = 4096;

[[noreturn]] void fail_damaged() { throw InputError("the MAT file is damaged or cut short"); }

/// Reads the tags of a stream of `size` bytes, of which only the first may be at hand.
class Elements {
 public:
  struct Element {
    std::uint32_t tag;
    std::size_t start;
    std::size_t size;
  };

  Elements(std::string_view head, std::size_t size, bool big_endian)
      : head_(head), size_(size), big_endian_(big_endian) {}

  [[nodiscard]] std::uint32_t word(std::size_t place) const {
    if (place + 4 > head_.size()) fail_damaged();
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < 4; ++i)
      value = value * 256 + static_cast<unsigned char>(head_[place + (big_endian_ ? i : 3 - i)]);
    return value;
  }

  /// Moves `place` past the element. One of up to four bytes shares a word with its tag.
  Element next(std::size_t& place) const {
    const std::uint32_t first = word(place);
    const bool small = first >> 16 != 0;
    const Element element =
        small ? Element{first & 0xFFFF, place + 4, first >> 16} : Element{first, place + 8, word(place + 4)};
    if (element.start + element.size > size_ || (small && element.size > 4)) fail_damaged();
    place =
        small ? place + 8 : element.start + (element.tag == compressed_tag ? element.size : (element.size + 7) / 8 * 8);
    return element;
  }

 private:
  std::string_view head_;
  std::size_t size_;
  bool big_endian_;
};

void check_matrix(const Elements& elements) {
  std::size_t place = 0;
  const Elements::Element matrix = elements.next(place);
  if (matrix.tag != matrix_tag) fail_damaged();
  if (matrix.size == 0) return;
  place = matrix.start;
  const std::uint32_t array_class = elements.word(elements.next(place).start) & 0xFF;
  if (array_class > last_numeric_class) return;  // an opaque object, which has no shape here
  const Elements::Element lengths = elements.next(place);
  Shape shape;
  double count = 1;
  for (std::size_t i = 0; i + 4 <= lengths.size; i += 4)
    count *= static_cast<double>(shape.emplace_back(elements.word(lengths.start + i)));
  if (array_class == sparse_class) return;
  bool fits =
      array_class == 2 || array_class == 3 || count <= static_cast<double>(matrix.size);  // a struct may have no fields
  if (array_class > sparse_class) {
    elements.next(place);
    const Elements::Element numbers = elements.next(place);
    fits = numbers.tag < number_sizes.size() &&
           count * static_cast<double>(number_sizes.at(numbers.tag)) == static_cast<double>(numbers.size);
  }
  if (!fits)
    throw InputError(fmt::format("a variable declares the shape {}, which its data do not fill", shown_shape(shape)));
}

}  // namespace

void check_mat_sizes(std::string_view bytes) {
  constexpr std::size_t header = 128;
  if (bytes.size() < header) return bytes.starts_with("MATLAB") ? fail_damaged() : void();
  const bool big_endian = bytes[header - 2] == 'M';
  if (bytes.substr(header - 4, 4) != std::string_view(big_endian ? "\1\0MI" : "\0\1IM", 4)) return;  // another version
  const Elements file(bytes, bytes.size(), big_endian);
  for (std::size_t place = header; place < bytes.size();) {
    const std::size_t start = place;
    const Elements::Element element = file.next(place);
    std::size_t size = element.start + element.size - start;
    const std::string head = element.tag == compressed_tag
                                 ? inflated(bytes.substr(element.start, element.size), head_bytes, size)
                                 : std::string(bytes.substr(start, std::min(size, head_bytes)));
    check_matrix(Elements(head, size, big_endian));
  }
}

}  // namespace paretoeig
