#include "formats/arrays/array.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "text/format.hpp"

namespace paretoeig {
namespace {

std::vector<Number> by_rows(const Shape& shape, std::vector<Number> by_columns) {
  if (shape.size() == 2 && is_square(shape)) {  // in place, by tiles that fit the cache
    constexpr std::size_t tile = 32;
    const std::size_t n = shape[0];
    for (std::size_t first = 0; first < n; first += tile) {
      for (std::size_t j = first; j < n; ++j) {
        for (std::size_t i = first; i < std::min(first + tile, j); ++i)
          std::swap(by_columns[i * n + j], by_columns[j * n + i]);
      }
    }
    return by_columns;
  }
  std::vector<Number> reordered(by_columns.size());
  for (std::size_t from = 0; from < by_columns.size(); ++from) {
    std::size_t to = 0;
    std::size_t rest = from;
    for (const std::size_t length : shape) {
      to = to * length + rest % length;
      rest /= length;
    }
    reordered[to] = std::move(by_columns[from]);
  }
  return reordered;
}

std::vector<int> index_in(const Shape& shape, std::uint64_t position) {
  std::vector<int> index(shape.size());
  for (std::size_t place = shape.size(); place-- > 0; position /= shape[place])
    index[place] = static_cast<int>(position % shape[place]);
  return index;
}

}  // namespace

std::string shown_shape(const Shape& shape) {
  return shape.empty() ? "a scalar" : fmt::format("{}", fmt::join(shape, "x"));
}

std::size_t checked_size(const Shape& shape) {
  if (std::ssize(shape) > limits::order) reject("the order is {}, past the limit of {}", shape.size(), limits::order);
  std::size_t size = 1;
  for (const std::size_t length : shape) {
    if (length > limits::entries || (size *= std::max<std::size_t>(length, 1)) > limits::entries)
      reject("the shape {} is past the limit of {} entries", shown_shape(shape), limits::entries);
  }
  return std::count(shape.begin(), shape.end(), 0) > 0 ? 0 : size;
}

bool is_square(const Shape& shape) {
  return std::adjacent_find(shape.begin(), shape.end(), std::not_equal_to()) == shape.end();
}

bool is_unfolding(const Shape& shape, std::optional<int> order) {
  if (!order || *order < 3 || *order > limits::order || shape.size() != 2 || shape[0] == 0) return false;
  std::size_t rest = shape[1];
  for (int place = 1; place < *order; ++place) rest = rest % shape[0] == 0 ? rest / shape[0] : 0;
  return rest == 1;
}

std::string not_square(const Shape& shape) {
  std::string message =
      fmt::format("its shape is {}, but a tensor must be square: n x n, or n x n x n, and so on", shown_shape(shape));
  if (shape.size() == 2) message += ". For a tensor with one row of n^(m-1) numbers for each first index, give --order";
  for (int order = 3; order <= limits::order; ++order) {
    if (is_unfolding(shape, order)) return fmt::format("{} {}", message, order);
  }
  return message;
}

std::uint64_t position_in(const Shape& shape, std::span<const int> index) {
  std::uint64_t position = 0;
  for (std::size_t place = 0; place < index.size(); ++place) {
    if (index.size() != shape.size() || index[place] < 0 || static_cast<std::size_t>(index[place]) >= shape[place])
      reject("entry ({}) is outside the shape {}", shown_indices(index, ","), shown_shape(shape));
    if (__builtin_mul_overflow(position, shape[place], &position) ||
        __builtin_add_overflow(position, index[place], &position)) {
      reject("the shape {} is past the limit of 2^63 places", shown_shape(shape));
    }
  }
  return position;
}

Array Array::dense(Shape shape, std::vector<Number> values, Layout layout) {
  if (const std::size_t size = checked_size(shape); values.size() != size) {
    reject("the shape {} needs {} numbers, but there are {}{}", shown_shape(shape), size, values.size(),
           values.size() < size ? "; the file may be cut short" : "");
  }
  if (layout == Layout::columns) values = by_rows(shape, std::move(values));
  return {std::move(shape), Entries::dense(std::move(values))};
}

Array Array::listed(Shape shape, std::vector<Placed> entries, bool add_repeats) {
  if (entries.size() > limits::entries) reject("has more entries than the limit of {}", limits::entries);
  merge_repeats(entries, [&](Placed& kept, const Placed& repeat) {
    kept.value = kept.value + repeat.value;
    if (add_repeats) return;
    reject("entry ({}) is given twice; programs differ on whether to add them, so list it once",
           shown_indices(index_in(shape, kept.position), ","));
  });
  return {std::move(shape), Entries::listed(std::move(entries))};
}

Array Array::in_open_layout(const Shape& shape, std::vector<Number> values, std::optional<Layout> asked,
                            std::string_view doubt) {
  if (asked) return dense(shape, std::move(values), *asked);
  Array array = dense(shape, values, Layout::columns);
  for (std::size_t position = 0; position < values.size(); ++position) {
    if (array.entries->at(position) != values[position])
      reject("this {} {}; give --layout columns or --layout rows", shown_shape(shape), doubt);
  }
  return array;
}

Tensor Array::to_tensor(std::optional<int> order) const {
  const bool unfolded = is_unfolding(shape, order);
  if (!unfolded && (shape.size() < 2 || !is_square(shape) || shape[0] == 0)) throw InputError(not_square(shape));
  if (shape[0] > limits::dimension)
    reject("its shape is {}, past the limit of {} on the dimension", shown_shape(shape), limits::dimension);
  return {unfolded ? *order : static_cast<int>(shape.size()), static_cast<int>(shape[0]), entries};
}

Array Array::in_square() const {
  if (is_square(shape)) return *this;
  const Shape square(shape.size(), *std::max_element(shape.begin(), shape.end()));
  std::vector<Placed> moved;
  moved.reserve(entries->count(1) + entries->count(-1));
  entries->for_each([&](std::uint64_t position, const Number& value) {
    moved.push_back({position_in(square, index_in(shape, position)), value});
  });
  return listed(square, std::move(moved));
}

std::vector<std::vector<Rational>> Array::to_rows() const {
  if (shape.empty() || shape.size() > 2 || checked_size(shape) == 0)
    reject("its shape is {}, but a cone is a matrix with one generator a row", shown_shape(shape));
  const std::size_t width = shape.back();
  if (checked_size(shape) / width > limits::dimension)
    reject("the cone has more generators than the limit of {}", limits::dimension);
  std::vector<std::vector<Rational>> rows(checked_size(shape) / width, std::vector<Rational>(width));
  entries->for_each([&](std::uint64_t position, const Number& value) {
    rows[position / width][position % width] = value.to_rational();
  });
  return rows;
}

std::vector<Number> Array::values() const {
  std::vector<Number> all(checked_size(shape));
  entries->for_each([&](std::uint64_t position, const Number& value) { all[position] = value; });
  return all;
}

Variable variable_of(std::string name, Array array) {
  return {std::move(name), [array = std::move(array)] { return array; }};
}

Variable unusable_variable(std::string name, std::string cause, bool numeric) {
  return {std::move(name), [cause = std::move(cause)]() -> Array { throw InputError(cause); }, numeric};
}

Variable cell_variable(std::string name, const Shape& shape, std::function<Variables()> cells) {
  const bool in_line = shape.size() == 2 && std::min(shape[0], shape[1]) == 1;
  const std::string advice = in_line ? fmt::format("; its first cell is FILE:{}{{1}}", name) : "";
  Variable variable = unusable_variable(
      std::move(name),
      fmt::format("is a cell array of shape {}, not an array of numbers{}", shown_shape(shape), advice));
  if (in_line) variable.cells = std::move(cells);
  return variable;
}

}  // namespace paretoeig
