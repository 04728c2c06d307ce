#include "formats/pasted/literal.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace paretoeig {
namespace {

struct NumberType {
  enum Kind { exact, rounded, with_sign, without_sign };

  std::string_view names;  ///< In lower case.
  std::string_view codes;  ///< NumPy's and Maple's short spellings, which are no functions.
  Kind kind;
  int bits = 0;           ///< Of an integer, with 0 for any; or of a significand.
  int last_exponent = 0;  ///< 2 to this power is too large.
};

constexpr std::array number_types{
    NumberType{"float float_ float64 double longdouble longfloat float128 doubletensor object object_ bigfloat real "
               "any rational mpf decimal",
               "d g f8 f16 O D c16 complex complex128 complex_ float[8] anything numeric algebraic", NumberType::exact},
    NumberType{"single float32 floattensor", "f f4 F c8 complex64 float[4] torch.float", NumberType::rounded, 24, 128},
    NumberType{"half float16", "e f2", NumberType::rounded, 11, 16},
    NumberType{"bfloat16", "", NumberType::rounded, 8, 128},
    NumberType{"integer bigint int128 mpz", "", NumberType::with_sign},
    NumberType{"int int_ int64 intp long longlong", "l q i8 integer[8]", NumberType::with_sign, 64},
    NumberType{"int32 intc", "i i4 integer[4] torch.int", NumberType::with_sign, 32},
    NumberType{"int16 short", "h i2 integer[2]", NumberType::with_sign, 16},
    NumberType{"int8 byte", "b i1 integer[1]", NumberType::with_sign, 8},
    NumberType{"uint uint64 uintp ulong ulonglong", "L Q u8", NumberType::without_sign, 64},
    NumberType{"uint32 uintc", "I u4", NumberType::without_sign, 32},
    NumberType{"uint16 ushort", "H u2", NumberType::without_sign, 16},
    NumberType{"uint8 ubyte", "B u1", NumberType::without_sign, 8},
    NumberType{"bool bool_ bool8", "? b1", NumberType::without_sign, 1},
};

const NumberType* type_named(std::string_view name) {
  const std::string last = lowercase(name.substr(name.rfind('.') + 1));
  const auto* found =
      std::ranges::find_if(number_types, [&](const NumberType& type) { return is_one_of(last, type.names); });
  return found == number_types.end() ? nullptr : found;
}

const NumberType* type_of(std::string_view text) {
  if (text.size() > 2 && (text[0] == '\'' || text[0] == '"')) text = text.substr(1, text.size() - 2);
  if (text.find_first_of("<>=|") == 0) text.remove_prefix(1);  // a byte order
  const auto has_code = [&](const NumberType& type) {
    return is_one_of(text, type.codes) || (text.starts_with("np.complex") && is_one_of(text.substr(3), type.codes));
  };
  const auto* found = std::ranges::find_if(number_types, has_code);
  return found == number_types.end() ? type_named(text) : found;
}

/// From the nearest double, as the languages go. Infinite if it is too large.
double rounded_to(const NumberType& type, double value) {
  const int last_place = std::max(std::ilogb(value), 2 - type.last_exponent) + 1 - type.bits;
  const double result = std::ldexp(std::nearbyint(std::ldexp(value, -last_place)), last_place);
  return std::abs(result) < std::ldexp(1.0, type.last_exponent) ? result : HUGE_VAL;
}

}  // namespace

bool is_type_name(std::string_view name) { return type_named(name) != nullptr; }

bool cast_numbers(const Line& line, std::string_view type_name, std::span<Number> numbers) {
  const NumberType* type = type_of(type_name);
  if (type == nullptr) line.fail("the type {:.40} is not known; leave it out if it changes no number", type_name);
  if (type->kind == NumberType::exact) return false;
  const bool has_sign = type->kind == NumberType::with_sign;
  const Rational limit(std::ldexp(1.0, type->bits - (has_sign ? 1 : 0)));
  const auto holds = [&](const Rational& value) {
    return value.is_integer() && (type->bits == 0 || (value < limit && value >= (has_sign ? -limit : 0)));
  };
  bool has_changed = false;
  for (Number& number : numbers) {
    if (number.sign() == 0) continue;
    const double near = type->kind == NumberType::rounded ? rounded_to(*type, number.to_double()) : 0;
    if (type->kind == NumberType::rounded ? std::isinf(near) : !holds(number.to_rational()))
      line.fail("the type {:.40} would change the number {:.40}", type_name, number.to_rational().to_string());
    if (type->kind != NumberType::rounded) continue;
    has_changed = has_changed || number != Number::of_double(near);
    number = Number::of_double(near);
  }
  return has_changed;
}

}  // namespace paretoeig
