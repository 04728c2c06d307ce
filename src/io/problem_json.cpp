#include "io/spelling.hpp"

#include <algorithm>

#include "host/environment.hpp"
#include "io/examples.hpp"
#include "io/file.hpp"
#include "paretoeig/io.hpp"
#include "paretoeig/limits.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

using Kind = JsonValue::Kind;

/// Runs `action`, and puts the place before the message of any InputError.
template <class Action>
auto at_json_place(const JsonPlace& place, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    place.fail(error.what());
  }
}

Array packed_array(const JsonPlace& place) { return {place.value().lists->shape, place.value().lists->entries}; }

void collect(const JsonPlace& place, std::span<const std::size_t> shape, std::vector<Number>& values) {
  if (shape.empty()) return values.push_back(place.number());
  if (place.is(Kind::packed)) {  // a part, where a comment stands between the parts
    const Array part = packed_array(place);
    if (!std::ranges::equal(part.shape, shape)) place.fail("differs in shape from the lists beside it");
    for (Number& number : part.values()) values.push_back(std::move(number));
    return;
  }
  if (place.size() != shape[0])
    place.fail("has {} items, but the tensor must be square, with {} in every list", place.size(), shape[0]);
  for (std::size_t i = 0; i < shape[0]; ++i) collect(place[i], shape.subspan(1), values);
}

/// Of one list.
std::vector<Number> numbers_in_list(const JsonPlace& place) {
  std::vector<Number> numbers;
  collect(place, Shape{place.is(Kind::packed) ? packed_array(place).shape[0] : place.size()}, numbers);
  return numbers;
}

Tensor from_nested_lists(const JsonPlace& place, std::optional<int> order) {
  if (place.is(Kind::packed)) return at_json_place(place, [&] { return packed_array(place).to_tensor(order); });
  Shape shape;
  const JsonValue* value = &place.value();
  for (; value->kind == Kind::array; value = value->items.data()) {
    if (value->items.empty()) place.fail("has an empty list");
    shape.push_back(value->items.size());
  }
  if (value->kind == Kind::packed) shape.insert(shape.end(), value->lists->shape.begin(), value->lists->shape.end());
  for (int other = 3; !is_square(shape) && other <= limits::order; ++other) {
    if (order != other && is_unfolding(shape, other)) place.fail(not_square(shape));
  }
  if (is_square(shape)) order.reset();  // [[1]] is a matrix
  if (!is_unfolding(shape, order)) std::fill(shape.begin(), shape.end(), shape[0]);
  std::vector<Number> values;
  collect(place, shape, values);
  return at_json_place(place, [&] {
    if (shape.size() < 2) return Tensor::zero(1, 1);  // fails, naming the order
    return Array::dense(shape, std::move(values), Layout::rows).to_tensor(order);
  });
}

/// A row for each entry, with its indices and its value.
Array table_of_entries(const JsonPlace& entries) {
  if (entries.is(Kind::packed)) return packed_array(entries);
  std::vector<Number> values;
  for (std::size_t e = 0; e < entries.size(); ++e) {
    const JsonPlace entry = entries[e];
    if (entry.size() < 3 || entry.size() != entries[0].size())
      entry.fail("has {} items, but each entry needs the same two or more indices and a value", entry.size());
    for (std::size_t i = 0; i < entry.size(); ++i) {
      if (i + 1 < entry.size() && entry[i].integer() < 1) entry[i].fail("indices start at 1");
      values.push_back(entry[i].number());
    }
  }
  return {{entries.size(), entries.size() == 0 ? 0 : entries[0].size()}, Entries::dense(std::move(values))};
}

ShapelessTensor from_entries(const JsonPlace& place) {
  place.allow_only({"entries", "symmetric"});
  const bool symmetric = place.has("symmetric") && place.at("symmetric").boolean();
  const JsonPlace entries = place.at("entries");
  const Array table = table_of_entries(entries);
  if (table.shape[0] == 0) return {"0"};
  if (table.shape.size() != 2 || table.shape[1] < 3) entries.fail("each entry needs two or more indices and a value");
  const std::size_t order = table.shape[1] - 1;
  const auto index = [&](std::size_t e, std::size_t i) {
    const int written = table.entries->at(e * (order + 1) + i).to_index().value_or(0);
    if (written == 0) entries.fail("in entry {}, the indices must be whole numbers from 1", e + 1);
    return written - 1;
  };
  int dimension = 0;
  for (std::size_t e = 0; e < table.shape[0]; ++e) {
    for (std::size_t i = 0; i < order; ++i) dimension = std::max(dimension, index(e, i) + 1);
  }
  std::vector<Placed> given(table.shape[0]);
  for (std::size_t e = 0; e < given.size(); ++e) {
    for (std::size_t i = 0; i < order; ++i) given[e].position = given[e].position * dimension + index(e, i);
    given[e].value = table.entries->at(e * (order + 1) + order);
  }
  return {.least = at_json_place(place, [&] {
            return tensor_of_entries(static_cast<int>(order), dimension, std::move(given), symmetric);
          })};
}

std::vector<int> free_from_json(const JsonPlace& place) {
  constexpr std::string_view rule = "must be a list of whole numbers from 1";
  if (place.is(Kind::packed) ? packed_array(place).shape.size() != 1 : !place.is(Kind::array)) place.fail(rule);
  std::vector<int> variables;
  for (const Number& number : numbers_in_list(place)) {
    variables.push_back(number.to_index().value_or(0) - 1);
    if (variables.back() < 0) place.fail(rule);
  }
  return variables;
}

}  // namespace

TensorPart tensor_from_json(const JsonPlace& place, std::optional<int> order) {
  if (place.is(Kind::array) || place.is(Kind::packed)) return from_nested_lists(place, order);
  if (place.is(Kind::object)) return from_entries(place);
  if (place.is(Kind::string) && is_tensor_name(place.string())) return ShapelessTensor{place.string()};
  place.fail(R"(a tensor is nested lists, "I", "-I", "0" or {"entries": ...})");
}

std::vector<Generator> cone_from_json(const JsonPlace& place) {
  place.allow_only({"generators"});
  const JsonPlace rows = place.at("generators");
  if (rows.is(Kind::packed)) {
    if (packed_array(rows).shape.size() != 2) rows.fail("expected a list of numbers for each generator");
    return at_json_place(rows, [&] { return packed_array(rows).to_rows(); });
  }
  return read_list(rows, [](const JsonPlace& row) { return mapped(numbers_in_list(row), &Number::to_rational); });
}

Spelling spelling_from_json(const JsonPlace& root, std::optional<int> order) {
  if (root.has("format") && root.at("format").string() != problem_format)
    root.at("format").fail("is '{:.40}', but a problem's is '{}'", root.at("format").string(), problem_format);
  root.allow_only({"A", "B", "C", "form", "terms", "cone", "free", "names", "order", "dimension", "note", "format"});
  Spelling spelling;
  if (root.has("order")) order = spelling.order = root.at("order").integer();
  for (const char* name : {"A", "B", "C"}) {
    if (root.has(name)) spelling.named.emplace(name, tensor_from_json(root.at(name), order));
  }
  if (root.has("form")) spelling.form = root.at("form").string();
  if (root.has("cone")) spelling.cone = cone_from_json(root.at("cone"));
  if (root.has("free")) spelling.free = free_from_json(root.at("free"));
  if (root.has("names")) spelling.names = read_names(root.at("names"));
  if (root.has("dimension")) spelling.dimension = root.at("dimension").integer();
  if (root.has("terms")) {
    const JsonPlace terms = root.at("terms");
    if (terms.keys().empty()) terms.fail("is empty");
    for (const std::string_view key : terms.keys()) {
      const int power = whole_number<int>(key).value_or(-1);
      if (power < 0 || power > limits::degree)
        terms.fail("the key '{:.40}' is not a power of λ from 0 to the limit of {}", key, limits::degree);
      if (!spelling.terms.emplace(power, tensor_from_json(terms.at(key), order)).second)
        terms.fail("the power {} is given twice", power);
    }
  }
  return spelling;
}

Problem parse_problem(std::string_view json) {
  const Environment environment;
  const JsonValue root = parse_json(json, JsonLists::packed);
  return spelling_from_json(JsonPlace(root)).to_problem();
}

Problem example_problem(int number) {
  if (number < 1 || number > std::ssize(example_texts)) reject("there is no example {}; they are 1, 2 and 3", number);
  return parse_problem(example_texts.at(number - 1));
}

}  // namespace paretoeig
