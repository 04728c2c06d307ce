/// What the readers of all formats return: named arrays of any shape, not yet checked to be tensors.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "paretoeig/read_options.hpp"
#include "paretoeig/tensor.hpp"

namespace paretoeig {

using Shape = std::vector<std::size_t>;

/// "3x4x2"
[[nodiscard]] std::string shown_shape(const Shape& shape);
/// The number of places. Throws InputError past limits::entries, before anything of that size is allocated.
[[nodiscard]] std::size_t checked_size(const Shape& shape);

struct Array {
  Shape shape;
  bool sparse = false;
  std::vector<Rational> values{};        ///< If dense: last index fastest.
  std::vector<Tensor::Entry> entries{};  ///< If sparse: each place at most once.
  bool shape_is_guess = false;           ///< The shape is only the largest index seen in each place.

  [[nodiscard]] static Array dense(Shape shape, std::vector<Rational> values, Layout layout);
  /// Entries at one place are an error, unless the format says to add them.
  [[nodiscard]] static Array from_entries(Shape shape, std::vector<Tensor::Entry> entries, bool add_repeats = false);

  /// Throws InputError, naming the shape, unless it is square.
  [[nodiscard]] Tensor to_tensor() &&;
  /// The rows of a matrix.
  [[nodiscard]] std::vector<std::vector<Rational>> to_rows() const;
};

/// Read only when it is asked for, so that what else a file holds does no harm.
struct Variable {
  std::string name;  ///< Empty in a format that has no names.
  std::function<Array()> load;
  bool numeric = true;  ///< If not, `load` throws an InputError that says what to do.
};
using Variables = std::vector<Variable>;

[[nodiscard]] Variable variable_of(std::string name, Array array);
[[nodiscard]] Variable unusable_variable(std::string name, std::string cause);

/// The kinds of number in binary formats.
struct BinaryType {
  char kind = 'f';  ///< 'f', 'i' or 'u'.
  std::size_t size = 8;
  bool swapped = false;  ///< Whether the byte order is not this machine's.
};

/// Exactly the numbers stored. Throws InputError for NaN and infinity.
[[nodiscard]] std::vector<Rational> decode_numbers(std::string_view bytes, BinaryType type);

/// Entries from compressed rows or columns, as MATLAB and SciPy store sparse matrices.
[[nodiscard]] Array from_compressed(const Shape& shape, const std::vector<Rational>& starts,
                                    const std::vector<Rational>& indices, const std::vector<Rational>& values,
                                    Layout layout);
/// Throws InputError unless it is a whole number from 0 to 2·10^9.
[[nodiscard]] int to_index(const Rational& number);

}  // namespace paretoeig
