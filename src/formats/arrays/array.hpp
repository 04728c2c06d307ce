/// What the readers of all formats return: named arrays of any shape, not yet checked to be tensors.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/read_options.hpp"
#include "problem/data/entries.hpp"
#include "text/json_value.hpp"
#include "text/text.hpp"

namespace paretoeig {

using Shape = std::vector<std::size_t>;

inline constexpr const char* holds_complex_numbers = "holds complex numbers; save the real part";

/// "3x4x2"
[[nodiscard]] std::string shown_shape(const Shape& shape);
/// The number of places. Throws InputError past limits::entries, before anything of that size is allocated.
[[nodiscard]] std::size_t checked_size(const Shape& shape);
/// Whether all its lengths are the same.
[[nodiscard]] bool is_square(const Shape& shape);
/// Whether it is n x n^(order-1), as a tensor of a higher order than 2 is with one row for each first index.
[[nodiscard]] bool is_unfolding(const Shape& shape, std::optional<int> order);
/// The message for a shape that is neither.
[[nodiscard]] std::string not_square(const Shape& shape);
/// In row-major order. Throws InputError if the index lies outside the shape.
[[nodiscard]] std::uint64_t position_in(const Shape& shape, std::span<const int> index);
[[nodiscard]] inline std::uint64_t position_in(const Shape& shape, int row, int column) {
  return position_in(shape, std::array{row, column});
}

/// A node, and one of its degrees of freedom.
using Freedom = std::pair<int, int>;

/// Copies share their entries, with each other and with the tensor that they become.
struct Array {
  Shape shape;
  std::shared_ptr<const Entries> entries;
  bool shape_is_guess = false;      ///< The shape is only the largest index seen in each place.
  std::vector<Freedom> freedoms{};  ///< Of a finite-element matrix: what each row and column stands for, ascending.

  [[nodiscard]] static Array dense(Shape shape, std::vector<Number> values, Layout layout);
  /// In any order. Entries at one place are an error, unless the format says to add them.
  [[nodiscard]] static Array listed(Shape shape, std::vector<Placed> entries, bool add_repeats = false);
  /// For a file that does not say which layout it has: `asked`, or either if they agree. `doubt` tells why it is open.
  [[nodiscard]] static Array in_open_layout(const Shape& shape, std::vector<Number> values, std::optional<Layout> asked,
                                            std::string_view doubt);

  /// Throws InputError, naming the shape, unless it is square or the unfolding of a tensor of this order.
  [[nodiscard]] Tensor to_tensor(std::optional<int> order = {}) const;
  /// With zeros added, so that each length is the largest.
  [[nodiscard]] Array in_square() const;
  /// The rows of a matrix.
  [[nodiscard]] std::vector<std::vector<Rational>> to_rows() const;
  /// Every place, last index fastest.
  [[nodiscard]] std::vector<Number> values() const;
};

struct Doubles;

/// Read only when it is asked for, so that what else a file holds does no harm. One that cannot be read is listed all
/// the same: were it left out, a default such as B = I would take its place.
struct Variable {
  std::string name;  ///< Empty in a format that has no names.
  std::function<Array()> load;
  bool numeric = true;                             ///< If not, `load` throws an InputError that says what to do.
  std::function<std::vector<Variable>()> cells{};  ///< Set for a cell array of one row or column.
  std::function<Doubles()> doubles{};  ///< Set where a format can hold what `load` refuses: complex numbers and NaN.
  std::shared_ptr<const std::string> sheet{};  ///< Of a workbook's sheet: its cells as CSV, for edges and claims.
};
using Variables = std::vector<Variable>;

[[nodiscard]] inline bool is_part_name(std::string_view name) { return name == "A" || name == "B" || name == "C"; }
[[nodiscard]] Variable variable_of(std::string name, Array array);
[[nodiscard]] Variable unusable_variable(std::string name, std::string cause, bool numeric = false);
[[nodiscard]] Variable cell_variable(std::string name, const Shape& shape, std::function<Variables()> cells);

/// What a file holds: a JSON object, or arrays.
struct Contents {
  Variables variables{};
  std::optional<JsonValue> json{};
  std::set<std::string_view> heeded{};  ///< The options for ambiguous files that bear on it, such as "--layout".
};

[[nodiscard]] inline Contents contents_of(Array array, std::set<std::string_view> heeded = {}) {
  return {.variables = {variable_of("", std::move(array))}, .heeded = std::move(heeded)};
}

// Lines of text around the numbers. Most can be left out, but not one that may change what the numbers mean.

/// Whether it speaks of a factor, as "10^3 ×", "K / 1000" and "in thousands" do. A size, as in "3×3", is none.
[[nodiscard]] bool may_scale_numbers(std::string_view text);

/// For a line that is about to be left out. Fails if it may scale the numbers, unless --header yes was given, or if it
/// stands for rows that a printer left out.
void check_title(const Line& line, const ReadOptions& options);

/// Takes lengths such as "3×3" or "2 x 2 x 2" from the start of the text. Empty, with the text as it was, for none.
[[nodiscard]] Shape take_size(std::string_view& text);

}  // namespace paretoeig
