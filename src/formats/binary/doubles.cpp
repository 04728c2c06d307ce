#include "formats/binary/doubles.hpp"

#include <algorithm>
#include <cmath>

#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

void skip_blanks_in(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
}

std::size_t digits_from(std::string_view text, std::size_t place) {
  while (place < text.size() && is_digit(text[place])) ++place;
  return place;
}

/// What is too small for a double is zero, and what is too large is infinite.
std::optional<double> take_real(std::string_view& text) {
  const std::size_t start = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const double sign = text.starts_with('-') ? -1 : 1;
  for (const std::string_view word : {"infinity", "inf", "nan", "na"}) {
    if (lowercase(text.substr(start, word.size())) != word) continue;
    const std::string_view rest = text.substr(start + word.size());
    if (!rest.empty() && is_name_character(rest[0]) && rest[0] != 'j' && rest[0] != 'i') return std::nullopt;
    text = rest;
    return word[0] == 'i' ? sign * HUGE_VAL : NAN;
  }
  std::size_t end = digits_from(text, start);
  if (text.substr(end).starts_with('.')) end = digits_from(text, end + 1);
  if (std::ranges::none_of(text.substr(0, end), is_digit)) return std::nullopt;
  const std::size_t exponent = end + (text.substr(end, 2).find_first_of("+-") == 1 ? 2 : 1);
  const bool has_exponent = text.substr(end, 1).find_first_of("eEdD") == 0 && digits_from(text, exponent) > exponent;
  const bool is_tiny = has_exponent && text[end + 1] == '-';
  if (has_exponent || (text.substr(end).starts_with('/') && digits_from(text, end + 1) > end + 1))
    end = digits_from(text, has_exponent ? exponent : end + 1);
  const std::string_view number = text.substr(0, end);
  text.remove_prefix(end);
  try {
    return Number::parse(number).to_double();
  } catch (const InputError&) {
    if (!has_exponent || number.size() > 100) throw;
    return is_tiny ? 0 : sign * HUGE_VAL;
  }
}

bool take_imaginary_unit(std::string_view& text) {
  for (const std::string_view unit : {"im", "i", "j", "*I"}) {
    if (!text.starts_with(unit) || (text.size() > unit.size() && is_name_character(text[unit.size()]))) continue;
    text.remove_prefix(unit.size());
    return true;
  }
  return false;
}

}  // namespace

Doubles Doubles::of(const Variable& variable) {
  if (variable.doubles) return variable.doubles();
  const Array array = variable.load();
  Doubles doubles{array.shape, std::vector<std::complex<double>>(checked_size(array.shape))};
  array.entries->for_each(
      [&](std::uint64_t position, const Number& value) { doubles.values[position] = value.to_double(); });
  return doubles;
}

Doubles Doubles::stored(Shape shape, Layout layout, const BinaryNumbers& real,
                        const std::optional<BinaryNumbers>& imaginary) {
  const std::size_t size = checked_size(shape);
  if (real.size() != size || (imaginary && imaginary->size() != size))
    reject("the shape {} needs {} numbers, but there are {}", shown_shape(shape), size, real.size());
  Doubles doubles{std::move(shape), std::vector<std::complex<double>>(size), layout};
  for (std::size_t i = 0; i < size; ++i) doubles.values[i] = {real.rounded(i), imaginary ? imaginary->rounded(i) : 0};
  return doubles;
}

Doubles Doubles::interleaved(Shape shape, Layout layout, const BinaryNumbers& parts) {
  Doubles doubles{std::move(shape), std::vector<std::complex<double>>(parts.size() / 2), layout};
  for (std::size_t i = 0; i < doubles.values.size(); ++i)
    doubles.values[i] = {parts.rounded(2 * i), parts.rounded(2 * i + 1)};
  return doubles;
}

std::size_t Doubles::rows() const {
  if (shape.size() > 2) reject("its shape is {}, which is neither a list nor a table", shown_shape(shape));
  return shape.empty() ? 1 : shape[0];
}

std::optional<TypedNumber> TypedNumber::take(std::string_view& text) {
  const bool in_brackets = text.starts_with('(');
  std::string_view rest = text.substr(in_brackets ? 1 : 0);
  const std::string_view start = rest;
  const std::optional<double> first = take_real(rest);
  if (!first) return std::nullopt;
  TypedNumber number{*first, start.substr(0, start.size() - rest.size())};
  std::string_view after = rest;
  if (take_imaginary_unit(rest)) {
    number = {{0, *first}, "0", true};
  } else if (skip_blanks_in(after); after.starts_with('+') || after.starts_with('-')) {
    const double sign = after[0] == '-' ? -1 : 1;
    skip_blanks_in(after = after.substr(1));
    if (const std::optional<double> second = take_real(after); second && take_imaginary_unit(after)) {
      number.value.imag(sign * *second);
      number.is_complex = true;
      rest = after;
    }
  }
  if (in_brackets && !(number.is_complex && rest.starts_with(')'))) return std::nullopt;
  rest.remove_prefix(in_brackets ? 1 : 0);
  if (!rest.empty() && (is_name_character(rest[0]) || (rest[0] == '.' && rest.size() > 1 && is_digit(rest[1]))))
    return std::nullopt;
  text = rest;
  return number;
}

void for_each_complex(std::string_view text, const std::function<void(const TypedNumber&, std::string_view)>& visit) {
  if (text.find_first_of("ijI") == std::string_view::npos) return;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (place > 0 && std::string_view(" \t\n,;|\"[").find(text[place - 1]) == std::string_view::npos) continue;
    std::string_view rest = text.substr(place);
    const std::optional<TypedNumber> number = TypedNumber::take(rest);
    if (!number || !number->is_complex) continue;
    visit(*number, text.substr(place, text.size() - rest.size() - place));
    place = text.size() - rest.size();
  }
}

}  // namespace paretoeig
