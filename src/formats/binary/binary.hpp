/// Numbers as binary formats store them.
#pragma once

#include <string>
#include <string_view>

#include "formats/arrays/array.hpp"

namespace paretoeig {

struct BinaryType {
  char kind = 'f';  ///< 'f', 'i' or 'u'; in a .npy header, also 'c'.
  std::size_t size = 8;
  bool swapped = false;  ///< Whether the byte order is not this machine's.
};

/// A view of bytes, which must outlive it, as exactly the numbers stored.
class BinaryNumbers {
 public:
  BinaryNumbers(std::string_view bytes, BinaryType type);

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Throws InputError for NaN and infinity.
  [[nodiscard]] Number operator[](std::size_t place) const;
  /// Also NaN and infinity.
  [[nodiscard]] double rounded(std::size_t place) const;
  /// Throws InputError unless it is a whole number from 0 to 2·10^9.
  [[nodiscard]] int index(std::size_t place) const;
  [[nodiscard]] std::vector<Number> all() const;

 private:
  Number (*decode_)(const char*, bool);
  std::string_view bytes_;
  BinaryType type_;
  std::size_t size_;
};

/// Entries from compressed rows or columns, as MATLAB and SciPy store sparse matrices.
[[nodiscard]] Array from_compressed(const Shape& shape, const BinaryNumbers& starts, const BinaryNumbers& indices,
                                    const BinaryNumbers& values, Layout layout);

/// Throws InputError past limits::file_bytes.
void check_expanded_size(std::size_t size);
/// Of a zlib or gzip stream. Only the first `kept` bytes are returned, but all are checked and counted in `size`.
[[nodiscard]] std::string inflated(std::string_view bytes, std::size_t kept, std::size_t& size);
/// The first 64 KiB, without a look at the rest.
[[nodiscard]] std::string inflated_start(std::string_view bytes);

}  // namespace paretoeig
