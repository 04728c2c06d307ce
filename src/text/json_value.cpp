#include "text/json_value.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "paretoeig/error.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

std::string_view name_of(JsonValue::Kind kind) {
  constexpr std::array names{"null",      "true or false",        "a number", "a string", "a list",
                             "an object", "long lists of numbers"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace

std::string JsonPlace::path() const {
  if (parent_ == nullptr) return "";
  const std::string above = parent_->path();
  if (parent_->is(Kind::array)) return fmt::format("{}[{}]", above, value_ - parent_->value_->items.data() + 1);
  return fmt::format("{}{}{:.40}", above, above.empty() ? "" : ".", (value_ - 1)->text);
}

void JsonPlace::fail(std::string_view cause) const {
  throw InputError(parent_ == nullptr ? std::string(cause) : fmt::format("{}: {}", path(), cause));
}

void JsonPlace::require(Kind kind) const {
  if (!is(kind)) fail("expected {}, but found {}", name_of(kind), name_of(value_->kind));
}

std::size_t JsonPlace::size() const {
  require(Kind::array);
  return value_->items.size();
}

JsonPlace JsonPlace::operator[](std::size_t index) const {
  if (index >= size()) fail("expected at least {} items, but found {}", index + 1, size());
  return {value_->items[index], *this};
}

std::vector<std::string_view> JsonPlace::keys() const {
  require(Kind::object);
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < value_->items.size(); i += 2) names.emplace_back(value_->items[i].text);
  return names;
}

bool JsonPlace::has(std::string_view key) const { return std::ranges::count(keys(), key) > 0; }

JsonPlace JsonPlace::at(std::string_view key) const {
  const std::vector<std::string_view> names = keys();
  const auto found = std::find(names.begin(), names.end(), key);
  if (found == names.end()) fail("the key \"{}\" is missing", key);
  return {value_->items[2 * (found - names.begin()) + 1], *this};
}

void JsonPlace::allow_only(const std::vector<std::string_view>& allowed) const {
  for (const std::string_view key : keys()) {
    if (std::find(allowed.begin(), allowed.end(), key) != allowed.end()) continue;
    fail("unknown key {}; the keys are {}", json_string(key.substr(0, 40)), fmt::join(allowed, ", "));
  }
}

const std::string& JsonPlace::string() const {
  require(Kind::string);
  return value_->text;
}

bool JsonPlace::boolean() const {
  require(Kind::boolean);
  return value_->text == "true";
}

Number JsonPlace::number() const {
  if (!is(Kind::string)) require(Kind::number);
  try {
    return Number::parse_in_full(value_->text);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

int JsonPlace::integer() const {
  const Rational whole = rational();
  if (!whole.is_integer()) fail("{:.40} is not a whole number", value_->text);
  if (std::abs(whole.to_double()) > 1e9) fail("{:.40} is too large", value_->text);
  return static_cast<int>(whole.to_double());
}

std::uint64_t JsonPlace::count() const {
  if (const std::optional number = whole_number<std::uint64_t>(value_->text)) return *number;
  fail("is not a count");
}

double JsonPlace::real() const {
  if (value_->text == "inf" || value_->text == "-inf") return value_->text == "inf" ? HUGE_VAL : -HUGE_VAL;
  if (!is(Kind::number)) return rational().to_double();
  double number = 0;
  fast_float::from_chars(value_->text.data(), value_->text.data() + value_->text.size(), number);
  return number;
}

std::vector<double> JsonPlace::reals() const {
  std::vector<double> numbers(size());
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = (*this)[i].real();
  return numbers;
}

}  // namespace paretoeig
