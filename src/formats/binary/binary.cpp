#include "formats/binary/binary.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

namespace paretoeig {
namespace {

template <class T>
T stored_at(const char* bytes, bool swapped) {
  std::array<char, sizeof(T)> copy{};
  std::memcpy(copy.data(), bytes, sizeof(T));
  if (swapped) std::reverse(copy.begin(), copy.end());
  return std::bit_cast<T>(copy);
}

template <class T>
Number number_at(const char* bytes, bool swapped) {
  const T value = stored_at<T>(bytes, swapped);
  if constexpr (std::floating_point<T>) {
    return Number::of_double(value);
  } else {
    const auto word = static_cast<std::uint64_t>(+value);
    return std::cmp_less(value, 0) ? Number::of_integer(-word, true) : Number::of_integer(word);
  }
}

Number half_at(const char* bytes, bool swapped) {
  const int bits = stored_at<std::uint16_t>(bytes, swapped);
  const int exponent = (bits >> 10) & 31;
  const double size =
      exponent == 31 ? NAN : std::ldexp((bits & 1023) + (exponent > 0 ? 1024 : 0), std::max(exponent, 1) - 25);
  return Number::of_double(bits >= 1 << 15 ? -size : size);
}

auto decoder_for(BinaryType type) -> Number (*)(const char*, bool) {
  const bool with_sign = type.kind == 'i';
  if (type.kind == 'f' && type.size == 2) return half_at;
  if (type.kind == 'f' && type.size == 4) return number_at<float>;
  if (type.kind == 'f' && type.size == 8) return number_at<double>;
  if (type.kind != 'f' && type.size == 1) return with_sign ? number_at<std::int8_t> : number_at<std::uint8_t>;
  if (type.kind != 'f' && type.size == 2) return with_sign ? number_at<std::int16_t> : number_at<std::uint16_t>;
  if (type.kind != 'f' && type.size == 4) return with_sign ? number_at<std::int32_t> : number_at<std::uint32_t>;
  if (type.kind != 'f' && type.size == 8) return with_sign ? number_at<std::int64_t> : number_at<std::uint64_t>;
  reject("numbers of {} bytes are not read; save them as doubles", type.size);
}

}  // namespace

BinaryNumbers::BinaryNumbers(std::string_view bytes, BinaryType type)
    : decode_(decoder_for(type)), bytes_(bytes), type_(type), size_(bytes.size() / type.size) {}

Number BinaryNumbers::operator[](std::size_t place) const {
  try {
    return decode_(&bytes_[place * type_.size], type_.swapped);
  } catch (const InputError& error) {
    reject("stored number {}: {}", place + 1, error.what());
  }
}

double BinaryNumbers::rounded(std::size_t place) const {
  if (type_.kind != 'f' || type_.size < 4) return (*this)[place].to_double();
  const char* bytes = &bytes_[place * type_.size];
  return type_.size == 4 ? stored_at<float>(bytes, type_.swapped) : stored_at<double>(bytes, type_.swapped);
}

int BinaryNumbers::index(std::size_t place) const {
  const Number number = (*this)[place];
  if (const std::optional<int> value = number.to_index()) return *value;
  throw InputError(number.to_rational().to_string().substr(0, 40) + " is not an index");
}

std::vector<Number> BinaryNumbers::all() const {
  std::vector<Number> numbers;
  numbers.reserve(checked_size({size_}));
  for (std::size_t place = 0; place < size_; ++place) numbers.push_back((*this)[place]);
  return numbers;
}

Array from_compressed(const Shape& shape, const BinaryNumbers& starts, const BinaryNumbers& indices,
                      const BinaryNumbers& values, Layout layout) {
  const auto require = [&](bool holds) {
    if (!holds) reject("the sparse array of shape {} is damaged", shown_shape(shape));
  };
  const bool rows = layout == Layout::rows;
  require(shape.size() == 2 && starts.size() > 0 && starts.size() - 1 == shape[rows ? 0 : 1] && starts.index(0) == 0);
  const int count = starts.index(starts.size() - 1);
  require(std::cmp_less_equal(count, std::min(indices.size(), values.size())));
  std::vector<Placed> entries;
  entries.reserve(checked_size({static_cast<std::size_t>(count)}));
  for (int outer = 0, place = 0; std::cmp_less(outer + 1, starts.size()); ++outer) {
    const int end = starts.index(outer + 1);
    require(place <= end && end <= count);
    for (; place < end; ++place) {
      const int inner = indices.index(place);
      entries.push_back({rows ? position_in(shape, outer, inner) : position_in(shape, inner, outer), values[place]});
    }
  }
  return Array::listed(shape, std::move(entries), true);
}

}  // namespace paretoeig
