#include "formats/array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "text/format.hpp"

namespace paretoeig {
namespace {

template <class T>
Rational number_at(const char* bytes, bool swapped) {
  std::array<char, sizeof(T)> copy{};
  std::memcpy(copy.data(), bytes, sizeof(T));
  if (swapped) std::reverse(copy.begin(), copy.end());
  return std::bit_cast<T>(copy);
}

Rational half_at(const char* bytes, bool swapped) {
  const int bits = to_index(number_at<std::uint16_t>(bytes, swapped));
  const int exponent = (bits >> 10) & 31;
  const double size =
      exponent == 31 ? NAN : std::ldexp((bits & 1023) + (exponent > 0 ? 1024 : 0), std::max(exponent, 1) - 25);
  return bits >= 1 << 15 ? -size : size;
}

auto decoder_for(BinaryType type) -> Rational (*)(const char*, bool) {
  const bool with_sign = type.kind == 'i';
  if (type.kind == 'f' && type.size == 2) return half_at;
  if (type.kind == 'f' && type.size == 4) return number_at<float>;
  if (type.kind == 'f' && type.size == 8) return number_at<double>;
  if (type.kind != 'f' && type.size == 1) return with_sign ? number_at<std::int8_t> : number_at<std::uint8_t>;
  if (type.kind != 'f' && type.size == 2) return with_sign ? number_at<std::int16_t> : number_at<std::uint16_t>;
  if (type.kind != 'f' && type.size == 4) return with_sign ? number_at<std::int32_t> : number_at<std::uint32_t>;
  if (type.kind != 'f' && type.size == 8) return with_sign ? number_at<std::int64_t> : number_at<std::uint64_t>;
  throw InputError(fmt::format("numbers of {} bytes are not read; save them as doubles", type.size));
}

}  // namespace

std::string shown_shape(const Shape& shape) {
  return shape.empty() ? "a scalar" : fmt::format("{}", fmt::join(shape, "x"));
}

std::size_t checked_size(const Shape& shape) {
  double size = 1;
  for (const std::size_t length : shape) size *= static_cast<double>(std::max<std::size_t>(length, 1));
  if (std::ssize(shape) > limits::order)
    throw InputError(fmt::format("the order is {}, past the limit of {}", shape.size(), limits::order));
  if (size > static_cast<double>(limits::entries)) {
    throw InputError(fmt::format("the shape {} is past the limit of {} entries", shown_shape(shape), limits::entries));
  }
  return std::count(shape.begin(), shape.end(), 0) > 0 ? 0 : static_cast<std::size_t>(size);
}

int to_index(const Rational& number) {
  if (!number.is_integer() || number < 0 || number > 2'000'000'000)
    throw InputError(number.to_string().substr(0, 40) + " is not an index");
  return static_cast<int>(number.to_double());
}

Array Array::dense(Shape shape, std::vector<Rational> values, Layout layout) {
  if (const std::size_t size = checked_size(shape); values.size() != size) {
    throw InputError(fmt::format("the shape {} needs {} numbers, but there are {}{}", shown_shape(shape), size,
                                 values.size(), values.size() < size ? "; the file may be cut short" : ""));
  }
  if (layout == Layout::rows) return {std::move(shape), false, std::move(values)};
  std::vector<Rational> reordered(values.size());
  for (std::size_t from = 0; from < values.size(); ++from) {
    std::size_t to = 0;
    std::size_t rest = from;
    for (const std::size_t length : shape) {
      to = to * length + rest % length;
      rest /= length;
    }
    reordered[to] = std::move(values[from]);
  }
  return {std::move(shape), false, std::move(reordered)};
}

Array Array::from_entries(Shape shape, std::vector<Tensor::Entry> entries, bool add_repeats) {
  std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.index < b.index; });
  Array array{std::move(shape), true};
  for (Tensor::Entry& entry : entries) {
    if (!std::equal(entry.index.begin(), entry.index.end(), array.shape.begin(), array.shape.end(),
                    [](int i, std::size_t length) { return i >= 0 && static_cast<std::size_t>(i) < length; })) {
      throw InputError(
          fmt::format("entry ({}) is outside the shape {}", shown_indices(entry.index, ","), shown_shape(array.shape)));
    }
    if (array.entries.empty() || array.entries.back().index != entry.index) {
      array.entries.push_back(std::move(entry));
    } else if (add_repeats) {
      array.entries.back().value += entry.value;
    } else {
      throw InputError(fmt::format("entry ({}) is given twice; programs differ on whether to add them, so list it once",
                                   shown_indices(entry.index, ",")));
    }
  }
  return array;
}

Tensor Array::to_tensor() && {
  if (shape.size() < 2 || std::count(shape.begin(), shape.end(), shape[0]) != std::ssize(shape) || shape[0] == 0) {
    throw InputError(fmt::format("its shape is {}, but a tensor must be square: n x n, or n x n x n, and so on",
                                 shown_shape(shape)));
  }
  if (shape[0] > limits::dimension) {
    throw InputError(
        fmt::format("its shape is {}, past the limit of {} on the dimension", shown_shape(shape), limits::dimension));
  }
  const auto order = static_cast<int>(shape.size());
  const auto dimension = static_cast<int>(shape[0]);
  return sparse ? Tensor::sparse(order, dimension, std::move(entries))
                : Tensor::dense(order, dimension, std::move(values));
}

std::vector<std::vector<Rational>> Array::to_rows() const {
  if (shape.size() == 1 && !sparse) return {values};
  if (shape.size() != 2 || checked_size(shape) == 0) {
    throw InputError(
        fmt::format("its shape is {}, but a cone is a matrix with one generator a row", shown_shape(shape)));
  }
  std::vector<std::vector<Rational>> rows(shape[0], std::vector<Rational>(shape[1]));
  for (std::size_t place = 0; place < values.size(); ++place) rows[place / shape[1]][place % shape[1]] = values[place];
  for (const auto& [index, value] : entries) rows[index[0]][index[1]] = value;
  return rows;
}

Variable variable_of(std::string name, Array array) {
  return {std::move(name), [array = std::move(array)] { return array; }};
}

Variable unusable_variable(std::string name, std::string cause) {
  return {std::move(name), [cause = std::move(cause)]() -> Array { throw InputError(cause); }, false};
}

std::vector<Rational> decode_numbers(std::string_view bytes, BinaryType type) {
  const auto decode = decoder_for(type);
  std::vector<Rational> numbers(checked_size({bytes.size() / type.size}));
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    try {
      numbers[i] = decode(&bytes[i * type.size], type.swapped);
    } catch (const InputError& error) {
      throw InputError(fmt::format("stored number {}: {}", i + 1, error.what()));
    }
  }
  return numbers;
}

Array from_compressed(const Shape& shape, const std::vector<Rational>& starts, const std::vector<Rational>& indices,
                      const std::vector<Rational>& values, Layout layout) {
  if (shape.size() != 2 || starts.size() != shape[layout == Layout::rows ? 0 : 1] + 1 || !starts[0].is_zero() ||
      !std::is_sorted(starts.begin(), starts.end()) || starts.back() > std::min(indices.size(), values.size())) {
    throw InputError(fmt::format("the sparse array of shape {} is damaged", shown_shape(shape)));
  }
  std::vector<Tensor::Entry> entries;
  for (int outer = 0; outer + 1 < std::ssize(starts); ++outer) {
    for (int place = to_index(starts[outer]); place < to_index(starts[outer + 1]); ++place) {
      const int inner = to_index(indices[place]);
      entries.push_back(
          {layout == Layout::rows ? Tensor::Index{outer, inner} : Tensor::Index{inner, outer}, values[place]});
    }
  }
  return Array::from_entries(shape, std::move(entries), true);
}

}  // namespace paretoeig
