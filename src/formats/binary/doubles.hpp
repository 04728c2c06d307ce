/// An array as a solver left it: rounded to doubles, and perhaps complex or not finite.
#pragma once

#include <complex>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/binary/binary.hpp"

namespace paretoeig {

struct Doubles {
  Shape shape;
  std::vector<std::complex<double>> values;
  Layout layout = Layout::rows;
  std::vector<double> resolutions{};  ///< Of numbers read from text: a unit in the last place typed.

  [[nodiscard]] static Doubles of(const Variable& variable);
  /// Each part has one number for each place, or `parts` has both in turn.
  [[nodiscard]] static Doubles stored(Shape shape, Layout layout, const BinaryNumbers& real,
                                      const std::optional<BinaryNumbers>& imaginary);
  [[nodiscard]] static Doubles interleaved(Shape shape, Layout layout, const BinaryNumbers& parts);

  /// A list is one column. Throws InputError for more than two lengths.
  [[nodiscard]] std::size_t rows() const;
  [[nodiscard]] std::size_t columns() const { return rows() == 0 ? 0 : values.size() / rows(); }
  [[nodiscard]] std::size_t place(std::size_t row, std::size_t column) const {
    return layout == Layout::rows ? row * columns() + column : column * rows() + row;
  }
};

/// A real or complex number at the start of the text, which moves past it: 2.5, 4/3, NaN, 1e-400, (2+0j), 2 - 3i or 2 +
/// 0im.
struct TypedNumber {
  [[nodiscard]] static std::optional<TypedNumber> take(std::string_view& text);

  std::complex<double> value;
  std::string_view real_part;
  bool is_complex = false;
};

/// Calls `visit(number, written)` for each complex number that starts a word of the text.
void for_each_complex(std::string_view text, const std::function<void(const TypedNumber&, std::string_view)>& visit);

}  // namespace paretoeig
